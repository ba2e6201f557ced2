// The TIU and BIU functions (chapter 11). Of the TIU's commands, only the traction cut-off is offered.
import type { StmPacketOf } from '../../language';
import type { Unit } from '../kernel/unit';
import type { Stm } from './stm';

const KEEP = 3;
const RELEASE = 2;
const [NOT_AVAILABLE, AVAILABLE] = [1, 2];
/** Two cycles, in steps of 10 ms. */
const COMMAND_DELAY = 20;
const DIRECTIONS = { forward: 1, neutral: 2, backward: 4 };
const CABS = { A: 1, B: 2, none: 3 };

// prettier-ignore
const COMMANDS: StmPacketOf<141> = {
  NID_PACKET: 141, M_TIRB_CMD_AVAIL: 0, M_TIMSH_CMD_AVAIL: 0, M_TIEDCBEB_CMD_AVAIL: 0, M_TIEDCBSB_CMD_AVAIL: 0,
  M_TIPANTO_CMD_AVAIL: 0, M_TIFLAP_CMD_AVAIL: 0, M_TIMS_CMD_AVAIL: 0, M_TITR_C_CMD_AVAIL: 1,
};

export function sendTrainStatus({ inputs }: Unit, stm: Stm): void {
  const hasService = inputs.configuration.Q_SERVICEBRAKEINTERFACE === 1;
  stm.update('tiu', COMMANDS, {
    NID_PACKET: 139,
    M_TITR_STATUS: inputs.traction ? 2 : 1,
    M_TIDIR_STATUS: DIRECTIONS[inputs.controller],
    M_TICAB_STATUS: CABS[inputs.cab ?? 'none'],
  });
  stm.update(
    'biu',
    { NID_PACKET: 143, T_EB_MAXDELAY: COMMAND_DELAY, T_SB_MAXDELAY: hasService ? COMMAND_DELAY : 0 },
    { NID_PACKET: 136, M_BIEB_STATUS: AVAILABLE, M_BISB_STATUS: hasService ? AVAILABLE : NOT_AVAILABLE },
  );
}

/** 5.3.1.1: only an active STM commands, and the brakes only in SN. */
export function takeCommand(unit: Unit, stm: Stm, packet: StmPacketOf<128 | 130>): void {
  if (!unit.rules.obeysStm(stm.active)) return;
  const { demand } = stm;
  const commanded = (code: number, before?: boolean): boolean | undefined =>
    code === KEEP ? before : code !== RELEASE;
  if (packet.NID_PACKET === 130) demand.traction = commanded(packet.M_TITR_C_CMD, demand.traction);
  else if (unit.mode === 'SN') {
    demand.emergency = commanded(packet.M_BIEB_CMD, demand.emergency);
    demand.service = commanded(packet.M_BISB_CMD, demand.service);
  }
}

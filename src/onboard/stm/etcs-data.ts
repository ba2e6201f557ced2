// What the control function tells an STM (10.1, 10.4 to 10.6, 10.10, 10.16).
import { levelVariables, MODES, packets, toJruTime, type StmPacket } from '../../language';
import { emergencyBuildUp } from '../braking/conversion';
import type { TrainData } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';
import { ORIGIN } from '../recorder/recorder';
import type { Stm } from './stm';

const SL4 = 2;
const ABSENT = 3;
const BUS_ADDRESS = 2;
const ENGLISH = 0x656e;
const UNDEFINED = 255;
const NO_NUMBER = 0xffffffff;
const POSITIONS = ['passenger P', 'freight P', 'freight G'] as const;
/** The step of brake build-up times, in seconds. */
const TIME_STEP = 0.05;

/** Every function has the control function's address, and there is one DMI channel. */
// prettier-ignore
const ADDRESSES: StmPacket = {
  NID_PACKET: 2,
  N_ADDR_JD: BUS_ADDRESS, Q_ADDR_JD: SL4, N_ADDR_DMI_CHANNEL1: BUS_ADDRESS, Q_ADDR_DMI_CHANNEL1: SL4,
  N_ADDR_DMI_CHANNEL2: 0, Q_ADDR_DMI_CHANNEL2: ABSENT, N_ADDR_DMI_CHANNEL3: 0, Q_ADDR_DMI_CHANNEL3: ABSENT,
  N_ADDR_DMI_CHANNEL4: 0, Q_ADDR_DMI_CHANNEL4: ABSENT, N_ADDR_ODO: BUS_ADDRESS, Q_ADDR_ODO: SL4,
  N_ADDR_TI: BUS_ADDRESS, Q_ADDR_TI: SL4, N_ADDR_BI: BUS_ADDRESS, Q_ADDR_BI: SL4,
};

/** On connection, and at each change. */
export function sendStatus(unit: Unit, stm: Stm): void {
  stm.update(
    'control',
    ADDRESSES,
    { NID_PACKET: 5, ...levelVariables('M_LEVEL', unit.level, unit.ntc), M_MODESTM: MODES.indexOf(unit.mode) },
    { NID_PACKET: 7, Q_OVR_STATUS: +unit.overrideActive },
    { NID_PACKET: 30, NID_DRV_LANG: ENGLISH },
    { NID_PACKET: 31, NID_DMICHANNEL: unit.inputs.cab ? 1 : 0 },
    { NID_PACKET: 47, Q_BTM_ALARM: 0 },
  );
}

/** 10.4.1.7 to 10.4.1.9. */
export function sendData(unit: Unit, stm: Stm): void {
  const { trainData, national, data, config } = unit;
  if (stm.isNews(175, trainData) && trainData) stm.send('control', ...trainPackets(trainData));
  if (stm.state === 'PO') return;
  const additional = { M_ADHESION: +!data.slippery, NID_OPERATIONAL_STM: data.runningNumber.valid ?? NO_NUMBER };
  if (stm.isNews(177, JSON.stringify(additional))) {
    stm.send('control', {
      NID_PACKET: 177,
      NID_ENGINE: config.engineId,
      ...toJruTime(ORIGIN + unit.time),
      ...additional,
    });
  }
  if (stm.isNews(178, national))
    stm.send('control', { ...(national.packet ?? packets.nationalValues()), NID_PACKET: 178 });
}

function trainPackets(data: TrainData): StmPacket[] {
  return [
    { ...data, NID_PACKET: 175, M_TRAINTYPE: UNDEFINED },
    {
      NID_PACKET: 176,
      T_TRACTION_CUT_OFF: data.T_TRACTION_CUT_OFF,
      M_BRAKE_POSITION: data.M_BRAKE_POSITION,
      ...brakes(data),
    },
  ];
}

/** 10.4.1.4: with no special brake in use. */
function brakes(data: TrainData): Record<'T_BRAKE_SERVICE' | 'T_BRAKE_EMERGENCY' | 'M_BRAKE_PERCENTAGE_STM', number> {
  if (data.Q_BRAKE_CAPT_TYPE === 1) {
    const plain = data.configurations.find(({ M_BRAKE_GAMMA_CONF }) => M_BRAKE_GAMMA_CONF === 0);
    const { T_BRAKE_SERVICE, T_BRAKE_EMERGENCY } = plain ?? data.configurations[0]!;
    return { T_BRAKE_SERVICE, T_BRAKE_EMERGENCY, M_BRAKE_PERCENTAGE_STM: UNDEFINED };
  }
  const plain = data.configurations.find(({ M_BRAKE_LAMBDA_CONF }) => M_BRAKE_LAMBDA_CONF === 0);
  const { toStop } = emergencyBuildUp(POSITIONS[data.M_BRAKE_POSITION] ?? 'freight G', data.L_TRAIN);
  return {
    T_BRAKE_SERVICE: (plain ?? data.configurations[0]!).T_BRAKE_SERVICE,
    T_BRAKE_EMERGENCY: Math.ceil(toStop / TIME_STEP),
    M_BRAKE_PERCENTAGE_STM: data.M_BRAKE_PERCENTAGE,
  };
}

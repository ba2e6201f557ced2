import {
  decodeStm,
  stmDefinition,
  STM_STATES,
  type StmFunction,
  type StmPacket,
  type StmPacketOf,
  type StmSignal,
  type StmState,
} from '../../language';
import type { Unit } from '../kernel/unit';
import { stateOrdered } from './orders';
import type { Stm } from './stm';
import { takeCommand } from './train-access';

const VERSION = { NID_PACKET: 1, N_VERMAJOR: 4, N_VERMINOR: 0 } as const;
const NO_SPEED = 127;
/** What a function tells anew on each connection. */
const GREETINGS: Partial<Record<StmFunction, readonly number[]>> = {
  control: [2, 5, 7, 30, 31, 47],
  tiu: [139, 141],
  biu: [136, 143],
};
/** 10.7.3.4. */
const SHOWS_DATA_NEED = ['FS', 'LS', 'SR', 'OS', 'UN', 'TR', 'PT', 'SN'];

const stateOf = (code: number): StmState | 'spare' =>
  (Object.keys(STM_STATES) as (keyof typeof STM_STATES)[]).find((state) => STM_STATES[state] === code) ?? 'spare';

/** Takes one event of a connection. */
export function receiveFromStm(unit: Unit, stm: Stm, { event, function: over, bytes, final }: StmSignal): void {
  if (event === 'connect') return void stm.connections.set(over, false);
  if (event === 'disconnect') return stm.closed(over, 'STM', final === true);
  if (!bytes || !stm.connections.has(over)) return;
  const decoded = decodeStm(bytes);
  if (!decoded.ok) return unit.unsupported(`a damaged message from an STM: ${decoded.error.message}`);
  const { packets } = decoded.value;
  if (!stm.connections.get(over) && !open(unit, stm, over, packets)) return stm.close(over);
  for (const packet of packets) {
    const definition = stmDefinition(packet.NID_PACKET);
    if (definition?.sender !== 'stm' || (definition.function ?? 'control') !== over) continue;
    stm.noteExchange(packet);
    if (stm.state !== 'FA') take(unit, stm, packet);
  }
}

/** 7.1.2, 10.3.3.7. Says whether the connection is accepted. */
function open(unit: Unit, stm: Stm, over: StmFunction, [version, report]: readonly StmPacket[]): boolean {
  if (version?.NID_PACKET !== 1 || report?.NID_PACKET !== 15) return false;
  if (!unit.rules.speaksStmVersion(version.N_VERMAJOR)) return false;
  if (over === 'control') {
    const restarted = stateOf(report.NID_STMSTATE) === 'PO';
    if (stm.final || (stm.state === 'FA' && !restarted)) return false;
    if (restarted || stateOf(report.NID_STMSTATE) === stm.state) stm.record(report);
    if (restarted) restart(unit, stm);
  }
  stm.connections.set(over, true);
  stm.forgetTold(GREETINGS[over] ?? []);
  stm.send(over, VERSION);
  return true;
}

/** A1. Train data that were validated before are not sent (10.4.1.7). */
function restart(unit: Unit, stm: Stm): void {
  stm.state = 'PO';
  stm.pending = stm.request = stm.needsData = stm.dataEntrySince = undefined;
  stm.forgetTold([177, 178]);
  stm.isNews(175, unit.trainData);
}

function take(unit: Unit, stm: Stm, packet: StmPacket): void {
  switch (packet.NID_PACKET) {
    case 15:
      return takeReport(stm, packet);
    case 13: {
      const request = stateOf(packet.NID_STMSTATEREQUEST);
      if (request !== stm.pending?.order) stm.request = request;
      return;
    }
    case 6:
      // 10.10.2.1.
      if (stm.active && stm.hasLevel) unit.override.select();
      return;
    case 16:
    case 17:
      return takeSpeed(stm, packet);
    case 18:
      // Q16.
      if (stm.inNationalTrip && (unit.mode === 'PT' || unit.mode === 'UN')) return stm.order('FA');
      if (stm.active) stm.tripReportedAt = unit.time;
      return;
    case 128:
    case 130:
      return takeCommand(unit, stm, packet);
    case 179:
      if (packet.items.length > 0) unit.unsupported('the entry of specific NTC data (packet STM-179)');
      // 10.7.4.3.
      if (stm.dataEntrySince !== undefined) stm.send('control', { NID_PACKET: 184, M_DATAENTRYFLAG: 0 });
      stm.dataEntrySince = undefined;
      return;
    case 181:
      stm.needsData = packet.Q_DATAENTRY === 1;
      stm.showsDataNeed = stm.needsData && SHOWS_DATA_NEED.includes(unit.mode);
      return;
    // The special brakes are not offered, and juridical data are recorded already.
    case 129:
    case 161:
      return;
    default:
      return unit.unsupported(`packet STM-${packet.NID_PACKET} (${stmDefinition(packet.NID_PACKET)?.title})`);
  }
}

function takeReport(stm: Stm, packet: StmPacketOf<15>): void {
  const state = stateOf(packet.NID_STMSTATE);
  if (state === stm.state) return;
  stm.record(packet);
  // A17, then B16.
  if (state === 'FA') return stm.fail();
  if (!stm.pending || state !== stateOrdered(stm.pending.order)) return stm.order('FA');
  stm.state = state;
  stm.pending = undefined;
}

/** 10.12.1; SRS 4.8.3.2. */
function takeSpeed(stm: Stm, packet: StmPacketOf<16 | 17>): void {
  if (stm.state !== 'HS' || !stm.announced) return;
  if (packet.NID_PACKET === 16) {
    stm.speeds = { ...stm.speeds, max: packet.V_STMMAX === NO_SPEED ? undefined : packet.V_STMMAX * 5 };
  } else {
    const system = { speed: packet.V_STMSYS * 5, distance: packet.D_STMSYS * 10 };
    stm.speeds = { ...stm.speeds, system: packet.V_STMSYS === NO_SPEED ? undefined : system };
  }
}

// The messages to an RBC (8.6), in the version that it speaks (6.6.3.4, 6.6.4).
import { LEVELS, MODES, type SystemVersion, type TrainMessageInput, type TrainPacket } from '../../language';
import type { TrainData } from '../kernel/kernel';
import { UNKNOWN_IDENTITY } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { directionCode, positionVariables } from '../position/report';
import { AXLE_LOADS, CANT_DEFICIENCIES } from '../tables/version-1';
import type { Session } from './session';

type Packets = TrainPacket<'1.1' | '2.0' | '2.1'>[];

/** A message of version 2.1, less its header and the packets that follow from its number. */
export type Outgoing = { packets?: Packets } & (
  | { NID_MESSAGE: 130 | 136 | 149 | 150 | 154 | 155 | 156 | 159 }
  | { NID_MESSAGE: 129; trainData: TrainData }
  | { NID_MESSAGE: 132; Q_MARQSTREASON: number }
  | { NID_MESSAGE: 137 | 138 | 146; replyTo: { T_TRAIN: number } }
  | { NID_MESSAGE: 147; NID_EM: number; Q_EMERGENCYSTOP: number }
  | { NID_MESSAGE: 157; Q_STATUS: number }
  | { NID_MESSAGE: 158; NID_TEXTMESSAGE: number }
);

const WITHOUT_POSITION = [146, 154, 155, 156, 159];
const SUPPORTED_VERSIONS = [{ M_VERSION: 33 }, { M_VERSION: 17 }];
const NO_NUMBER = 0xffffffff;
const TRACK_DELETED = 0b01000;
const OLD_EMERGENCY_STOP = [0, 0, 2, 1];
const OLD_SAFETY_CRITICAL_FAULT = 7;

export function compose(
  unit: Unit,
  outgoing: Outgoing,
  T_TRAIN: number,
  session: Pick<Session, 'version'>,
): TrainMessageInput<SystemVersion> {
  const { version } = session;
  const old = version < '2.0';
  const packets: Packets = WITHOUT_POSITION.includes(outgoing.NID_MESSAGE) ? [] : [positionReport(unit, session, old)];
  if (outgoing.NID_MESSAGE === 129) packets.push(trainDataPacket(unit, outgoing.trainData, old));
  if (outgoing.NID_MESSAGE === 159) {
    // A simulated unit has no telephone number to give.
    packets.push(version === '2.1' ? { NID_PACKET: 2, versions: SUPPORTED_VERSIONS } : { NID_PACKET: 3, numbers: [] });
  }
  packets.push(...(outgoing.packets ?? []).flatMap((packet) => (old ? forVersion1(packet) : packet)));

  const message = { ...outgoing, T_TRAIN, NID_ENGINE: unit.config.engineId, packets };
  if (old && message.NID_MESSAGE === 132)
    return { ...message, Q_TRACKDEL: +((message.Q_MARQSTREASON & TRACK_DELETED) > 0) };
  if (old && message.NID_MESSAGE === 147)
    return { ...message, Q_EMERGENCYSTOP: OLD_EMERGENCY_STOP[message.Q_EMERGENCYSTOP]! };
  return message as TrainMessageInput;
}

function forVersion1(packet: Packets[number]): Packets {
  if (packet.NID_PACKET === 5) return [];
  if (packet.NID_PACKET !== 4 || packet.M_ERROR < 6) return [packet];
  return packet.M_ERROR === 6 ? [{ NID_PACKET: 4, M_ERROR: OLD_SAFETY_CRITICAL_FAULT }] : [];
}

/** Packet 0, or packet 1 while the LRBG is a single balise with no co-ordinate system (3.4.2.3.3.1). */
function positionReport(unit: Unit, session: Pick<Session, 'version'>, old: boolean): Packets[number] {
  const { position, mode, level, ntc } = unit;
  const { lrbg } = position;
  const variables = positionVariables(position);
  const report = {
    ...variables,
    ...unit.integrity.report(session, variables.Q_SCALE === 1 ? 1 : 10),
    V_TRAIN: Math.min(Math.round(position.speed / 5), 120),
    Q_DIRTRAIN: directionCode(position, position.heading),
    M_MODE: MODES.indexOf(old && mode === 'PS' ? 'SH' : mode),
    M_LEVEL: LEVELS.indexOf(level),
    NID_NTC: ntc,
  };
  const onTwoGroups = lrbg && lrbg.nominal === undefined;
  const kind = onTwoGroups ? { NID_PACKET: 1, NID_PRVLRBG: lrbg.previous?.id ?? UNKNOWN_IDENTITY } : { NID_PACKET: 0 };
  return { ...kind, ...report } as Packets[number];
}

function trainDataPacket(unit: Unit, data: TrainData, old: boolean): Packets[number] {
  if (!old) return { NID_PACKET: 11, ...data };
  return {
    ...data,
    NID_PACKET: 11,
    NID_OPERATIONAL: unit.data.runningNumber.value ?? NO_NUMBER,
    NC_TRAIN: (1 << (CANT_DEFICIENCIES[data.NC_CDTRAIN] ?? 1)) | ((data.NC_TRAIN & 0b111) << 9),
    M_LOADINGGAUGE: 0,
    M_AXLELOAD: AXLE_LOADS[data.M_AXLELOADCAT] ?? AXLE_LOADS.at(-1)!,
    tractionSystems: [],
  };
}

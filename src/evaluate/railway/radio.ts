// The radio messages of a trackside run, read by SRS chapters 7 and 8, and placed by where the balises truly lie.
import {
  decodeRadio,
  fromHex,
  isTrackMessage,
  LEVELS,
  metres,
  MODES,
  versionOf,
  type SystemVersion,
  type TrackMessage,
  type TrackPacket,
  type TrainMessage,
} from '../../language';
import type { RailwayEvent } from '../../record';
import type { Heading, Site } from '../../site';
import type { FactBody } from './facts';
import type { PositionReport } from './rear-end';

type Radio = RailwayEvent & { type: 'radio' };
/** The chainage that lies a coded distance beyond another, or beyond the reference location. */
type Beyond = (name: string, distance: number, from?: number) => number;

const INTEGRITY = ['no information', 'confirmed', 'confirmed by driver', 'lost'] as const;
const HEADINGS: Heading[] = ['down', 'up'];
const [ESTABLISHED, TERMINATION] = [159, 156];
const AUTHORITIES = [3, 33];
const LOCATED = [15, 41, 68, 131, 138];
const ON_SIGHT = 0;
const RADIO_HOLE = 4;
const NOW = 32767;

export class RadioReader {
  private readonly groups: Map<number, number>;
  private readonly rbcs: Map<number, string>;
  private readonly versions = new Map<number, SystemVersion>();
  private readonly headings = new Map<number, Heading>();

  constructor({ country, baliseGroups, rbcs }: Site) {
    this.groups = new Map(baliseGroups.map(({ id, at }) => [(country << 14) | id, at]));
    this.rbcs = new Map(rbcs.map(({ id, number }) => [(country << 14) | number, id]));
  }

  read({ io, train, rbc: identity, hex, lost }: Radio): FactBody[] {
    if (hex === undefined || (io === 'I' && lost)) return [];
    const rbc = this.rbcs.get(identity) ?? String(identity);
    const decoded = decodeRadio(fromHex(hex), (this.versions.get(identity) ?? '2.1') as '2.1');
    if (!decoded.ok) return [{ fact: 'unreadable', text: `a message of train ${train}: ${decoded.error.message}` }];
    const message = decoded.value;
    if (!isTrackMessage(message)) return this.fromTrain(message, train, rbc);
    if (message.NID_MESSAGE === 32) {
      const version = versionOf(message.M_VERSION) ?? '2.1';
      this.versions.set(identity, version < '2.1' ? version : '2.1');
    }
    return this.toTrain(message, train, rbc);
  }

  private fromTrain({ NID_MESSAGE, packets }: TrainMessage, train: number, rbc: string): FactBody[] {
    const facts: FactBody[] = [{ fact: 'heard', train }];
    if (NID_MESSAGE === ESTABLISHED || NID_MESSAGE === TERMINATION)
      facts.push({ fact: 'session', train, rbc, up: NID_MESSAGE === ESTABLISHED });
    for (const packet of packets) {
      if (packet.NID_PACKET === 0) facts.push(...this.position(packet, train, rbc));
      if (packet.NID_PACKET === 11) facts.push({ fact: 'train data', train, length: packet.L_TRAIN });
    }
    return facts;
  }

  private position(report: PositionReport & { Q_LENGTH: number }, train: number, rbc: string): FactBody[] {
    const group = this.groups.get(report.NID_LRBG);
    const heading = HEADINGS[report.Q_DIRLRBG];
    if (group === undefined || !heading) return [];
    this.headings.set(train, heading);
    const length = (name: 'D_LRBG' | 'L_DOUBTOVER' | 'L_DOUBTUNDER' | 'L_TRAININT'): number =>
      metres(name, report[name] ?? 0, report.Q_SCALE);
    const sign = heading === 'up' ? 1 : -1;
    const front = group + (report.Q_DLRBG === 1 ? 1 : -1) * length('D_LRBG');
    const position = {
      ...{ train, rbc, heading, front },
      maxFront: front + sign * length('L_DOUBTUNDER'),
      minFront: front - sign * length('L_DOUBTOVER'),
      ...(report.L_TRAININT !== undefined && { rear: front - sign * length('L_TRAININT') }),
      integrity: INTEGRITY[report.Q_LENGTH]!,
      level: LEVELS.at(report.M_LEVEL),
      mode: MODES[report.M_MODE],
    };
    return [{ fact: 'position', ...position }];
  }

  private toTrain(message: TrackMessage, train: number, rbc: string): FactBody[] {
    const facts: FactBody[] = [];
    const group = this.groups.get(message.NID_LRBG);
    for (const packet of message.packets) {
      if (packet.NID_PACKET === 42 && packet.Q_RBC === 0) facts.push({ fact: 'session', train, rbc, up: false });
      if (!LOCATED.includes(packet.NID_PACKET) || !('Q_SCALE' in packet)) continue;
      const heading = HEADINGS[packet.Q_DIR] ?? this.headings.get(train);
      if (group === undefined || !heading) {
        const text = `packet ${packet.NID_PACKET} to train ${train} refers to group ${message.NID_LRBG & 0x3fff}, which the site lacks`;
        return [{ fact: 'unreadable', text }];
      }
      const origin = group + (message.NID_MESSAGE === 33 ? message.D_REF * 10 ** (message.Q_SCALE - 1) : 0);
      const by =
        ({ Q_SCALE }: { Q_SCALE: number }): Beyond =>
        (name, distance, from = origin) =>
          from + (heading === 'up' ? 1 : -1) * metres(name, distance, Q_SCALE);
      if (packet.NID_PACKET !== 15) facts.push(...announcements(packet, message.packets, by, train));
      else if (AUTHORITIES.includes(message.NID_MESSAGE)) {
        const length = packet.sections.reduce((sum, { L_SECTION }) => sum + L_SECTION, packet.L_ENDSECTION);
        const end = by(packet)('L_SECTION', length);
        facts.push({ fact: 'authority', train, rbc, heading, end, onSight: onSightAreas(message.packets, by) });
      }
    }
    return facts;
  }
}

type Scaled = (packet: { Q_SCALE: number }) => Beyond;

function onSightAreas(packets: readonly TrackPacket[], by: Scaled): { start: number; end: number }[] {
  return packets.flatMap((packet) => {
    if (packet.NID_PACKET !== 80) return [];
    let start: number | undefined;
    return packet.areas.flatMap(({ D_MAMODE, L_MAMODE, M_MAMODE }) => {
      start = by(packet)('D_MAMODE', D_MAMODE, start);
      return M_MAMODE === ON_SIGHT ? { start, end: by(packet)('D_MAMODE', L_MAMODE, start) } : [];
    });
  });
}

function announcements(packet: TrackPacket, all: readonly TrackPacket[], by: Scaled, train: number): FactBody[] {
  const fact = 'announced';
  switch (packet.NID_PACKET) {
    case 41:
      if (packet.D_LEVELTR === NOW) return [];
      return [{ fact, train, what: 'level transition', items: [{ start: by(packet)('D_LEVELTR', packet.D_LEVELTR) }] }];
    case 131:
      return [{ fact, train, what: 'handover', items: [{ start: by(packet)('D_RBCTR', packet.D_RBCTR) }] }];
    case 68: {
      let start: number | undefined;
      const items = (packet.conditions ?? []).flatMap(({ D_TRACKCOND, L_TRACKCOND, M_TRACKCOND }) => {
        start = by(packet)('D_TRACKCOND', D_TRACKCOND, start);
        return M_TRACKCOND === RADIO_HOLE ? { start, end: by(packet)('L_TRACKCOND', L_TRACKCOND, start) } : [];
      });
      return [{ fact, train, what: 'radio hole', items }];
    }
    case 138: {
      const start = by(packet)('D_STARTREVERSE', packet.D_STARTREVERSE);
      const end = by(packet)('L_REVERSEAREA', packet.L_REVERSEAREA, start);
      const supervision = all.find((other) => other.NID_PACKET === 139);
      const limits = supervision && {
        limit: 2 * end - by(supervision)('D_REVERSE', supervision.D_REVERSE, end),
        speed: supervision.V_REVERSE * 5,
      };
      return [{ fact, train, what: 'reversing area', items: [{ start, end, ...limits }] }];
    }
    default:
      return [];
  }
}

import { LEVELS, metres, MODES, type Level, type Mode, type TrainMessage } from '../language';
import type { SiteBaliseGroup } from '../language/site';
import type { Network, Sense } from './network';

const INTEGRITY = ['none', 'device', 'driver', 'lost'] as const;
const SENSES: Sense[] = [-1, 1];

/** A position report. Distances are the chainage times the sense, and the speed is in m/s. */
export interface Report {
  lrbg: SiteBaliseGroup;
  sense: Sense;
  front: number;
  minFront: number;
  maxFront: number;
  integrity: (typeof INTEGRITY)[number];
  /** Only from a confirmation that the site accepts. */
  rear: number | undefined;
  speed: number;
  level: Level | undefined;
  mode: Mode | undefined;
}

/** Undefined unless the message has a position that is valid, and refers to a group of the site. */
export function readReport(message: TrainMessage, { groups, site }: Network): Report | undefined {
  const packet = message.packets.find((it) => it.NID_PACKET === 0);
  if (!packet || (message.NID_MESSAGE === 157 && message.Q_STATUS !== 1)) return undefined;
  const [lrbg, sense, side] = [groups.get(packet.NID_LRBG), SENSES[packet.Q_DIRLRBG], SENSES[packet.Q_DLRBG]];
  if (!lrbg || !sense || !side) return undefined;
  const scaled = (distance: number): number => metres('D_LRBG', distance, packet.Q_SCALE);
  const front = (lrbg.at + side * scaled(packet.D_LRBG)) * sense;
  const refused = packet.Q_LENGTH === 2 && !site.options.acceptDriverIntegrity;
  return {
    lrbg,
    sense,
    front,
    minFront: front - scaled(packet.L_DOUBTOVER),
    maxFront: front + scaled(packet.L_DOUBTUNDER),
    integrity: refused ? 'none' : INTEGRITY[packet.Q_LENGTH],
    rear: refused || packet.L_TRAININT === undefined ? undefined : front - scaled(packet.L_TRAININT),
    speed: (packet.V_TRAIN * 5) / 3.6,
    level: LEVELS.at(packet.M_LEVEL),
    mode: MODES[packet.M_MODE],
  };
}

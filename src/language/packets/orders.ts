// Levels, versions and radio sessions.
import type { Level, SystemVersion } from '../states';
import type { TrackPacketOf } from '../types';
import { versionCode } from '../versions';
import { levelVariables, rbcVariables, type RadioPeer } from './identities';
import { make, type Body, type Directed } from './make';
import { decimalDigits } from './units';

/** The special value of D_LEVELTR and D_VALIDNV. */
export const NOW = 32767;

interface LevelChoice {
  level: Level;
  /** NID_NTC, for level NTC. */
  ntc?: number;
}

/** One level, or several in order of priority. */
type Levels<L> = L | { levels: readonly L[] };

/** Packet 41. Without `at` the transition is immediate. `acknowledgement` is the length of the area before it. */
export function levelTransition(
  options: Directed & { at?: number } & Levels<LevelChoice & { acknowledgement?: number }>,
): TrackPacketOf<41> {
  return make(41, options, (distance) => ({
    D_LEVELTR: options.at === undefined ? NOW : distance('D_LEVELTR', options.at),
    levels: ('levels' in options ? options.levels : [options]).map(({ level, ntc, acknowledgement = 0 }) => ({
      ...levelVariables('M_LEVELTR', level, ntc),
      L_ACKLEVELTR: distance('L_ACKLEVELTR', acknowledgement),
    })),
  }));
}

/** Packet 46. */
export function conditionalLevelTransition(options: Directed & Levels<LevelChoice>): TrackPacketOf<46> {
  return make(46, options, () => ({
    levels: ('levels' in options ? options.levels : [options]).map(({ level, ntc }) =>
      levelVariables('M_LEVELTR', level, ntc),
    ),
  }));
}

interface Contact extends Directed {
  rbc: RadioPeer;
  /** Without it, the short number that is stored on board. */
  phone?: string;
  /** Whether a sleeping unit obeys too. */
  sleeping?: boolean;
}

function contact({ rbc, phone = '', sleeping }: Contact): Body<TrackPacketOf<42>, 'Q_RBC'> {
  return { ...rbcVariables(rbc), NID_RADIO: decimalDigits('NID_RADIO', phone), Q_SLEEPSESSION: sleeping ? 1 : 0 };
}

/** Packet 42: establish a session, or `terminate` it. */
export function sessionManagement(options: Contact & { terminate?: boolean }): TrackPacketOf<42> {
  return make(42, options, () => ({ Q_RBC: options.terminate ? 0 : 1, ...contact(options) }));
}

/** Packet 131: the hand-over to `rbc`. */
export function rbcTransition(options: Contact & { at: number }): TrackPacketOf<131> {
  return make(131, options, (distance) => ({ D_RBCTR: distance('D_RBCTR', options.at), ...contact(options) }));
}

/** Packet 45. `network` is up to six digits. */
export function radioNetwork(options: Directed & { network: string }): TrackPacketOf<45> {
  return make(45, options, () => ({ NID_MN: Number(decimalDigits('NID_MN', options.network)) }));
}

/** Packet 2. */
export function systemVersionOrder(options: Directed & { version: SystemVersion }): TrackPacketOf<2> {
  return make(2, options, () => ({ M_VERSION: versionCode(options.version) }));
}

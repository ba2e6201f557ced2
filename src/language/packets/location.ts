import type { TrackPacketOf } from '../types';
import { groupVariables, type GroupReference } from './identities';
import { make, type Directed } from './make';
import { increments, inSteps, named, seconds } from './units';

/** In the order of Q_LINKREACTION and of M_NVCONTACT. */
export const REACTIONS = ['trip', 'service brake', 'none'] as const;
export type Reaction = (typeof REACTIONS)[number];

export interface Link {
  group: GroupReference;
  /** From the reference location, not from the link before. */
  at: number;
  /** How the train will pass the group. Nominal by default. */
  orientation?: 'nominal' | 'reverse';
  /** None by default. */
  reaction?: Reaction;
  /** Q_LOCACC. 12 m by default, as the national value is. */
  accuracy?: number;
}

/** Packet 5: one link, or several. */
export function linking(options: Directed & (Link | { links: readonly Link[] })): TrackPacketOf<5> {
  return make(5, options, (distance) => {
    const next = increments(distance, 'D_LINK');
    const links = ('links' in options ? options.links : [options]).map((link) => ({
      D_LINK: next(link.at),
      ...groupVariables(link.group),
      Q_LINKORIENTATION: named('Q_LINKORIENTATION', ['reverse', 'nominal'], link.orientation ?? 'nominal'),
      Q_LINKREACTION: named('Q_LINKREACTION', REACTIONS, link.reaction ?? 'none'),
      Q_LOCACC: inSteps('Q_LOCACC', link.accuracy ?? 12, 1, ' m'),
    }));
    return { links };
  });
}

export interface PositionReports extends Directed {
  everySeconds?: number;
  everyMetres?: number;
  /** M_LOC. By default, a report at every group that becomes the LRBG. */
  when?: 'now' | 'at groups' | 'not at groups';
  /** Passed by the max safe front end, or by the min safe rear end. */
  locations?: readonly { at: number; end?: 'front' | 'rear' }[];
}

/** Packet 58. */
export function positionReportParameters(options: PositionReports = {}): TrackPacketOf<58> {
  const { everySeconds = Infinity, everyMetres = Infinity, when = 'at groups', locations = [] } = options;
  return make(58, options, (distance) => {
    const next = increments(distance, 'D_LOC');
    return {
      T_CYCLOC: seconds('T_CYCLOC', everySeconds),
      D_CYCLOC: distance('D_CYCLOC', everyMetres),
      M_LOC: named('M_LOC', ['now', 'at groups', 'not at groups'], when),
      locations: locations.map(({ at, end = 'front' }) => ({
        D_LOC: next(at),
        Q_LGTLOC: named('Q_LGTLOC', ['rear', 'front'], end),
      })),
    };
  });
}

/** Packet 79: the track kilometre, in metres, at `offset` beyond `group`. It rises in the nominal direction by default. */
export function geographicalPosition(
  options: Directed & { group: GroupReference; position: number; offset?: number; rising?: boolean },
): TrackPacketOf<79> {
  return make(79, options, (distance) => ({
    references: [
      {
        ...groupVariables(options.group),
        D_POSOFF: distance('D_POSOFF', options.offset ?? 0),
        Q_MPOSITION: options.rising === false ? 0 : 1,
        M_POSITION: inSteps('M_POSITION', options.position, 1, ' m'),
      },
    ],
  }));
}

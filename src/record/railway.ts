// What the record holds of trains as bodies on a track, and of a level 3 trackside.
import type { Heading, PointsPosition, Site, Stretch } from '../language/site';
import type { Level, Mode } from '../language/states';
import type { AreaStatus, TrafficCommand, TrafficQuestion, TrafficReport } from '../language/traffic';

/** Where vehicles truly are. Chainages in metres, and km/h along the heading. */
export interface TrueTrain {
  /** NID_ENGINE, or a number of the lab's for a train without ETCS. */
  train: number;
  /** Vehicles that this train has left behind, counted from 1. */
  part?: number;
  heading: Heading;
  /** From the rear end to the front end. */
  tracks: string[];
  front: number;
  rear: number;
  speed: number;
  /** As the DMI shows them. */
  level?: Level;
  mode?: Mode;
}

/** What a generated test is about: its case of D4.1, and items of the site data. */
export interface SiteSubject {
  testCase: string;
  items: string[];
}

/** Input and output are those of the unit under test. */
export type RailwayEvent =
  /** The one train of an on-board run. While it is broken, its rear end stands at `rear`. */
  | { type: 'consist'; length: number; rear?: number }
  | { type: 'site'; site: Site; subject?: SiteSubject }
  /** Every second. */
  | { type: 'trains'; trains: TrueTrain[] }
  /** A train ran through points that lay wrong, or off the end of its track. */
  | { type: 'incident'; train: number; text: string }
  | { type: 'command'; command: TrafficCommand }
  | { type: 'report'; report: TrafficReport }
  /** Logged when the trackside gets or sends it. `lost` is a message that the lab did not pass on. */
  | { type: 'radio'; io: 'I' | 'O'; train: number; rbc: number; primitive: string; hex?: string; lost?: true };

/** A chainage from the first figure to the second, both included, in either order. */
export type Between = readonly [number, number];

export const ANNOUNCEMENTS = ['level transition', 'handover', 'reversing area', 'radio hole'] as const;
export type Announcement = (typeof ANNOUNCEMENTS)[number];

/** A state of a site. */
export type Claim =
  /** All of the stretch has that status. Reserved track is clear as well. With `rbc`, by that RBC's word alone. */
  | { is: 'status'; stretch: Stretch; status: AreaStatus | 'clear' | 'unreserved'; rbc?: string }
  | { is: 'points'; id: string; position: PointsPosition }
  /** The last authority sent by radio. With `shown`, traffic management was told the same end. */
  | { is: 'authority'; train: number; end?: Between; onSight?: { start: Between; end: Between } | false; shown?: true }
  /** The last of its kind sent by radio. For a reversing area, `limit` is where reversing must end. */
  | {
      is: 'announced';
      train: number;
      what: Announcement;
      start: Between;
      end?: Between;
      limit?: Between;
      speed?: number;
    }
  /** From message 159 until either side ends the session, or the RBC orders that. */
  | { is: 'session'; train: number; rbc: string }
  | { is: 'question'; train: number; what: TrafficQuestion }
  /** The true train. */
  | { is: 'train'; train: number; level?: Level; mode?: Mode; front?: Between; standing?: boolean };

export const INVARIANTS = {
  'safe rear end': 'the reported safe rear end is never ahead of the true one',
  'train ahead': 'no authority in FS reaches another train, or passes its confirmed rear end',
  'unknown area': 'no authority in FS leads into an unknown area',
  'exclusion area': 'no authority is extended to an end from which the train would not clear an exclusion area',
  points: 'points lie right for every authority, and never move under one or under a train',
  'track status': 'track that a known train or an occupied detection section is on is never clear and unreserved',
  'train location': "the trackside's rear end of a train is never ahead of the true one",
} as const;
export type Invariant = keyof typeof INVARIANTS;

/** `item` names the site data that a claim is about, such as "points P1". */
export type RailwayObservable =
  { kind: 'railway'; claim: Claim; item?: string } | { kind: 'invariant'; name: Invariant };

/** A run against a trackside has many trains, and so its entries have no location of their own. */
export function isSiteRun({ log: [first] }: { log: readonly { kind: string; event?: unknown }[] }): boolean {
  return first?.kind === 'railway' && (first.event as RailwayEvent).type === 'site';
}

// The engineering data of a level 3 site. Metres, km/h and seconds. All tracks share one chainage, which rises upwards.

export type Heading = 'up' | 'down';

export interface Place {
  track: string;
  at: number;
}

/** A part of one track, with `from` below `to`. */
export interface Stretch {
  track: string;
  from: number;
  to: number;
}

export interface Area extends Stretch {
  id: string;
}

export type PointsPosition = 'normal' | 'reverse';

/** Three tracks end at a set of points: the toe on one side, and the two legs on the other. */
export interface Points {
  id: string;
  at: number;
  toe: string;
  normal: string;
  reverse: string;
  /** The chainage up to which a vehicle on one leg is in the way of the other. */
  foulingPoint: number;
  /** The chainage on each track that a confirmed rear end must have passed for the points to move. */
  releasePoints: Record<'toe' | PointsPosition, number>;
}

/** Two balises 3 m apart. The first lies at `at`, and the nominal direction is up. */
export interface SiteBaliseGroup extends Place {
  /** NID_BG. */
  id: number;
  /** Q_LOCACC. */
  accuracy: number;
}

export interface LevelBorder extends Place {
  id: string;
  level3: 'below' | 'above';
  outside: 'L0' | 'L1' | 'L2' | 'LNTC';
  /** NID_NTC, with level NTC. */
  ntc?: number;
  /** The balise group outside that orders an approaching train to call the RBC. */
  callGroup: number;
}

export interface HandoverBorder extends Place {
  id: string;
  /** The RBC on each side. */
  below: string;
  above: string;
}

export interface SiteTimers {
  /** With no message for this long, the session is given up. */
  session: number;
  /** With no message for this long, the train counts as lost. */
  mute?: number;
  /** How long train detection and position reports may disagree. */
  detectionLatency?: number;
  /** With no confirmation for this long, integrity counts as lost. */
  integrity: number;
}

export interface SiteOptions {
  /** The seconds between position reports. */
  reportPeriod: number;
  /** From the train's front end. */
  longestAuthority: number;
  /** Between an end of authority and the obstruction beyond it. */
  margin: number;
  /** What is left of a swept area is cleared once it is no longer than this. */
  minimumUnknown: number;
  acceptDriverIntegrity: boolean;
  firstAuthorityWithoutIntegrity: boolean;
  /** Otherwise traffic management is asked first. */
  extendIntoUnknown: boolean;
  onIntegrityLost: 'none' | 'emergency stop';
  /** Otherwise traffic management must authorise each train that has lost its integrity. */
  extendAfterIntegrityLost: boolean;
}

export interface Site {
  format: 1;
  name: string;
  /** NID_C. */
  country: number;
  /** `number` is NID_RBC. */
  rbcs: { id: string; number: number; phone: string }[];
  tracks: { id: string; from: number; to: number; speed: number }[];
  points: Points[];
  baliseGroups: SiteBaliseGroup[];
  detectionSections: { id: string; stretches: Stretch[] }[];
  /** `transitTime` is the radio hole timer. */
  radioHoles: (Area & { kind: 'static' | 'dynamic'; transitTime?: number })[];
  shuntingAreas: (Area & { kind: 'permanent' | 'temporary' })[];
  /** `distance` is how far a train may reverse, from the end of the area as it runs in `heading`. */
  reversingAreas: (Area & { heading: Heading; distance: number; speed: number })[];
  exclusionAreas: Area[];
  levelBorders: LevelBorder[];
  handoverBorders: HandoverBorder[];
  /** The main routes, each with its tracks in the order of travel. */
  routes: { id: string; heading: Heading; tracks: string[] }[];
  /** Where the front end stands when a mission usually starts. */
  startPlaces: (Place & { id: string; heading: Heading })[];
  timers: SiteTimers;
  options: SiteOptions;
}

import type { AnyPacket, BaliseGroup } from '../lab';
import type { Level, Mode, TrackPacketOf } from '../language';

/** Where the last linked balise group of a pre-sequence lies, unless `lrbgAt` says otherwise. */
export const LRBG_AT = -100;

/** A balise group that the test lays later. */
export interface AnnouncedGroup {
  id: number;
  /** Default 352. */
  country?: number;
  /** The location that is announced for it. */
  at: number;
  /** Q_LOCACC, in metres. Default 12. */
  accuracy?: number;
  /** Default `none`. */
  reaction?: 'trip' | 'service brake' | 'none';
  orientation?: 'nominal' | 'reverse';
}

/** Starting conditions. Metres and km/h. */
export interface StartOptions {
  level: Level;
  mode: Mode;
  /** NID_NTC, in level NTC. The default is the train's first national system, or else 1. */
  ntc?: number;
  /**
   * In FS, OS and LS: the authority's end, by default 10,000 m beyond location 0, and the line speed, by default 160.
   * A speed profile and a level gradient cover all of it. It has a release speed only if one is given.
   */
  authority?: { length?: number; speed?: number; releaseSpeed?: number };
  /** The speed limit in OS, LS and RV. Default 60. */
  modeSpeed?: number;
  /** The groups that the stored linking announces. By default none is stored. */
  linking?: readonly AnnouncedGroup[];
  /** Whether a session with the first RBC is established. By default it is in levels 2 and 3, where the mode allows one. */
  session?: boolean;
  /** The default values of SRS A.3.2, or a packet 3 for country 352. */
  nationalValues?: 'default' | TrackPacketOf<3>;
  /** The location of the last linked group, at most -60. Default -100. */
  lrbgAt?: number;
  /** More packets for that group. In levels 2 and 3 a unit rejects most track description from a balise (SRS 4.8.3). */
  packets?: readonly AnyPacket[];
}

export interface Start {
  /** The last linked group that the train has passed. It is no longer on the track. */
  lrbg: BaliseGroup;
  /** The location of the end of authority, in FS, OS and LS. */
  authorityEnd: number | undefined;
}

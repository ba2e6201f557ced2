import type { Level, Mode } from '../../language';
import type { Location } from '../position/location';
import type { StoredData } from '../tables/deletion';
import type { Information, InformationKind } from './information';

/** The situations of A.3.4.1.2 in which information beyond a location is deleted. */
export type Situation = 'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g' | 'h' | 'i' | 'j' | 'l' | 'm' | 'n';

/** One job of the on-board. The kernel calls what it has; several functions may take the same kind of information. */
export interface OnboardFunction {
  /** Within a message the MA comes first, so what it deletes is only what was stored before. */
  readonly accepts?: { readonly [Kind in InformationKind]?: (information: Information<Kind>) => void };
  /** Deletes or resets stored data (4.9, 4.10, A.3.4 k). On a change of mode, `kernel.mode` is the new one already. */
  readonly deletes?: { readonly [Data in StoredData]?: () => void };
  /** A.3.4. In situations e, g to j, l and m, `at` is the max safe front end, and the MA is withdrawn to the train. */
  deleteBeyond?(at: number, situation: Situation): void;
  /** After the deletions. Also for NP, SF and IS, in which `cycle` is not called. */
  modeEntered?(from: Mode): void;
  levelEntered?(from: Level): void;
  /** Each cycle, after its inputs. A trip asked for here takes effect in the same cycle. */
  cycle?(): void;
}

/** One area of a mode profile (3.12.4). */
export interface ModeArea {
  readonly mode: 'OS' | 'SH' | 'LS';
  readonly acknowledgeFrom: Location;
  readonly start: Location;
  /** Shunting areas have no end: `at` is Infinity. */
  readonly end: Location;
  /** km/h, with the national value filled in. */
  readonly speed: number;
}

/** The supervision of speed, distance and movement, and what the procedures need to know of it. */
export interface Supervision {
  /** In the order in which they run, after the modes and levels of a cycle are settled. */
  readonly functions: readonly OnboardFunction[];
  /** The EOA or LOA of the stored MA. */
  readonly endOfAuthority: Location | undefined;
  /** "MA + SSP + gradient are on-board" (4.6.3). */
  readonly hasAuthority: boolean;
  readonly modeAreas: readonly ModeArea[];
  /** The strongest emergency stop that is accepted and not revoked. */
  readonly emergencyStop: 'conditional' | 'unconditional' | undefined;
  /** The front end is in a reversing area, and its supervision information is stored (5.13.1.3). */
  readonly mayReverse: boolean;
  /** The front end is in an announced radio hole (3.12.1.3). */
  readonly inRadioHole: boolean;
  /** 4.8.3 [4]: the SSP and the gradient that are stored, or are in its `packets`, cover this MA. */
  covers(authority: Information<'movementAuthority' | 'shortening'>): boolean;
  /** 4.8.3 [12]: a text with this NID_TEXTMESSAGE still waits for the driver's acknowledgement. */
  awaitsAcknowledgement(textId: number): boolean;
  /** 3.8.2.3 a, 3.13.11: the train is within so many seconds of the perturbation location. */
  nearsPerturbation(seconds: number): boolean;
  /** 3.8.2.3 b: a section timer or the LOA speed timer ends within so many seconds. */
  nearsTimeout(seconds: number): boolean;
}

import type { Acknowledgement, DmiButton, DmiSymbol, DmiWindow, Monitoring, SupervisionStatus } from '../language/dmi';
import type { PrimitiveFromUnit, StmFunction } from '../language/signals';
import type { Level, Mode } from '../language/states';
import type { RailwayObservable } from './railway';

/**
 * What a value must be. Distances that go with a Q_SCALE are compared in metres, all else as coded.
 * Bit 1 is the least significant, as in Subset-027.
 */
export type Condition =
  | number
  | string
  | { oneOf: readonly Condition[] }
  | { allOf: readonly Condition[] }
  | { not: Condition }
  | { min?: number; max?: number }
  | { bit: number; is: 0 | 1 }
  /** Binary digits, with x for any. */
  | { mask: string }
  /** Against the last value before the window opened, or the value in another expectation's match. */
  | { relation: '<' | '>' | '=' | '<>'; to: 'before' | { match: number } };

/** By variable name. `NAME[i]` is the variable's i-th occurrence, from 0; a bare name is its first. */
export type Conditions = Readonly<Record<string, Condition>>;

/** A telegram or radio message. Each entry of `packets` must be met by a packet of its own. */
export interface Content {
  fields?: Conditions;
  packets?: readonly Conditions[];
}

type OneOrAny<T> = T | readonly T[];

/** All of these at once. A list is a choice. */
export interface DmiPattern {
  mode?: OneOrAny<Mode>;
  level?: OneOrAny<Level>;
  symbol?: OneOrAny<DmiSymbol>;
  window?: OneOrAny<DmiWindow>;
  /** An enabled button, or a disabled one, of the window that is shown. */
  button?: DmiButton;
  disabledButton?: DmiButton;
  acknowledgement?: OneOrAny<Acknowledgement>;
  statusMessage?: OneOrAny<string>;
  /** True is any. */
  plainText?: string | true;
  fixedText?: number | true;
  speed?: Condition;
  /** A condition is met only by a value that is shown, so `{ min: 0 }` is any. */
  permittedSpeed?: Condition;
  interventionSpeed?: Condition;
  targetSpeed?: Condition;
  targetDistance?: Condition;
  releaseSpeed?: Condition;
  lowestSupervisedSpeed?: Condition;
  /** Seconds. */
  timeToIndication?: Condition;
  monitoring?: OneOrAny<Monitoring>;
  status?: OneOrAny<SupervisionStatus>;
  /** Met by any one value of the planning area. */
  plannedSpeed?: Condition;
  plannedGradient?: Condition;
  plannedOrder?: OneOrAny<DmiSymbol>;
  geographicalPosition?: Condition;
}

export const TIU_COMMANDS = [
  'emergencyBrake',
  'serviceBrake',
  'tractionCutOff',
  'lowerPantograph',
  'openMainSwitch',
  'airTightness',
  'inhibitRegenerativeBrake',
  'inhibitMagneticShoeBrake',
  'inhibitEddyCurrentServiceBrake',
  'inhibitEddyCurrentEmergencyBrake',
  'isolation',
] as const;
export type TiuCommand = (typeof TIU_COMMANDS)[number];

/** Something that happens once, and is one entry of the log. */
export type EventObservable =
  /** A name in `fields` that the record lacks is sought in the telegram or message that it carries. */
  | { kind: 'jru'; message: number | 'any'; fields?: Conditions; carries?: Content }
  | ({ kind: 'radio'; primitive: PrimitiveFromUnit; peer?: number } & Content)
  /** What one of the unit's functions does on its connection to an STM: it sends a packet, or it disconnects. */
  | { kind: 'stm'; stm: number; function: StmFunction; packet?: Conditions }
  /** A packet of the Odometer FFFIS from the unit under test, by M_PACKETUSER. */
  | { kind: 'fffis'; packet: number; fields?: Conditions }
  /** A CMD-1 from a cold movement detector under test. */
  | { kind: 'cmd'; fields: Conditions }
  /** A TIU output that is no plain command, such as a track condition with distance, by NID_TEST_MESSAGE. */
  | { kind: 'tiu-message'; message: number; fields?: Conditions };

export const ODOMETRY_CHECKS = ['frames', 'cycle', 'distance', 'interval', 'speed'] as const;
export type OdometryCheck = (typeof ODOMETRY_CHECKS)[number];

/** What must hold of all that an odometer under test sends in a window. */
export interface OdometryObservable {
  kind: 'odometry';
  check: OdometryCheck;
  /** For `distance` and `interval`: the metres allowed after s metres, in place of Subset-041's 5 + 0.05 s. */
  limit?: { fixed: number; proportional: number };
}

/** Something that lasts. It is traced to the entry that brought it about. */
export type StateObservable =
  | RailwayObservable
  | OdometryObservable
  | { kind: 'dmi'; shows: DmiPattern }
  | { kind: 'tiu'; command: TiuCommand }
  /** From the header of the juridical records; NP while the power is off. */
  | { kind: 'state'; levels?: readonly Level[]; modes?: readonly Mode[] }
  /** From the radio entries: a safe connection is up, or a session is established (SRS 3.5.3). */
  | { kind: 'connection' | 'session'; peer?: number };

export type Observable = EventObservable | StateObservable;

/**
 * When in its window a state must hold.
 * - `reached`: it begins there; or it held already, and lasts until the window closes or the next stimulus begins.
 * - `begins`: it did not hold when the window opened, and begins there.
 */
export type Holds = 'reached' | 'begins' | 'sometime' | 'throughout' | 'at-start' | 'at-end';

/** A point in a run. `plus` is in ms; `response` is the time that the tolerances give for this observable. */
export type Moment = { plus?: number | 'response' } & (
  | { time: number }
  | { stimulus: number; edge: 'begun' | 'applied' }
  /** When the front end first reaches a location, from the time `since` on. */
  | { location: number; since: number }
  | { match: number }
);

export interface Expectation {
  id: number;
  step: number;
  observable: Observable;
  /** An event that must not happen; a state that must not hold. */
  negated?: boolean;
  /** For a state. The default is `reached`, or `throughout` when negated. With `negated`, it applies to the absence. */
  holds?: Holds;
  window: { from: Moment; to: Moment };
  /** Expectations whose matches this one's must not precede. Like every `match`, they are declared before it. */
  after?: readonly number[];
  optional?: boolean;
}

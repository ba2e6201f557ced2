import type { BaliseSignal, LoopSignal, PlacedLoopSignal, SignalFromUnit, SignalToUnit } from '../language/signals';
import type { ObservedInterface, Timing } from '../record/bench';
import type { UnwatchedLink } from '../record/log';
import type { Desk } from './dis/desk';

/** A telegram with where its balise lies, in metres, and how fast the train passes it, in km/h and unsigned. */
export type PlacedBaliseSignal = BaliseSignal & { location: number; speed?: number };

export type PlacedSignal = PlacedBaliseSignal | PlacedLoopSignal;

/** A signal as a driver gets it: a balise or a loop also says where it lies, which a unit is never told. */
export type LinkSignal = Exclude<SignalToUnit, BaliseSignal | LoopSignal> | PlacedSignal;

/** The wall clock, for a link in real time. Times are lab times in ms. */
export interface Pacer {
  /** The least time by which a telegram is to be handed over before it is due. */
  readonly leadMs: number;
  now(): number;
  /** Resolves at that time, and never before. */
  until(time: number): Promise<void>;
  /** Reports by how many metres a telegram's due time has missed its balise. */
  misplaced(metres: number): void;
}

/** The lab's one way to a unit. Drivers implement it; whatever they throw ends the run as an error. */
export interface UnitLink {
  /** Present in real time. */
  readonly pacer?: Pacer;
  /** Present, once the link is open, if a browser or a person works the DMI. */
  readonly desk?: Desk;
  /** `note` writes a line into the log. */
  open(receive: (signal: SignalFromUnit) => void, note: (text: string) => void): void | Promise<void>;
  send(signal: LinkSignal): void;
  /**
   * Called once a cycle, after that cycle's inputs, and once more with the same time when the simulation stops.
   * Returns when the unit's outputs up to `time` (ms) are in. The lab has no wall clock, so a link bounds its own waits.
   */
  advance(time: number): void | Promise<void>;
  /** The interfaces whose links are known to be up now. */
  alive(): readonly ObservedInterface[];
  /** Those of them on which nothing shows just now that the unit is there. */
  silent?(): readonly ObservedInterface[];
  /** Once the link is open: its connections on which a failure may look like a unit with nothing to say. */
  unwatched?(): readonly UnwatchedLink[];
  /** After the run: the interfaces whose links turned out to be lost, with the time of the last sign of life. */
  lost?(): Map<ObservedInterface, number>;
  close(): void | Promise<void>;
  /** The timing that a run in real time has achieved. */
  achieved?(): Timing[];
}

import type { BaliseSignal, LoopSignal, PlacedLoopSignal, SignalFromUnit, SignalToUnit } from '../language/signals';
import type { ObservedInterface } from '../record/bench';

/** A telegram with where its balise lies, in metres, and how fast the train passes it, in km/h and unsigned. */
export type PlacedBaliseSignal = BaliseSignal & { location: number; speed?: number };

/** A signal as a driver gets it: a balise or a loop also says where it lies, which a unit is never told. */
export type LinkSignal = Exclude<SignalToUnit, BaliseSignal | LoopSignal> | PlacedBaliseSignal | PlacedLoopSignal;

/** The lab's one way to a unit. Drivers implement it; whatever they throw ends the run as an error. */
export interface UnitLink {
  open(receive: (signal: SignalFromUnit) => void): void | Promise<void>;
  send(signal: LinkSignal): void;
  /**
   * Called once a cycle, after that cycle's inputs, and once more with the same time when the simulation stops.
   * Returns when the unit's outputs up to `time` (ms) are in. The lab has no wall clock, so a link bounds its own waits.
   */
  advance(time: number): void | Promise<void>;
  /** The interfaces whose links are known to be up now. */
  alive(): readonly ObservedInterface[];
  close(): void | Promise<void>;
}

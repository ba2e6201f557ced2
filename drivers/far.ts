// The far side of a driver: what stands in for the supplier's test adaptor, modem or antenna in `etcs onboard`.
import type { SignalFromUnit, SignalToUnit } from '../src/language';
import type { BenchFacts, LinkClock, UnitInterface } from '../src/record';

/** One served route. It outlives runs: the lab connects anew for each. */
export interface FarEnd {
  /** Passes on what the unit gives out on one of these interfaces. With no lab connected, it is dropped. */
  emit(signal: SignalFromUnit): void;
  /** Real time: called before each cycle of the unit, with its lab time in ms. */
  cycle?(time: number): void;
  /** The run is over, well or not, and the next gets a new unit. Forget calls and sessions, and keep listening. */
  reset?(): void;
  /** The run cannot go on. Lets the lab know, if this wire has a way to. */
  abort?(cause: string): void;
  close(): void | Promise<void>;
}

export interface FarContext {
  readonly interfaces: readonly UnitInterface[];
  readonly bench: BenchFacts;
  readonly clock: LinkClock;
  /** The bench file's folder. */
  readonly folder: string;
  readonly answerMs: number;
  /** Hands the unit an input. */
  deliver(this: void, signal: SignalToUnit): void;
  /** Lock-step: runs one cycle once these inputs have come, and names its outputs. */
  step(this: void, time: number, inputs: readonly UnitInterface[]): Promise<UnitInterface[]>;
  /** The lab time in ms, as the unit knows it. */
  time(this: void): number;
  /** Real time: the lab's clock showed this time a moment ago. */
  synchronise(this: void, time: number): void;
  /** The other end of the serial cable whose lab end has this path (`etcs onboard --cable`). Throws if none is given. */
  farPath(this: void, path: string): string;
  /** Something came that makes no sense. It is printed, and the run is given up. */
  fail(this: void, cause: unknown): void;
  /** The lab has connected or gone away on the wire that steps the unit, so whatever run there was is over. */
  labChanged(this: void): void;
  /** Prints a line. */
  note(this: void, text: string): void;
}

export interface FarDriver<Options = unknown> {
  /** Resolves once the lab can connect. */
  serve(options: Options, context: FarContext): FarEnd | Promise<FarEnd>;
}

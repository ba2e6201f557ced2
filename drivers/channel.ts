// What a driver implements. A link to a unit is made of channels, each for one or more interfaces, and a clock.
import type { Desk } from '../src/lab/dis/desk';
import type { LinkSignal } from '../src/lab/link';
import type { SignalFromUnit } from '../src/language';
import type { BenchFacts, LinkClock, UnitInterface } from '../src/record';

/** One open connection to a unit, or to a device in front of it. Each run opens its own. */
export interface Channel {
  /** In real time this is called when the signal is due, or ahead of that for a telegram, which has a `time`. */
  send(signal: LinkSignal): void;
  /**
   * Real time: called twice a second with the lab time in ms, and at the end. Resolves when the far end has answered.
   * With neither this nor `silent`, the channel counts as alive only up to the last output that came on it.
   */
  ping?(time: number): Promise<void>;
  /**
   * Lock-step, on the channel that carries BTM: has the unit run one cycle. `inputs` names the interface of each signal
   * that was sent since the last step, in order. The result names the outputs of the cycle likewise.
   */
  step?(time: number, inputs: readonly UnitInterface[]): Promise<readonly UnitInterface[]>;
  /** True while nothing shows that the unit is there. That is no failure, but no NOT step passes on it meanwhile. */
  silent?(): boolean;
  /** For how many ms the unit may be gone before `silent` says so. */
  readonly quietMs?: number;
  /** On the channel of RTM: `silent` says nothing of an open safe connection, which is alive only up to its last message. */
  readonly quietCalls?: boolean;
  /** On the channel of a DMI whose inputs take time, since a robot or a person gives them. */
  readonly desk?: Desk;
  close(): void | Promise<void>;
}

/** What a channel is given. The lab puts the link's name before every failure and note. */
export interface ChannelContext {
  /** The interfaces that this channel carries. */
  readonly interfaces: readonly UnitInterface[];
  readonly bench: BenchFacts;
  readonly clock: LinkClock;
  /** The bench file's folder, where relative paths start. */
  readonly folder: string;
  /** How long the far end may take over an answer. */
  readonly answerMs: number;
  /** Hands over what the unit has given out. */
  receive(this: void, signal: SignalFromUnit): void;
  /** The link is lost, or may have lost a message. The run ends as an error. Throwing from any method does the same. */
  fail(this: void, cause: unknown): void;
  /** Writes a line into the run's log, as for a fault that the channel has recovered from. */
  note(this: void, text: string): void;
  /** Keeps evidence, such as a screenshot, with the run. */
  attach(this: void, name: string, body: Uint8Array, contentType: string): void;
  /** The lab time in ms. In real time it has fractions, and is 0 until all channels are open. */
  time(this: void): number;
  /** Real time: counts a delay of this driver's, in ms, towards the timing that the run achieved. */
  measure(this: void, what: 'radioTriggerMs', value: number): void;
}

/** The default export of a module that a bench file names as a driver. */
export interface ChannelDriver<Options = unknown> {
  open(options: Options, context: ChannelContext): Channel | Promise<Channel>;
}

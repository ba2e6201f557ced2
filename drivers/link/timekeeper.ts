import type { LinkSignal, Pacer } from '../../src/lab/link';
import type { SignalFromUnit } from '../../src/language';
import type { Line } from './channels';

/** How the lab's cycles and the unit's are kept together. */
export interface Timekeeper {
  readonly pacer?: Pacer;
  /** The lab time in ms. */
  now(): number;
  /** Called once all channels are open. */
  begin(): void | Promise<void>;
  sent(signal: LinkSignal): void;
  received(signal: SignalFromUnit): void;
  /** As in `UnitLink`. It reports a failure to the channels. With `stopping`, this cycle has stopped the test. */
  advance(time: number, stopping: boolean): void | Promise<void>;
  /** Whether an answer on this line is overdue. */
  doubts(line: Line): boolean;
}

import type { LinkSignal } from '../../src/lab/link';
import type { SignalFromUnit } from '../../src/language';
import type { UnitInterface } from '../../src/record';
import { Queues } from '../queues';
import type { Channels } from './channels';
import type { Timekeeper } from './timekeeper';

/** After a failure, the last step waits no longer than this. */
const LAST_STEP_MS = 1000;

/** The unit runs one cycle for each of the lab's. Each side names its signals in order, so a run repeats exactly. */
export class LockStep implements Timekeeper {
  private time = 0;
  private inputs: UnitInterface[] = [];
  private readonly outputs = new Queues<SignalFromUnit>();

  constructor(
    private readonly channels: Channels,
    private readonly answerMs: number,
    private readonly deliver: (signal: SignalFromUnit) => void,
  ) {}

  now(): number {
    return this.time;
  }

  begin(): void {
    const line = this.channels.carrierOf('BTM');
    if (!line.channel.step) this.channels.fail(line, 'in lock-step, the channel of BTM needs the function "step"');
  }

  sent({ port }: LinkSignal): void {
    this.inputs.push(port);
  }

  received(signal: SignalFromUnit): void {
    this.outputs.add(signal);
  }

  async advance(time: number): Promise<void> {
    const { channels, outputs } = this;
    const line = channels.carrierOf('BTM');
    const patience = channels.failed ? Math.min(this.answerMs, LAST_STEP_MS) : this.answerMs;
    let order: readonly UnitInterface[] | undefined;
    this.time = time;
    line.channel.step!(time, this.inputs.splice(0))
      .then((named) => {
        for (const port of named) channels.carrierOf(port);
        order = named;
        channels.changed();
      })
      .catch((error: unknown) => channels.fail(line, error));

    await channels.until(() => {
      if (!order) return { line, complaint: `the step at ${time} ms was not answered` };
      const port = outputs.missing(order);
      return port && { line: channels.carrierOf(port), complaint: `an output of the step at ${time} ms did not come` };
    }, patience);
    for (const signal of outputs.take(order ?? [])) this.deliver(signal);
    const surplus = outputs.surplus();
    if (surplus && order) channels.fail(channels.carrierOf(surplus), `a signal came on ${surplus} that no step named`);
  }

  doubts(): boolean {
    return false;
  }
}

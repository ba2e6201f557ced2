import { decodeTestMessage, type SignalFromUnit, type SignalToUnit } from '../../src/language';
import { Onboard, type OnboardConfig } from '../../src/onboard';
import type { LinkClock, UnitInterface } from '../../src/record';
import { sleepUntil } from '../deadline';
import { within } from '../errors';
import { Queues } from '../queues';
import { unplaced } from './unplaced';

const CYCLE_MS = 100;
/** In real time the unit's cycle runs this long after the lab's, whose inputs have come by then. */
const PHASE_MS = 20;
const ON = 1;

export interface StationHost {
  emit(signal: SignalFromUnit): void;
  /** Real time: called before each cycle. */
  cycle(time: number): void;
  /** Real time: a running test is told to stop, and the unit has yet to acknowledge that. */
  stopping(): void;
  /** A run is over, and the unit has been replaced. */
  reset(): void;
  note(text: string): void;
  fail(cause: unknown): void;
}

/** The simulated on-board with a clock of its own, for one run after another. Each gets a new unit. */
export class Station {
  private unit: Onboard;
  private inputs = new Queues<SignalToUnit>();
  private outputs: UnitInterface[] = [];
  /** Real time: telegrams that came ahead of their time. */
  private early: Extract<SignalToUnit, { time: number }>[] = [];
  /** Stands for the test that is running. In real time, `origin` is the wall time of its start. */
  private test: { origin: number } | undefined;
  private stopping = false;
  private stepTime = 0;
  private arrived: (() => void) | undefined;

  constructor(
    private readonly config: OnboardConfig,
    private readonly clock: LinkClock,
    private readonly answerMs: number,
    private readonly host: StationHost,
  ) {
    this.unit = this.newUnit();
  }

  get time(): number {
    if (!this.test) return 0;
    return this.clock === 'lock-step' ? this.stepTime : performance.now() - this.test.origin;
  }

  deliver(given: SignalToUnit): void {
    const signal = unplaced(given);
    if (this.clock === 'lock-step') {
      this.inputs.add(signal);
      return this.arrived?.();
    }
    if ('time' in signal) return void this.early.push(signal);
    const wasRunning = this.test;
    this.take(signal);
    if (this.test && !wasRunning) this.keepTime(this.test).catch((error: unknown) => this.host.fail(error));
    else if (!this.test && signal.port === 'SIM') this.cycle(0);
  }

  /** Real time: the lab's clock showed this a moment ago. The promptest such news sets the unit's own. */
  synchronise(time: number): void {
    if (this.test) this.test.origin = Math.min(this.test.origin, performance.now() - time);
  }

  async step(time: number, order: readonly UnitInterface[]): Promise<UnitInterface[]> {
    const { inputs } = this;
    if (this.clock !== 'lock-step') throw new Error('a step came, but the clock is real-time');
    if (inputs.missing(order)) {
      const complete = new Promise<void>((resolve) => (this.arrived = () => inputs.missing(order) || resolve()));
      // Sooner than the lab gives up, so that it learns which link it was.
      await within(this.answerMs * 0.8, complete, '').catch((error: Error) => {
        if (inputs === this.inputs)
          throw new Error(`an input on ${inputs.missing(order)} did not come${error.message}`);
      });
    }
    // The lab that asked has gone meanwhile, and the next must not get its answer.
    if (inputs !== this.inputs) return new Promise(() => {});
    this.stepTime = time;
    for (const signal of inputs.take(order)) this.take(signal);
    return this.cycle(time);
  }

  /** Gives up whatever run there is. */
  abandon(): void {
    if (this.test) this.host.note('The test was given up, and the unit is without power.');
    this.inputs = new Queues();
    this.replaceUnit();
  }

  private async keepTime(test: { origin: number }): Promise<void> {
    for (let time = 0; ; time += CYCLE_MS) {
      await sleepUntil(test.origin + time + PHASE_MS);
      if (this.test !== test) return;
      time = Math.max(time, Math.floor((this.time - PHASE_MS) / CYCLE_MS) * CYCLE_MS);
      this.host.cycle(time);
      for (const signal of this.early) if (signal.time <= time) this.unit.receive(signal);
      this.early = this.early.filter((signal) => signal.time > time);
      this.cycle(time);
    }
  }

  private take(signal: SignalToUnit): void {
    this.unit.receive(signal);
    if (signal.port !== 'SIM' && (signal.port !== 'ODO' || this.clock === 'lock-step')) return;
    const decoded = decodeTestMessage(signal.bytes);
    if (!decoded.ok) return;
    const message = decoded.value;
    if (message.NID_TEST_MESSAGE === 60) {
      this.synchronise(message.T_TEST * 10);
    } else if (message.NID_TEST_MESSAGE === 2 && this.test) {
      this.host.note(`The unit is powered ${message.M_POWERUPEVC === ON ? 'up' : 'down'}.`);
    } else if (message.NID_TEST_MESSAGE === 1) {
      this.stopping = message.M_STARTTEST !== ON;
      if (this.stopping && this.test && this.clock === 'real-time') this.host.stopping();
      if (this.stopping || this.test) return;
      this.test = { origin: performance.now() };
      this.host.note('A test starts.');
    }
  }

  /** Names the outputs. */
  private cycle(time: number): UnitInterface[] {
    const outputs = (this.outputs = []);
    this.unit.advance(time);
    if (this.stopping) {
      if (this.test) this.host.note('The test stops.');
      this.replaceUnit();
    }
    return outputs;
  }

  private replaceUnit(): void {
    if (this.test) this.host.reset();
    this.test = undefined;
    this.stopping = false;
    this.early = [];
    this.unit = this.newUnit();
  }

  private newUnit(): Onboard {
    return new Onboard(this.config, (signal) => {
      this.outputs.push(signal.port);
      this.host.emit(signal);
    });
  }
}

import { encodeTestMessage, TEST_MESSAGES, toHex, type TestMessage } from '../language';
import type { SignalFromUnit } from '../language/signals';
import type { BenchFacts, ObservedInterface } from '../record/bench';
import type { LabModule } from '../record/log';
import { messageOf, type LabHalt } from './halt';
import type { Ler } from './ler';
import type { LinkSignal, Pacer, PlacedSignal, UnitLink } from './link';
import { carried, isRoutine, titleOf } from './lsc/carriage';
import type { Settings } from './scenario';

/** The link as the modules use it. Whatever the link throws becomes a halt that names it. */
export class Adaptor {
  isOpen = false;
  /** What the unit has given out since the last cycle. */
  readonly inbox: SignalFromUnit[] = [];
  /** In real time, the same, with the lab time at which each came. */
  readonly arrivals: { signal: SignalFromUnit; time: number }[] = [];
  /** In real time: whether a telegram that is due now went out ahead. */
  wasHandedOver: ((signal: PlacedSignal) => boolean) | undefined;
  /** The devices that the lab plays. Each is told of a test message before the unit is. */
  readonly taps: ((message: TestMessage) => void)[] = [];
  /** The unit takes its odometry from one of them. */
  divertsOdometry = false;

  constructor(
    private readonly link: UnitLink,
    private readonly ler: Ler,
    private readonly bench: BenchFacts,
    private readonly settings: () => Settings,
  ) {}

  get pacer(): Pacer | undefined {
    return this.link.pacer;
  }

  get desk(): UnitLink['desk'] {
    return this.link.desk;
  }

  async open(): Promise<void> {
    const { pacer } = this;
    const receive = (signal: SignalFromUnit): void =>
      void (pacer ? this.arrivals.push({ signal, time: pacer.now() }) : this.inbox.push(signal));
    const note = (text: string): void => this.ler.log('LSC', { kind: 'status', text });
    await this.guard('opening', () => this.link.open(receive, note));
    this.isOpen = true;
    for (const line of this.link.unwatched?.() ?? []) this.ler.log('LSC', { kind: 'unwatched', ...line });
  }

  send(signal: LinkSignal, ahead = false): void {
    if (this.bench.link && !this.bench.link.drivers[signal.port]) throw this.lacking(`the interface ${signal.port}`);
    if ((signal.port === 'BTM' || signal.port === 'LTM') && !ahead && this.wasHandedOver?.(signal)) return;
    this.guard(`sending on ${signal.port}`, () => this.link.send(signal));
  }

  /** Sends a test message of Subset-094 8.3.2, and logs it. */
  transmit(module: LabModule, wanted: TestMessage): void {
    const message = carried(wanted, this.bench);
    if (!message) {
      if (!isRoutine(wanted, this.settings(), this.bench)) throw this.lacking(`the message ${titleOf(wanted)}`);
      return this.ler.log(module, { kind: 'status', text: `${titleOf(wanted)} is left out: no link carries it.` });
    }
    for (const tap of this.taps) tap(message);
    const { port } = TEST_MESSAGES[message.NID_TEST_MESSAGE];
    const bytes = encodeTestMessage(message);
    this.ler.log(module, { kind: 'adaptor', io: 'I', port, hex: toHex(bytes) });
    this.send({ port, bytes });
  }

  advance(time: number): void | Promise<void> {
    return this.guard('running a cycle', () => this.link.advance(time));
  }

  alive(): readonly ObservedInterface[] {
    return this.guard('reporting its state', () => this.link.alive());
  }

  silent(): readonly ObservedInterface[] {
    return this.guard('reporting its state', () => this.link.silent?.() ?? []);
  }

  async close(): Promise<void> {
    this.isOpen = false;
    try {
      await this.guard('closing', () => this.link.close());
    } finally {
      // A link can be dead for a while before that shows, so the word that it was up is taken back.
      for (const [lost, since] of this.link.lost?.() ?? []) {
        this.ler.log('LSC', { kind: 'alive', interfaces: this.bench.observes.filter((name) => name !== lost), since });
      }
    }
  }

  guard<T>(doing: string, call: () => T): T {
    try {
      const result = call();
      if (!(result instanceof Promise)) return result;
      return result.catch((error: unknown) => Promise.reject(this.failure(doing, error))) as T;
    } catch (error) {
      throw this.failure(doing, error);
    }
  }

  private failure(doing: string, error: unknown): LabHalt {
    return this.ler.halt('error', `The link of bench "${this.bench.name}" failed while ${doing}: ${messageOf(error)}`);
  }

  private lacking(what: string): LabHalt {
    return this.ler.halt('blocked', `The test needs ${what}, which no link of bench "${this.bench.name}" carries.`);
  }
}

import { encodeTestMessage, TEST_MESSAGES, toHex, type TestMessage } from '../language';
import type { SignalFromUnit } from '../language/signals';
import type { ObservedInterface } from '../record/bench';
import type { LabModule } from '../record/log';
import { messageOf, type LabHalt } from './halt';
import type { Ler } from './ler';
import type { LinkSignal, UnitLink } from './link';

/** The link as the modules use it. Whatever the link throws becomes a halt that names it. */
export class Adaptor {
  isOpen = false;
  /** What the unit has given out since the last cycle. */
  readonly inbox: SignalFromUnit[] = [];

  constructor(
    private readonly link: UnitLink,
    private readonly ler: Ler,
    private readonly benchName: string,
  ) {}

  async open(): Promise<void> {
    await this.guard('opening', () => this.link.open((signal) => this.inbox.push(signal)));
    this.isOpen = true;
  }

  send(signal: LinkSignal): void {
    this.guard(`sending on ${signal.port}`, () => this.link.send(signal));
  }

  /** Sends a test message of Subset-094 8.3.2, and logs it. */
  transmit(module: LabModule, message: TestMessage): void {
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

  async close(): Promise<void> {
    this.isOpen = false;
    await this.guard('closing', () => this.link.close());
  }

  private guard<T>(doing: string, call: () => T): T {
    try {
      const result = call();
      if (!(result instanceof Promise)) return result;
      return result.catch((error: unknown) => Promise.reject(this.failure(doing, error))) as T;
    } catch (error) {
      throw this.failure(doing, error);
    }
  }

  private failure(doing: string, error: unknown): LabHalt {
    return this.ler.halt('error', `The link of bench "${this.benchName}" failed while ${doing}: ${messageOf(error)}`);
  }
}

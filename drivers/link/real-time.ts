import type { LinkSignal, Pacer } from '../../src/lab/link';
import { decodeTestMessage, encodeTestMessage, type SignalFromUnit } from '../../src/language';
import { sleepUntil } from '../deadline';
import type { LinkSettings } from '../settings';
import { isSignal } from '../test-messages';
import type { Channels, Line } from './channels';
import { Pings } from './pings';
import type { Timekeeper } from './timekeeper';
import type { TimingLog } from './timing';

const CYCLE_MS = 100;
/** After a failure, each of the last answers is awaited no longer than this. */
const LAST_ANSWER_MS = 1000;
/** The TIU outputs that tell a state. The others announce a place ahead. */
const STATES = [11, 22, 23, 40];
const ON = 1;
const OFF = 2;

/** Lab time is the wall clock's. Cycles go out at absolute deadlines, so no lateness adds up. */
export class RealTime implements Timekeeper {
  readonly pacer: Pacer;
  private origin: number | undefined;
  /** The time of the cycle that is being run, or was last. */
  private due = 0;
  private speed = 0;
  private readonly tiuArrivals: number[] = [];
  private readonly unacknowledged: number[] = [];
  readonly pings: Pings;
  private brakeCommanded = false;
  private isolated = false;

  constructor(
    private readonly channels: Channels,
    private readonly settings: LinkSettings,
    private readonly timing: TimingLog,
    private readonly deliver: (signal: SignalFromUnit) => void,
  ) {
    this.pings = new Pings(channels, settings.limits.answerMs, () => this.now());
    this.pacer = {
      leadMs: settings.leadMs,
      now: () => this.now(),
      until: (time) => this.until(time),
      misplaced: (metres) => timing.add('baliseMetres', metres),
    };
  }

  now(): number {
    return this.origin === undefined ? 0 : performance.now() - this.origin;
  }

  /** The run before may have lost its link, or its process, before it could say this. */
  async begin(): Promise<void> {
    for (const message of [
      { NID_TEST_MESSAGE: 2, T_TEST: 0, M_POWERUPEVC: OFF },
      { NID_TEST_MESSAGE: 1, T_TEST: 0, M_STARTTEST: OFF },
    ] as const) {
      this.unacknowledged.push(message.NID_TEST_MESSAGE);
      this.channels.send({ port: 'SIM', bytes: encodeTestMessage(message) });
    }
    await this.channels.until(() => this.missingAcknowledgement(), this.settings.limits.answerMs);
  }

  sent(signal: LinkSignal): void {
    this.origin ??= performance.now();
    const late = this.now() - this.due;
    if (signal.port === 'BTM' || signal.port === 'LTM') {
      // A loop's message that changes in this cycle is tied to no place.
      const overdue = signal.port === 'LTM' && signal.time === this.due ? 0 : this.now() - signal.time;
      if (overdue > 0) this.timing.add('baliseMetres', (overdue * this.speed) / 1000);
    } else if (signal.port === 'RTM' || signal.port === 'STM') {
      // Its trigger may have come true just after the cycle before.
      this.timing.add('radioTriggerMs', CYCLE_MS + late);
    } else if (signal.port === 'ODO' || signal.port === 'SIM') {
      if (signal.port === 'ODO' && this.due > 0) this.timing.add('cycleMs', late);
      this.follow(signal.bytes);
    }
  }

  received(signal: SignalFromUnit): void {
    if (signal.port === 'SIM' || signal.port === 'TIU-2') this.follow(signal.bytes);
    if (this.origin === undefined) {
      // Before the start, a state still counts, and an event belongs to the run before.
      if (signal.port === 'DMI' || STATES.some((number) => isSignal(signal, number))) this.deliver(signal);
      return;
    }
    if (signal.port.startsWith('TIU')) this.tiuArrivals.push(this.now());
    this.deliver(signal);
  }

  advance(time: number, stopping: boolean): void | Promise<void> {
    if (stopping) return this.end();
    for (const came of this.tiuArrivals.splice(0)) this.timing.add('tiuToTmsMs', this.now() - came);
    this.pings.cycle(time);
  }

  doubts(line: Line): boolean {
    return this.pings.isOverdue(line);
  }

  private async until(time: number): Promise<void> {
    await sleepUntil(this.origin! + time);
    this.due = time;
  }

  /** Silence proves nothing, so each link that can be made to answer must do so after the last window has closed. */
  private async end(): Promise<void> {
    const { channels, settings } = this;
    const unbraked = (): { line: Line; complaint: string } | undefined =>
      settings.brakeAtPowerDown && !this.brakeCommanded && !this.isolated
        ? { line: channels.carrierOf('TIU-2'), complaint: 'the emergency brake of a unit without power did not show' }
        : undefined;
    const unreported = (): { line: Line; complaint: string } | undefined => {
      const line = settings.reportsAtStop
        .map((port) => channels.carrierOf(port))
        .find(({ name }) => (channels.heard.get(name) ?? 0) <= this.due);
      return line && { line, complaint: 'the message that "reportsAtStop" promises did not come' };
    };
    const { answerMs } = settings.limits;
    this.pings.askAll();
    for (const missing of [() => this.missingAcknowledgement(), () => this.pings.missing(), unbraked, unreported]) {
      await channels.until(missing, channels.failed ? Math.min(answerMs, LAST_ANSWER_MS) : answerMs);
    }
  }

  private missingAcknowledgement(): { line: Line; complaint: string } | undefined {
    const [oldest] = this.unacknowledged;
    return oldest
      ? { line: this.channels.carrierOf('SIM'), complaint: `SIM-${oldest} was not acknowledged` }
      : undefined;
  }

  private follow(bytes: Uint8Array): void {
    const decoded = decodeTestMessage(bytes);
    if (!decoded.ok) return;
    const message = decoded.value;
    if (message.NID_TEST_MESSAGE <= 3) this.unacknowledged.push(message.NID_TEST_MESSAGE);
    else if (message.NID_TEST_MESSAGE === 5) this.isolated ||= message.M_ISOLATION_CM === ON;
    else if (message.NID_TEST_MESSAGE === 22) this.brakeCommanded = message.M_EMERGENCYBRAKE_CM === ON;
    else if (message.NID_TEST_MESSAGE === 60) this.speed = message.V_TEST / 1000;
    else if (message.NID_TEST_MESSAGE === 4) {
      const index = this.unacknowledged.indexOf(message.NID_TEST_MESSAGE_ACK);
      if (index >= 0) this.unacknowledged.splice(index, 1);
    }
  }
}

import path from 'node:path';
import type { LinkSignal, Pacer, UnitLink } from '../../src/lab/link';
import { decodeTestMessage, type SignalFromUnit } from '../../src/language';
import type { BenchFacts, ObservedInterface, Timing, UnwatchedLink } from '../../src/record';
import type { ChannelContext } from '../channel';
import { placesOf, routesOf, type LinkSettings } from '../settings';
import { isSignal } from '../test-messages';
import { Channels } from './channels';
import { claim } from './lock';
import { LockStep } from './lock-step';
import { RealTime } from './real-time';
import { resetUnit } from './reset';
import type { Timekeeper } from './timekeeper';
import { TimingLog } from './timing';

const STOP_TEST = 2;

export interface BenchLinkOptions {
  bench: BenchFacts;
  link: LinkSettings;
  /** The bench file. Relative paths start in its folder. */
  file: string;
  /** The process that keeps the bench between runs, until it ends. Without it, `close` frees the bench. */
  reservedFor?: number;
  attach?: ChannelContext['attach'];
}

/** The link of one run to a unit outside this process: a lock, the channels of a bench file, and a clock. */
export class BenchLink implements UnitLink {
  readonly channels: Channels;
  readonly timing: TimingLog;
  readonly keeper: Timekeeper;
  private receive: (signal: SignalFromUnit) => void = () => {};
  private release = (): void => {};
  private stopping = false;

  constructor(private readonly options: BenchLinkOptions) {
    const { link } = options;
    const channels = (this.channels = new Channels(link));
    const deliver = (signal: SignalFromUnit): void => this.receive(signal);
    this.timing = new TimingLog(link.limits, (cause) => channels.fail(undefined, cause));
    this.keeper =
      link.clock === 'real-time'
        ? new RealTime(channels, link, this.timing, deliver)
        : new LockStep(channels, link.limits.answerMs, deliver);
  }

  get pacer(): Pacer | undefined {
    return this.keeper.pacer;
  }

  get desk(): UnitLink['desk'] {
    return this.channels.lines.find(({ interfaces }) => interfaces.includes('DMI'))?.channel.desk;
  }

  async open(receive: (signal: SignalFromUnit) => void, note: (text: string) => void = () => {}): Promise<void> {
    const { bench, link, file, attach = () => {} } = this.options;
    const { channels, keeper, timing } = this;
    const folder = path.dirname(file);
    if (bench.fault !== undefined && !bench.unit.simulated)
      throw new Error('only a simulated unit can have a fault switched on.');
    this.receive = receive;
    await this.lock();
    try {
      if (link.reset) {
        await resetUnit(link.reset, folder);
        note('The unit was reset through its maintenance module.');
      }
      await channels.open({
        bench,
        folder,
        note,
        attach,
        receive: (signal) => keeper.received(signal),
        time: () => keeper.now(),
        measure: (what, value) => void (keeper.pacer && timing.add(what, value)),
      });
      await keeper.begin();
      if (channels.failed) await channels.close();
    } catch (error) {
      this.release();
      throw error;
    }
  }

  send(signal: LinkSignal): void {
    if (isSignal(signal, 1)) {
      const decoded = decodeTestMessage(signal.bytes);
      this.stopping = decoded.ok && decoded.value.NID_TEST_MESSAGE === 1 && decoded.value.M_STARTTEST === STOP_TEST;
    }
    this.keeper.sent(signal);
    this.channels.send(signal);
  }

  advance(time: number): void | Promise<void> {
    const { channels, keeper, stopping } = this;
    if (!stopping) channels.check();
    const advancing = keeper.advance(time, stopping);
    return advancing ? advancing.then(() => channels.check()) : channels.check();
  }

  alive(): readonly ObservedInterface[] {
    return this.channels.alive();
  }

  silent(): readonly ObservedInterface[] {
    return this.channels.showing((line) => line.channel.silent?.() === true || this.keeper.doubts(line));
  }

  /** In lock-step each step names its outputs, so none can go missing. */
  unwatched(): UnwatchedLink[] {
    return this.pacer ? this.channels.unwatched() : [];
  }

  close(): Promise<void> {
    return this.channels.close().finally(this.release);
  }

  /** Real time: how long each ping on a route took. Undefined if its channel has no ping. */
  roundTrips(route: string): number[] | undefined {
    return this.keeper instanceof RealTime ? this.keeper.pings.roundTrips.get(route) : undefined;
  }

  /** In lock-step each step has shown that all its outputs came. */
  lost(): Map<ObservedInterface, number> {
    return this.pacer ? this.channels.lost() : new Map<ObservedInterface, number>();
  }

  achieved(): Timing[] {
    return this.timing.all();
  }

  private async lock(): Promise<void> {
    const { link, file, reservedFor } = this.options;
    const places = [...routesOf(link).flatMap(({ transport }) => placesOf(transport)), file];
    if (reservedFor !== undefined) await claim(places, { run: reservedFor, reserve: true });
    this.release = await claim(places, { run: reservedFor ?? process.pid });
  }
}

import type { LinkSignal } from '../../src/lab/link';
import type { SignalFromUnit } from '../../src/language';
import type { ObservedInterface, UnitInterface, UnwatchedLink } from '../../src/record';
import type { Channel, ChannelContext } from '../channel';
import { messageOf, within } from '../errors';
import { shownOn } from '../interfaces';
import { driverOf } from '../registry';
import { routesOf, type LinkSettings, type Route } from '../settings';
import { checkOutput } from './outputs';

/** A channel makes several attempts, or starts a program, within this many times `answerMs`. */
const OPENING_ANSWERS = 12;

/** A route, once it is open. */
export interface Line extends Route {
  channel: Channel;
}

export type SharedContext = Omit<ChannelContext, 'interfaces' | 'fail' | 'clock' | 'answerMs'>;

const observedOn = (routes: readonly Route[]): ObservedInterface[] =>
  shownOn(routes.flatMap(({ interfaces }) => interfaces));

/** All channels of one run, and the first failure among them. */
export class Channels {
  readonly lines: Line[] = [];
  /** By the name of each route that has failed, why. */
  readonly failures = new Map<string, string>();
  /** By the name of a route, the lab time of its last sign of life. */
  readonly heard = new Map<string, number>();
  private failure: Error | undefined;
  private readonly carriers = new Map<UnitInterface, Line>();
  private readonly routes: Route[];
  private readonly observed: ObservedInterface[];
  private wake: (() => void) | undefined;
  private closed = false;

  constructor(private readonly settings: LinkSettings) {
    this.routes = routesOf(settings);
    this.observed = observedOn(this.routes);
  }

  get failed(): boolean {
    return this.failure !== undefined;
  }

  /** If one cannot be opened, none stays open. */
  async open(shared: SharedContext): Promise<void> {
    await Promise.all(
      this.routes.map((route) => this.openRoute(route, shared).catch((error) => this.fail(route, error))),
    );
    if (this.failure) await this.close();
  }

  carrierOf(port: UnitInterface): Line {
    const line = this.carriers.get(port);
    if (!line) throw new Error(`no link carries ${port}`);
    return line;
  }

  /** Never throws, so that the unit is told to stop on whatever still works. */
  send(signal: LinkSignal): void {
    const line = this.carrierOf(signal.port);
    try {
      line.channel.send(signal);
    } catch (error) {
      this.fail(line, error);
    }
  }

  fail(route: Route | undefined, cause: unknown): void {
    if (this.closed) return;
    if (route && !this.failures.has(route.name)) this.failures.set(route.name, messageOf(cause));
    this.failure ??= new Error(`${route ? `${route.name}: ` : ''}${messageOf(cause)}.`);
    this.changed();
  }

  check(): void {
    if (this.failure) throw this.failure;
  }

  /** What can be seen of the unit on the lines that pass a test. */
  showing(test: (line: Line) => boolean): ObservedInterface[] {
    return observedOn(this.lines.filter(test));
  }

  /** The observed interfaces of which no line has failed. */
  alive(): ObservedInterface[] {
    if (this.failures.size === 0) return this.observed;
    const down = this.showing(({ name }) => this.failures.has(name));
    return this.observed.filter((name) => !down.includes(name));
  }

  /** The lines with outputs to judge, but with no ping, and no `silent` that tells at once. */
  unwatched(): UnwatchedLink[] {
    return this.lines.flatMap(({ interfaces, channel }): UnwatchedLink[] => {
      if (channel.ping || (shownOn(interfaces).length === 0 && !interfaces.includes('FFFIS'))) return [];
      if (!channel.silent) return [{ interfaces }];
      const { quietMs = 0, quietCalls } = channel;
      return quietMs > 0 || quietCalls ? [{ interfaces, quietMs, ...(quietCalls && { quietCalls }) }] : [];
    });
  }

  /** What could be seen on the routes that have failed, with the time at which they were last heard. */
  lost(): Map<ObservedInterface, number> {
    const lost = new Map<ObservedInterface, number>();
    for (const { name, interfaces } of this.routes.filter((route) => this.failures.has(route.name))) {
      const since = Math.floor(this.heard.get(name) ?? 0);
      for (const shown of shownOn(interfaces)) lost.set(shown, Math.min(since, lost.get(shown) ?? since));
    }
    return lost;
  }

  /** Has `until` look again. */
  changed(): void {
    this.wake?.();
  }

  /** Waits until nothing is `missing`, or what is missing has failed. After `ms` it fails with that complaint. */
  async until(missing: () => { line: Line; complaint: string } | undefined, ms: number): Promise<void> {
    const over = (): boolean => {
      const awaited = missing();
      return !awaited || this.failures.has(awaited.line.name);
    };
    if (over()) return;
    const done = new Promise<void>((resolve) => (this.wake = () => over() && resolve()));
    await within(ms, done, '').catch((error: unknown) => {
      const awaited = missing();
      if (awaited) this.fail(awaited.line, awaited.complaint + messageOf(error));
    });
    this.wake = undefined;
  }

  /** Throws the first failure of the run, if there was one. */
  async close(): Promise<void> {
    const closing = this.lines.splice(0).map(async (line) => {
      try {
        await within(2 * this.settings.limits.answerMs, Promise.resolve(line.channel.close()), 'it did not close');
      } catch (error) {
        this.fail(line, error);
      }
    });
    await Promise.all(closing);
    this.closed = true;
    this.check();
  }

  private async openRoute(route: Route, shared: SharedContext): Promise<void> {
    const { interfaces, transport, name } = route;
    const { clock, limits } = this.settings;
    const fail = (cause: unknown): void => this.fail(route, cause);
    const receive = (signal: SignalFromUnit): void => {
      if (this.closed) return;
      try {
        checkOutput(signal, interfaces);
        shared.receive(signal);
        if (!this.failures.has(name)) this.heard.set(name, shared.time());
      } catch (error) {
        fail(error);
      }
      this.changed();
    };
    const note = (text: string): void => void (this.closed || shared.note(`${name}: ${text}.`));
    const context = { ...shared, interfaces, clock, answerMs: limits.answerMs, fail, receive, note };
    const opening = Promise.resolve((await driverOf(transport).load()).open(transport, context));
    const channel = await within(OPENING_ANSWERS * limits.answerMs, opening, 'it did not open').catch((error) => {
      opening.then((late) => late.close()).catch(() => {});
      throw error;
    });
    const line = { ...route, channel };
    this.lines.push(line);
    for (const each of interfaces) this.carriers.set(each, line);
  }
}

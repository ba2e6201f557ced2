import { seconds } from '../errors';
import type { Route } from '../settings';
import type { Channels, Line } from './channels';

const EVERY_MS = 500;
/** With no answer for this long a link is in doubt, and after the second it has failed. */
const DOUBT_MS = 1000;
const SILENT_MS = 2500;

/** Real time: asks each channel that can be asked whether its far end is still there. */
export class Pings {
  /** By route, the lab times of the pings that have no answer yet. */
  private readonly waiting = new Map<string, number[]>();
  /** By route, how long each answer took. */
  readonly roundTrips = new Map<string, number[]>();
  private readonly limit: number;

  constructor(
    private readonly channels: Channels,
    answerMs: number,
    private readonly now: () => number,
  ) {
    this.limit = Math.min(answerMs, SILENT_MS);
  }

  cycle(time: number): void {
    for (const line of this.channels.lines) {
      if (this.age(line) >= this.limit) this.channels.fail(line, `a ping got no answer within ${seconds(this.limit)}`);
    }
    if (time % EVERY_MS === 0) this.askAll();
  }

  askAll(): void {
    for (const line of this.channels.lines) this.ask(line).catch((error: unknown) => this.channels.fail(line, error));
  }

  isOverdue(route: Route): boolean {
    return this.age(route) >= DOUBT_MS;
  }

  missing(): { line: Line; complaint: string } | undefined {
    const line = this.channels.lines.find(
      ({ name }) => this.waiting.get(name)?.length && !this.channels.failures.has(name),
    );
    return line && { line, complaint: 'a ping got no answer' };
  }

  private age({ name }: Route): number {
    return this.now() - (this.waiting.get(name)?.[0] ?? Infinity);
  }

  private async ask({ name, channel }: Line): Promise<void> {
    if (!channel.ping) return;
    for (const lists of [this.waiting, this.roundTrips]) if (!lists.has(name)) lists.set(name, []);
    const asked = this.now();
    this.waiting.get(name)!.push(asked);
    await channel.ping(asked);
    this.waiting.get(name)!.shift();
    this.roundTrips.get(name)!.push(this.now() - asked);
    if (!this.channels.failures.has(name)) this.channels.heard.set(name, asked);
    this.channels.changed();
  }
}

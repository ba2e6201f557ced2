import type { LogEntry } from '../../record';
import { partition } from './series';

/** Subset-094 6.4.9.2.1: a train that stops this near to a location, in metres, has reached it. */
const ACCURACY = 0.1;

/** Where the front end was at any time, from the locations in the log. */
export class Track {
  private readonly times: number[] = [];
  private readonly locations: number[] = [];
  /** In m/ms. */
  private readonly speeds: number[] = [];
  /** The points at which the train stopped or turned. Between two of them the locations are in order. */
  private readonly turns: number[] = [];
  private direction = 0;
  private motion = { time: 0, speed: NaN, acceleration: 0 };

  add(entry: LogEntry): void {
    let last = this.times.length - 1;
    if (entry.time !== this.times[last] || entry.location !== this.locations[last]) {
      const direction = Math.sign(entry.location - (this.locations[last] ?? entry.location));
      if (direction && direction === -this.direction) this.turns.push(last);
      this.direction = direction || this.direction;
      this.times.push(entry.time);
      last = this.locations.push(entry.location) - 1;
    }
    if (entry.kind === 'motion') {
      if (entry.speed === 0 && this.direction) {
        this.turns.push(last);
        this.direction = 0;
      }
      this.motion = entry;
    }
    const { time, speed, acceleration } = this.motion;
    this.speeds[last] = (speed / 3.6 + (acceleration * (entry.time - time)) / 1000) / 1000;
  }

  locationAt(time: number): number {
    const next = partition(0, this.times.length, (point) => this.times[point]! <= time);
    if (next === 0 || next === this.times.length) return this.locations[Math.max(0, next - 1)] ?? 0;
    const share = (time - this.times[next - 1]!) / (this.times[next]! - this.times[next - 1]!);
    const pace = this.pace(next - 1);
    const covered = pace * share + (1 - pace) * share ** 2;
    return this.locations[next - 1]! + covered * (this.locations[next]! - this.locations[next - 1]!);
  }

  /** When the front end first was at a location, from a time on, in whichever direction. */
  timeAt(location: number, since: number): number | undefined {
    const last = this.times.length - 1;
    if (last < 0) return undefined;
    const side = Math.sign(location - this.locationAt(since));
    let start = partition(0, last + 1, (point) => this.times[point]! <= since);
    const standing = this.locations[Math.max(0, start - 1)] === (this.locations[start] ?? this.locations[last]);
    const near = (here: number): boolean => Math.abs(location - here) <= ACCURACY;
    if (side === 0 || (standing && this.speeds[start - 1] === 0 && near(this.locationAt(since)))) return since;

    const short = (point: number): boolean => Math.sign(location - this.locations[point]!) === side;
    for (let turn = partition(0, this.turns.length, (it) => this.turns[it]! < start); start <= last; turn++) {
      const end = this.turns[turn] ?? last;
      if (!short(end)) return Math.max(since, this.crossing(partition(start, end, short) - 1, location));
      if (turn < this.turns.length && near(this.locations[end]!)) return this.times[end];
      start = end + 1;
    }
    return undefined;
  }

  /** The speed at a point as a share of the mean speed up to the next. It fixes the acceleration between the two. */
  private pace(point: number): number {
    const mean = (this.locations[point + 1]! - this.locations[point]!) / (this.times[point + 1]! - this.times[point]!);
    const pace = this.speeds[point]! / mean;
    return Number.isFinite(pace) ? Math.min(2, Math.max(0, pace)) : 1;
  }

  private crossing(point: number, location: number): number {
    const covered = (location - this.locations[point]!) / (this.locations[point + 1]! - this.locations[point]!);
    const pace = this.pace(point);
    const share = (2 * covered) / (pace + Math.sqrt(Math.max(0, pace ** 2 + 4 * (1 - pace) * covered)));
    return Math.round(this.times[point]! + share * (this.times[point + 1]! - this.times[point]!));
  }
}

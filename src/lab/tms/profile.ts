import { checkNumber, demand } from '../checks';
import { CYCLE_S, metresPerSecond, NEAR } from '../units';
import type { Order, Way } from './tms';

/** A point of a speed profile: metres, and km/h that are negative where the train runs down. */
export interface ProfilePoint {
  distance: number;
  speed: number;
}

/** The m/s at which a train leaves a stop, or runs from one stop to the next when no speed is given between them. */
const CRAWL = metresPerSecond(5);

interface Leg {
  start: number;
  length: number;
  initial: number;
  final: number;
  order: Order;
}

/** A speed profile over distance (Subset-094 6.4.8.1.2), with even acceleration between its points. */
export class Profile {
  private readonly legs: Leg[] = [];
  /** What holds after the last point. */
  private readonly last: Order;
  /** At a point with no speed, the train waits until it is asked to go on. */
  private waiting: boolean;

  constructor(
    points: readonly ProfilePoint[],
    origin: number,
    private readonly deceleration: number,
  ) {
    points.forEach(({ distance, speed }, index) => {
      checkNumber(`profile[${index}].distance`, distance);
      checkNumber(`profile[${index}].speed`, speed, -600, 600);
    });
    let [from] = points;
    demand(from, 'the profile has no points.');
    let way: Way = from.speed < 0 || (from.speed === 0 && from.distance < origin) ? -1 : 1;
    let start = origin;
    const add = (length: number, initial: number, final: number): void => {
      const stopAt = final === 0 ? start + way * length : undefined;
      const order = { speed: 0, way, hauled: false, stopAt };
      const speeds = { initial: metresPerSecond(Math.abs(initial)), final: metresPerSecond(Math.abs(final)) };
      if (length > 0 || final === 0) this.legs.push({ start, length, ...speeds, order });
      start += way * length;
    };

    const lead = (from.distance - origin) * way;
    this.waiting = from.speed === 0;
    if (lead > 0) add(lead, from.speed, from.speed);
    else start = from.distance;
    for (const to of points.slice(1)) {
      demand(
        from.speed * to.speed >= 0,
        `the profile needs a stop between ${from.distance} m and ${to.distance} m, where it turns round.`,
      );
      const sense = from.speed + to.speed || to.distance - from.distance;
      if (sense !== 0) {
        way = sense < 0 ? -1 : 1;
        add(Math.abs(to.distance - from.distance), from.speed, to.speed);
      }
      from = to;
    }
    this.last = { speed: metresPerSecond(Math.abs(from.speed)), way, hauled: false };
  }

  get ended(): boolean {
    return this.legs.length === 0;
  }

  /** The train waits where it is, as at a stop. */
  hold(): void {
    this.waiting = true;
  }

  goOn(): void {
    this.waiting = false;
  }

  orderAt(location: number, speed: number): Order {
    for (let leg = this.legs[0]; leg; leg = this.legs[0]) {
      const covered = (location - leg.start) * leg.order.way;
      const isDone = leg.final === 0 ? speed === 0 && covered >= leg.length - NEAR : covered >= leg.length;
      if (this.waiting || !isDone) {
        leg.order.speed = this.waiting ? 0 : this.speedOn(leg, covered + Math.abs(speed) * CYCLE_S);
        return leg.order;
      }
      this.legs.shift();
      this.waiting = leg.final === 0;
    }
    return this.waiting ? { ...this.last, speed: 0 } : this.last;
  }

  private speedOn({ length, initial, final }: Leg, covered: number): number {
    const share = length > 0 ? Math.max(0, Math.min(covered / length, 1)) : 1;
    const even = Math.sqrt(initial ** 2 + share * (final ** 2 - initial ** 2));
    const brakeable = Math.sqrt(final ** 2 + 2 * this.deceleration * length * (1 - share));
    return Math.max(Math.min(even, brakeable), Math.min(CRAWL, initial || CRAWL, final || CRAWL));
  }
}

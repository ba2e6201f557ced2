import { KMH, valueAbove, valueAt, type Steps } from './steps';

/** The deceleration by speed from `start` up to the next zone. The first zone starts at minus infinity. */
export interface Zone {
  start: number;
  steps: Steps;
}

/** An arc of parabola that ends at `end` with `speed`, and begins where the arc before it ends. */
interface Arc {
  end: number;
  speed: number;
  deceleration: number;
}

/** Above every speed that a limit is asked for, so that a curve need not be followed further. */
const TOP_SPEED = 700 * KMH;
/** Stands in where a slope takes all the brake force and the curve would never end. */
const LEAST_DECELERATION = 1e-3;

/** A brake deceleration curve (SRS 3.13.8.1.3). */
export class Curve {
  /** In running order. The first arc is open to the rear. */
  private readonly arcs: Arc[];
  /** Where the curve reaches its lowest speed. */
  readonly foot: number;

  /** The curve that has `speed` at `location` and goes on down to `footSpeed`. */
  constructor(
    zones: readonly Zone[],
    location: number,
    speed = 0,
    private readonly footSpeed = speed,
  ) {
    this.arcs = [...arcsBefore(zones, location, speed), ...arcsAfter(zones, location, speed, footSpeed)];
    this.foot = this.arcs.at(-1)!.end;
  }

  speedAt(location: number): number {
    for (const { end, speed, deceleration } of this.arcs) {
      if (location <= end) return Math.sqrt(Math.max(0, speed * speed + 2 * deceleration * (end - location)));
    }
    return this.footSpeed;
  }

  /** The first location at which the curve is down to `wanted`, or its foot. */
  locationAt(wanted: number): number {
    for (const { end, speed, deceleration } of this.arcs) {
      if (speed <= wanted) return end - (wanted * wanted - speed * speed) / (2 * deceleration);
    }
    return this.foot;
  }
}

function arcsBefore(zones: readonly Zone[], location: number, speed: number): Arc[] {
  const arcs: Arc[] = [];
  let index = zones.findLastIndex(({ start }) => start < location);
  for (;;) {
    const { start, steps } = zones[index]!;
    const nextSpeed = steps.find(({ from }) => from > speed)?.from ?? Infinity;
    const last = speed >= TOP_SPEED || (index === 0 && nextSpeed === Infinity);
    const deceleration = Math.max(valueAbove(steps, speed), last || index === 0 ? LEAST_DECELERATION : -Infinity);
    arcs.push({ end: location, speed, deceleration });
    if (last) return arcs.reverse();

    const toNextSpeed = deceleration > 0 ? (nextSpeed ** 2 - speed ** 2) / (2 * deceleration) : Infinity;
    if (location - toNextSpeed > start) {
      location -= toNextSpeed;
      speed = nextSpeed;
    } else {
      speed = Math.sqrt(Math.max(0, speed ** 2 + 2 * deceleration * (location - start)));
      location = start;
      index--;
    }
  }
}

function arcsAfter(zones: readonly Zone[], location: number, speed: number, footSpeed: number): Arc[] {
  const arcs: Arc[] = [];
  let index = zones.findLastIndex(({ start }) => start <= location);
  while (speed > footSpeed) {
    const { steps } = zones[index]!;
    const end = zones[index + 1]?.start ?? Infinity;
    const nextSpeed = Math.max(footSpeed, steps.findLast(({ from }) => from < speed)?.from ?? 0);
    const deceleration = Math.max(valueAt(steps, speed), LEAST_DECELERATION);
    const toNextSpeed = (speed ** 2 - nextSpeed ** 2) / (2 * deceleration);
    if (location + toNextSpeed <= end) {
      location += toNextSpeed;
      speed = nextSpeed;
    } else {
      speed = Math.sqrt(speed ** 2 - 2 * deceleration * (end - location));
      location = end;
      index++;
    }
    arcs.push({ end: location, speed, deceleration });
  }
  return arcs;
}

import type { Motion } from '../device';
import type { DeviceFault } from '../faults';
import type { Scales } from './sensors';

/** The modes of Q_CONTROL (3.5.19). */
export const MODE = { nominal: 0, lessRedundant: 1, lessAccurate: 2, failure: 3, unavailable: 4 };

/** Shares of the distance: what the radar is good for, what one sensor alone is, and how far the two may differ. */
const RADAR_TOLERANCE = 0.006;
export const SINGLE_TOLERANCE = 0.048;
const AGREEMENT = 0.04;
const HISTORY_MS = 70_000;

/** Sums in metres since the unit was made, whichever way the train ran. */
export interface Totals {
  distance: number;
  /** By the wheel alone, before calibration. */
  wheel: number;
  /** The most by which `distance` can be wrong. */
  doubt: number;
  /** How many samples the wheel and the radar did not agree on. */
  disputed: number;
}

export interface Estimate extends Totals {
  time: number;
  /** m/s and m/s², with the signs of `Motion`. */
  speed: number;
  speedDoubt: number;
  acceleration: number;
  mode: number;
}

/** Combines the sensors (1.4.1), and remembers the last minute. */
export class Estimator {
  /** What the wheel's distance is multiplied by. */
  calibration = 1;
  private history: Estimate[] = [];
  private place: number | undefined;

  constructor(private readonly fault?: DeviceFault) {}

  get latest(): Estimate | undefined {
    return this.history.at(-1);
  }

  add({ time, place, speed, acceleration }: Motion, scales: Scales): void {
    const moved = Math.abs(place - (this.place ?? place));
    const last = this.latest ?? { distance: 0, wheel: 0, doubt: 0, disputed: 0 };
    const { scale, speedScale = scale, tolerance, mode } = this.combine(scales);
    this.place = place;
    this.history.push({
      time,
      distance: last.distance + moved * scale,
      wheel: last.wheel + moved * (scales.wheel ?? 0),
      doubt: last.doubt + moved * tolerance,
      disputed: last.disputed + Number(mode !== MODE.nominal),
      speed: speed * speedScale,
      speedDoubt: Math.abs(speed) * tolerance,
      acceleration: acceleration * speedScale,
      mode,
    });
    if (time - this.history[0]!.time > 2 * HISTORY_MS)
      this.history = this.history.filter((each) => time - each.time <= HISTORY_MS);
  }

  /** Undefined for a time that is yet to come, or is forgotten. */
  at(time: number): Estimate | undefined {
    const index = this.history.findLastIndex((each) => each.time <= time);
    const [before, after] = [this.history[index], this.history[index + 1]];
    if (!before || !after) return before?.time === time ? before : undefined;
    const share = (time - before.time) / (after.time - before.time);
    const between = (name: keyof Estimate): number => before[name] + share * (after[name] - before[name]);
    const [distance, wheel, doubt, speed] = [between('distance'), between('wheel'), between('doubt'), between('speed')];
    return { ...after, time, distance, wheel, doubt, speed };
  }

  private combine(scales: Scales): { scale: number; speedScale?: number; tolerance: number; mode: number } {
    const { radar } = scales;
    const wheel = scales.wheel === undefined ? undefined : scales.wheel * this.calibration;
    if (wheel === undefined || radar === undefined) {
      const only = wheel ?? radar;
      if (only === undefined) return { scale: 0, tolerance: 0, mode: MODE.failure };
      return { scale: only, tolerance: SINGLE_TOLERANCE * only, mode: MODE.lessRedundant };
    }
    const difference = Math.abs(wheel - radar);
    if (difference <= AGREEMENT || this.fault === 'odometer-slip-unnoticed') {
      const tolerance = Math.min(difference, AGREEMENT) + RADAR_TOLERANCE;
      return { scale: wheel, speedScale: (wheel + radar) / 2, tolerance, mode: MODE.nominal };
    }
    return { scale: radar, tolerance: SINGLE_TOLERANCE * radar, mode: MODE.lessAccurate };
  }
}

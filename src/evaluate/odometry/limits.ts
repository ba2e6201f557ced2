// Chapter 2 of the Odometer FFFIS leaves accuracy to a document that is not at hand. These are the limits of Subset-041.
import type { OdometryObservable } from '../../record';

/** 5.3.1.1. */
export const DISTANCE_LIMIT = { fixed: 5, proportional: 0.05 };

/** 5.3.1.2, in km/h. */
export const speedLimit = (speed: number): number => 2 + Math.max(0, speed - 30) / 47;

/** 5.3.1.3, in ms. */
export const OLDEST = 1000;

/** By how many ms two measurements may miss their distance in time: a tenth, and one step of the stamps. */
export const cycleLimit = (period: number): number => period / 10 + 10;

export function describeCheck({ check, limit = DISTANCE_LIMIT }: OdometryObservable): string {
  const amount = `${limit.fixed} m + ${Number((limit.proportional * 100).toFixed(2))} %`;
  return {
    frames: 'its frames whole, and their values in range',
    cycle: 'its cycle',
    distance: `its distance within ${amount} of the true one`,
    interval: `the true distance inside a confidence interval of at most ${amount}`,
    speed: 'its speed and direction true to the movement',
  }[check];
}

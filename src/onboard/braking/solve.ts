import { KMH } from './steps';

/** The highest speed from `least` to 600 km/h for which `fits` holds, within 0.01 km/h, or `least` if there is none. */
export function highestSpeed(least: number, fits: (speed: number) => boolean): number {
  let low = least;
  let high = 600 * KMH;
  while (high - low > 0.01 * KMH) {
    const middle = (low + high) / 2;
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

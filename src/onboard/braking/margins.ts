import { KMH } from './steps';

/** A margin that rises from `least` at 110 km/h to `most` at `top` (SRS 3.13.9.2.3, with the values of A.3.1). */
function margin(least: number, most: number, top: number): (speed: number) => number {
  const slope = (most - least) / (top - 110);
  return (speed) => Math.min(least + slope * Math.max(0, speed / KMH - 110), most) * KMH;
}

export const dvWarning = margin(4, 5, 140);
export const dvSbi = margin(5.5, 10, 210);
export const dvEbi = margin(7.5, 15, 210);

/** The inaccuracy allowed to a speed measurement, f41 (Subset-041 5.3.1.2). */
export const speedInaccuracy = (speed: number): number => (2 + Math.max(0, speed / KMH - 30) / 47) * KMH;

/** The cycle of every module, in ms and in seconds (Subset-094 6.4.5.2.1). */
export const CYCLE_MS = 100;
export const CYCLE_S = CYCLE_MS / 1000;

/** How close, in metres, counts as being at a location (Subset-094 6.4.9.2.1 asks for better than 0.1). */
export const NEAR = 0.05;

export const metresPerSecond = (kmPerHour: number): number => kmPerHour / 3.6;
export const kmPerHour = (metresPerSecond: number): number => metresPerSecond * 3.6;

/** Never gives -0, which JSON would not bring back. */
export function round(value: number, digits: number): number {
  return Math.round(value * 10 ** digits) / 10 ** digits + 0;
}

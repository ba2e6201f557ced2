/** Speeds are in m/s everywhere in the braking model. */
export const KMH = 1 / 3.6;

/** A step function, in ascending order. The first step is open below and the last is open above. */
export type Steps = readonly { from: number; value: number }[];

export const constant = (value: number): Steps => [{ from: 0, value }];

/** The value at `x`. A boundary belongs to the step below it (SRS 3.13.2.2.3.1.3). */
export function valueAt(steps: Steps, x: number): number {
  let index = steps.length - 1;
  while (index > 0 && steps[index]!.from >= x) index--;
  return steps[index]!.value;
}

/** The value just above `x`. */
export function valueAbove(steps: Steps, x: number): number {
  let index = steps.length - 1;
  while (index > 0 && steps[index]!.from > x) index--;
  return steps[index]!.value;
}

export function mapSteps(steps: Steps, change: (value: number) => number): Steps {
  return steps.map(({ from, value }) => ({ from, value: change(value) }));
}

/** One step function made of two, with the boundaries of both. */
export function combine(a: Steps, b: Steps, join: (a: number, b: number) => number): Steps {
  const boundaries = [...new Set([...a, ...b].map((step) => step.from))].sort((x, y) => x - y);
  return boundaries.map((from) => ({ from, value: join(valueAbove(a, from), valueAbove(b, from)) }));
}

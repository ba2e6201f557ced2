export interface Point {
  x: number;
  y: number;
}

/** An affine transformation, as PDF and SVG write it. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function toMatrix(numbers: ArrayLike<number>): Matrix {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = Array.from(numbers);
  return [a, b, c, d, e, f];
}

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

/** `inner` first, then `outer`. */
export function compose(outer: Matrix, [a, b, c, d, e, f]: Matrix): Matrix {
  const [A, B, C, D, E, F] = outer;
  return [A * a + C * b, B * a + D * b, A * c + C * d, B * c + D * d, A * e + C * f + E, B * e + D * f + F];
}

export function transform(m: Matrix, x: number, y: number): Point {
  return { x: m[0] * x + m[2] * y + m[4], y: m[1] * x + m[3] * y + m[5] };
}

/** Sorts the items, and parts them wherever one lies further than `gap` past the first of its group. */
export function groupsAlong<T>(items: T[], position: (item: T) => number, gap: (item: T) => number): T[][] {
  const groups: T[][] = [];
  for (const item of items.toSorted((a, b) => position(a) - position(b))) {
    const group = groups.at(-1);
    const first = group?.[0];
    if (group && first !== undefined && position(item) - position(first) <= Math.max(gap(item), gap(first)))
      group.push(item);
    else groups.push([item]);
  }
  return groups;
}

export function least<T>(items: readonly T[], measure: (item: T) => number): T | undefined {
  return items.reduce<T | undefined>(
    (best, item) => (best === undefined || measure(item) < measure(best) ? item : best),
    undefined,
  );
}

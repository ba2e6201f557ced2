import { groupsAlong, least } from '../geometry';
import type { Drawing, Label } from './drawing';

interface Tick {
  position: number;
  value: number;
}

/** From a position in the drawing to a value. */
export type Scale = (position: number) => number;

/** "1,000" and "1 000" are thousands: no axis here is marked in thousandths. */
function valueOf({ text }: Label): number {
  const plain = text.replace(/(?<=\d)[, '](?=\d{3}\b)/g, '').replace(',', '.');
  return /^-?\d+(\.\d+)?$/.test(plain) ? Number(plain) : NaN;
}

/** The first number of the lower axis may stand in line with those of the upright one, so it is taken first. */
export function scalesOf({ labels, strokes }: Drawing): { x?: Scale; y?: Scale } {
  const x = axisAlong('x', { labels, strokes });
  const y = axisAlong('y', { labels: labels.filter((label) => !x?.run.includes(label)), strokes });
  return { x: x?.scale, y: y?.scale };
}

/**
 * The scale of an axis: the longest run of numbers in a line that lie evenly. Each number is moved onto its grid line
 * or tick, since labels sit beside their value rather than on it.
 */
function axisAlong(axis: 'x' | 'y', { labels, strokes }: Drawing): { scale: Scale; run: Label[] } | undefined {
  const across = axis === 'x' ? 'y' : 'x';
  const marks = strokes.flatMap(({ points: [a, b, more] }) =>
    a && b && !more && Math.abs(a[axis] - b[axis]) < 0.01 ? [a[axis]] : [],
  );
  const numbers = labels.filter((label) => !Number.isNaN(valueOf(label)));
  const runs = groupsAlong(
    numbers,
    (label) => label[across],
    ({ size }) => size * (axis === 'x' ? 0.2 : 2),
  );

  for (const run of runs.toSorted((a, b) => b.length - a.length)) {
    const printed = run.map((label) => ({ position: label[axis], value: valueOf(label) }));
    const snapped = run.flatMap((label) => {
      const mark = least(marks, (position) => Math.abs(position - label[axis])) ?? Infinity;
      const reach = label.size * (axis === 'x' ? 0.4 * label.text.length + 0.2 : 0.7);
      return Math.abs(mark - label[axis]) <= reach ? [{ position: mark, value: valueOf(label) }] : [];
    });
    const scale = (snapped.length > run.length / 2 ? fit(snapped) : undefined) ?? fit(printed);
    if (scale) return { scale, run };
  }
  return undefined;
}

/** The line through the outermost ticks, if all the others lie on it. */
function fit(ticks: Tick[]): Scale | undefined {
  const low = least(ticks, ({ value }) => value);
  const high = least(ticks, ({ value }) => -value);
  if (!low || !high || Math.abs(high.position - low.position) < 1) return undefined;
  const range = high.value - low.value;
  const scale: Scale = (position) => low.value + ((position - low.position) * range) / (high.position - low.position);
  return ticks.every(({ position, value }) => Math.abs(scale(position) - value) < range / 200) ? scale : undefined;
}

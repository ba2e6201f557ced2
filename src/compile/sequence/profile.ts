// Speed profiles of one direction. Speeds are km/h without a sign, and change evenly between the points.
import type { ProfilePoint } from '../../lab';

export type Way = 1 | -1;

/** A run in one direction. */
export interface Leg {
  way: Way;
  points: ProfilePoint[];
}

/** In m/s2: within what every train can do. */
const GENTLE = 0.5;

export const rampLength = (from: number, to: number): number => Math.abs(from ** 2 - to ** 2) / 3.6 ** 2 / (2 * GENTLE);

export function speedAt({ way, points }: Leg, location: number): number {
  const next = points.findIndex(({ distance }) => (distance - location) * way > 0);
  const [from, to] = next < 0 ? [points.at(-1)] : [points[next - 1], points[next]];
  if (!from || !to) return (from ?? to)?.speed ?? 0;
  const share = (location - from.distance) / (to.distance - from.distance);
  return Math.sqrt(from.speed ** 2 + share * (to.speed ** 2 - from.speed ** 2));
}

/** Makes the speed change from one location to another, in place of all that was to come after the first. */
export function changeSpeed(leg: Leg, from: number, to: ProfilePoint): void {
  const start = { distance: from, speed: speedAt(leg, from) };
  leg.points = [...leg.points.filter(({ distance }) => (distance - from) * leg.way < 0), start, to];
}

/** Where the rise or fall of the speed that begins at a location, or else takes it in, begins and ends. */
export function changeAround({ way, points }: Leg, location: number): [from: number, to: number] {
  const changes: [from: number, to: number, sense: number][] = [];
  for (const [index, to] of points.slice(1).entries()) {
    const [from, last] = [points[index]!, changes.at(-1)];
    const sense = Math.sign(to.speed - from.speed);
    if (last?.[2] === sense) last[1] = to.distance;
    else changes.push([from.distance, to.distance, sense]);
  }
  const near = ([from, to, sense]: (typeof changes)[number]): boolean =>
    sense !== 0 && (location - from) * way >= -1 && (to - location) * way >= -1;
  const [from = location, to = location] = changes.findLast(near) ?? [];
  return [from, to];
}

/** A chart's runs. Its distances may be locations or count on while the train runs back; the speeds' sign tells. */
export function legsOf(chart: readonly ProfilePoint[]): Leg[] {
  const legs: Leg[] = [];
  let location = chart[0]?.distance ?? 0;
  for (const [index, to] of chart.slice(1).entries()) {
    const from = chart[index]!;
    const way = Math.sign(to.speed || from.speed) as Way | 0;
    if (way === 0) continue;
    const last = legs.at(-1);
    if (last && last.way !== way) last.points.at(-1)!.speed = 0;
    if (last?.way !== way) legs.push({ way, points: [{ distance: location, speed: last ? 0 : Math.abs(from.speed) }] });
    const { points } = legs.at(-1)!;
    // A chart may draw a stop with some length.
    if (from.speed === 0 && last?.way === way) location = points.at(-1)!.distance;
    location = way > 0 && legs.length === 1 ? to.distance : location + way * Math.abs(to.distance - from.distance);
    points.push({ distance: location, speed: Math.abs(to.speed) });
  }
  return legs;
}

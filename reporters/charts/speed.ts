import type { RunResult } from '../../src/evaluate';
import type { LogEntry, RunRecord } from '../../src/record';
import { placeOf } from '../log-text';
import { stepLabel } from '../step-text';
import { box, COLORS, line, thinned, ticks, triangle, WIDTH, type Drawing, type Point, type Shape } from './drawing';
import { brakeChanges, modeChanges, speedChanges, untilPowerDown, type Change } from './states';

const [LEFT, RIGHT, TOP, BOTTOM] = [62, WIDTH - 14, 40, 200];
const LANES = { Mode: 226, Brakes: 244, Balises: 262, Radio: 280 };
const LANE = 14;

const CURVES = [
  { name: 'permitted', color: COLORS.green, dashed: false },
  { name: 'intervention', color: COLORS.amber, dashed: true },
  { name: 'release', color: COLORS.muted, dashed: true },
] as const;

type Place = (entry: LogEntry) => number;

function extent(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

/** The stretches in which a speed has a value, each as pairs of an entry and km/h. It keeps its value between changes. */
function stretchesOf(log: readonly LogEntry[], changes: Change<number | null>[]): [LogEntry, number][][] {
  const stretches: [LogEntry, number][][] = [];
  for (const [position, { index, value }] of changes.entries()) {
    if (value === null) continue;
    if ((changes[position - 1]?.value ?? null) === null) stretches.push([]);
    for (const entry of log.slice(index, (changes[position + 1]?.index ?? log.length) + 1))
      stretches.at(-1)?.push([entry, value]);
  }
  return stretches;
}

function bands<T>(
  log: readonly LogEntry[],
  changes: Change<T>[],
  x: Place,
): { left: number; width: number; value: T }[] {
  return changes.map(({ index, value }, position) => {
    const [left, right] = extent(log.slice(index, (changes[position + 1]?.index ?? log.length) + 1).map(x));
    return { left, width: right - left, value };
  });
}

function lanes(record: RunRecord, x: Place): Shape[] {
  const { log } = record;
  const modes = bands(log, modeChanges(record), x).filter(({ value, width }) => value && width > 0.5);
  const brakes = (brake: 'emergencyBrake' | 'serviceBrake', top: number, color: string): Shape[] =>
    bands(log, brakeChanges(record, brake), x).flatMap(({ left, width, value }) =>
      value ? [box(left, top, Math.max(2, width), LANE / 2, color)] : [],
    );
  const marks = new Map<string, Shape>();
  for (const entry of log) {
    const at = Math.round(x(entry));
    if (entry.kind === 'telegram') marks.set(`balise ${at}`, triangle([at, LANES.Balises + 11], 0, -8, COLORS.ink));
    else if (entry.kind === 'radio' && entry.hex) {
      const [dy, color] = entry.io === 'I' ? [-6, COLORS.violet] : [6, COLORS.muted];
      marks.set(`${entry.io} ${at}`, triangle([at, LANES.Radio + LANE / 2], 0, dy, color));
    }
  }
  return [
    ...Object.entries(LANES).flatMap(([text, top]): Shape[] => [
      box(LEFT, top, RIGHT - LEFT, LANE, COLORS.band),
      { kind: 'text', at: [LEFT - 8, top + 11], text, anchor: 'end', color: COLORS.muted },
    ]),
    ...modes.flatMap(({ left, width, value }, position): Shape[] => [
      box(left, LANES.Mode, width, LANE, value === 'TR' ? '#f3c1c3' : position % 2 ? '#c9dbf3' : '#dfe9f8'),
      ...(width > 16
        ? [{ kind: 'text', at: [left + width / 2, LANES.Mode + 11], text: value, anchor: 'middle' } as const]
        : []),
    ]),
    ...brakes('emergencyBrake', LANES.Brakes, COLORS.red),
    ...brakes('serviceBrake', LANES.Brakes + LANE / 2, COLORS.amber),
    ...marks.values(),
  ];
}

function failures(record: RunRecord, result: RunResult, x: Place): Shape[] {
  const places = result.steps
    .filter(({ verdict }) => verdict === 'failed')
    .map((step) => ({ at: x(record.log[placeOf(record, result, step)]!), step }))
    .sort((a, b) => a.at - b.at);
  const shapes = places.map(({ at }) => line([at, TOP - 2], [at, LANES.Radio + LANE], COLORS.red, true));
  while (places[0]) {
    const { at } = places[0];
    const near = places
      .splice(0, places.findLastIndex((other) => other.at - at < 110) + 1)
      .map(({ step }) => stepLabel(step));
    const text = `failed: ${near.slice(0, 3).join(', ')}${near.length > 3 ? ', …' : ''}`;
    shapes.push({
      kind: 'text',
      at: [Math.max(LEFT + 40, Math.min(at, RIGHT - 36)), TOP - 6],
      text,
      color: COLORS.red,
      anchor: 'middle',
      bold: true,
    });
  }
  return shapes;
}

function legend(): Shape[] {
  const stroke =
    (color: string, dashed = false) =>
    (left: number): Shape =>
      ({ ...line([left, 10], [left + 14, 10], color, dashed), width: 1.6 }) as Shape;
  const keys: [string, (left: number) => Shape][] = [
    ['train', stroke(COLORS.blue)],
    ...CURVES.map(({ name, color, dashed }): (typeof keys)[number] => [name, stroke(color, dashed)]),
    ['emergency brake', (left) => box(left, 7, 14, 7, COLORS.red)],
    ['service brake', (left) => box(left, 7, 14, 7, COLORS.amber)],
    ['to train', (left) => triangle([left + 10, 13], 0, -7, COLORS.violet)],
    ['from train', (left) => triangle([left + 10, 7], 0, 7, COLORS.muted)],
  ];
  let left = LEFT;
  return keys.flatMap(([text, key]): Shape[] => {
    const at = left;
    left += 29 + 5.2 * text.length;
    return [key(at), { kind: 'text', at: [at + 18, 14], text, color: COLORS.muted }];
  });
}

/** Speed over the place of the front end; over time where the train never moves. */
export function speedChart(whole: RunRecord, result: RunResult): Drawing | undefined {
  const record = untilPowerDown(whole);
  const { log } = record;
  const [nearest, farthest] = extent(log.map(({ location }) => location));
  const moves = farthest - nearest >= 1;
  const along: Place = moves ? ({ location }) => location : ({ time }) => time / 1000;
  const [low, high] = extent(log.map(along));
  if (!(high > low)) return undefined;

  const train = log.flatMap((entry): [LogEntry, number][] =>
    entry.kind === 'motion' ? [[entry, Math.abs(entry.speed)]] : [],
  );
  const curves = [
    ...CURVES.flatMap((curve) =>
      stretchesOf(log, speedChanges(record, curve.name)).map((speeds) => ({ ...curve, speeds })),
    ),
    { color: COLORS.blue, dashed: false, speeds: train },
  ];
  const fastest = 1.08 * Math.max(20, extent(curves.flatMap(({ speeds }) => speeds.map(([, speed]) => speed)))[1]);
  const xOf = (value: number): number => LEFT + ((value - low) / (high - low)) * (RIGHT - LEFT);
  const yOf = (speed: number): number => BOTTOM - (speed / fastest) * (BOTTOM - TOP);
  const x: Place = (entry) => xOf(along(entry));
  const label = (at: Point, text: string, anchor: 'middle' | 'end'): Shape => ({
    kind: 'text',
    at,
    text,
    anchor,
    color: COLORS.muted,
  });

  const shapes: Shape[] = [
    ...legend(),
    label([LEFT - 8, TOP - 6], 'km/h', 'end'),
    ...ticks(0, fastest, 6).flatMap((speed) => [
      line([LEFT, yOf(speed)], [RIGHT, yOf(speed)], speed === 0 ? COLORS.muted : COLORS.grid),
      label([LEFT - 8, yOf(speed) + 3], String(speed), 'end'),
    ]),
    ...ticks(low, high, 10).flatMap((value) => [
      line([xOf(value), TOP], [xOf(value), BOTTOM + 3], COLORS.grid),
      label([Math.min(xOf(value), WIDTH - 22), BOTTOM + 15], `${value} ${moves ? 'm' : 's'}`, 'middle'),
    ]),
    ...lanes(record, x),
    ...curves.map(({ color, dashed, speeds }): Shape => {
      return {
        kind: 'line',
        color,
        dashed,
        width: 1.6,
        points: thinned(speeds.map(([entry, speed]) => [x(entry), yOf(speed)])),
      };
    }),
    ...failures(whole, result, x),
  ];
  return {
    title: moves ? 'Speed over distance' : 'Speed over time',
    width: WIDTH,
    height: LANES.Radio + LANE + 8,
    shapes,
  };
}

import type { RunResult } from '../../src/evaluate';
import { analyse, type Analysis } from '../../src/evaluate/railway';
import type { RunRecord } from '../../src/record';
import { placeOf } from '../log-text';
import { box, COLORS, fitted, line, thinned, ticks, WIDTH, type Drawing, type Point, type Shape } from './drawing';

const [LEFT, RIGHT, TOP, BOTTOM] = [62, WIDTH - 96, 34, 420];
/** In the order of painting. */
const STATUS_COLORS = { reserved: '#d5ecd9', unknown: '#f7d9a6', occupied: '#b7cdee' } as const;
const MARGIN = 100;

type Status = keyof typeof STATUS_COLORS;
interface Axes {
  x: (seconds: number) => number;
  y: (chainage: number) => number;
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return [...groups.values()];
}

/** The chainages that stretches cover, whatever their tracks. */
function spansOf(stretches: readonly { from: number; to: number }[]): [number, number][] {
  const spans: [number, number][] = [];
  for (const { from, to } of stretches.toSorted((a, b) => a.from - b.from)) {
    const last = spans.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else spans.push([from, to]);
  }
  return spans;
}

/** Each area as bands, a new one wherever its status changes or it falls apart. */
function statusBands({ trackStatus }: Analysis, end: number, { x, y }: Axes): Shape[] {
  const bands: { status: Status; low: Point[]; high: Point[] }[] = [];
  for (const changes of groupBy(trackStatus, ({ rbc, id }) => `${rbc}\n${id}`)) {
    let open: typeof bands = [];
    changes.forEach(({ time, status, stretches }, index) => {
      const [left, right] = [x(time), x(changes[index + 1]?.time ?? end)];
      const spans = spansOf(stretches);
      if (right === left) return;
      if (spans.length !== open.length || open[0]?.status !== status)
        bands.push(...(open = spans.map(() => ({ status, low: [], high: [] }))));
      spans.forEach(([from, to], span) => {
        open[span]!.low.push([left, y(from)], [right, y(from)]);
        open[span]!.high.push([left, y(to)], [right, y(to)]);
      });
    });
  }
  return Object.entries(STATUS_COLORS).flatMap(([status, color]) =>
    bands.flatMap((band): Shape[] =>
      band.status === status
        ? [{ kind: 'area', color, points: [...thinned(band.low), ...thinned(band.high).reverse()] }]
        : [],
    ),
  );
}

function trains({ trueTrains, authorities }: Analysis, { x, y }: Axes): Shape[] {
  const courses = groupBy(trueTrains, ({ train, part }) => `${train} ${part}`);
  const ends = groupBy(authorities, ({ train }) => String(train)).map((sent): Shape => {
    const until = trueTrains.findLast(({ train }) => train === sent[0]!.train)?.time ?? 0;
    const steps = sent.flatMap(({ time, end }, index): Point[] => [
      [x(time), y(end)],
      [x(sent[index + 1]?.time ?? Math.max(time, until)), y(end)],
    ]);
    return { kind: 'line', color: COLORS.green, dashed: true, points: thinned(steps) };
  });
  const bodies = courses.flatMap((course): Shape[] => {
    const { train, part, time, front } = course[0]!;
    const curve = (end: 'front' | 'rear'): Point[] => thinned(course.map((it) => [x(it.time), y(it[end])]));
    const name: Shape = {
      kind: 'text',
      at: [x(time) - 3, y(front) + 3],
      text: String(train),
      anchor: 'end',
      color: COLORS.blue,
      size: 8,
    };
    return [
      { kind: 'line', color: COLORS.blue, width: 1.6, points: curve('front') },
      { kind: 'line', color: COLORS.blue, width: 0.6, points: curve('rear') },
      ...(part === undefined && courses.length <= 12 ? [name] : []),
    ];
  });
  return [...ends, ...bodies];
}

function landmarks({ site }: Analysis, low: number, high: number, { y }: Axes): Shape[] {
  const areas = [...site.radioHoles, ...site.exclusionAreas, ...site.shuntingAreas, ...site.reversingAreas];
  const marks = [
    ...[...site.points, ...site.levelBorders, ...site.handoverBorders].map(({ id, at }) => ({ id, from: at, to: at })),
    ...areas,
  ].filter(({ from, to }) => to >= low && from <= high);
  let free = -Infinity;
  return marks
    .map(({ id, from, to }) => ({ id, top: y(to), bottom: y(from) }))
    .sort((a, b) => a.top + a.bottom - b.top - b.bottom)
    .flatMap(({ id, top, bottom }): Shape[] => {
      const mark =
        top === bottom
          ? line([LEFT, top], [RIGHT + 6, top], COLORS.muted, true)
          : box(RIGHT + 2, top, 4, bottom - top, COLORS.muted);
      const at = Math.max((top + bottom) / 2 + 3, free);
      free = at + 10;
      return at > BOTTOM + 6
        ? [mark]
        : [
            mark,
            {
              kind: 'text',
              at: [RIGHT + 9, at],
              text: fitted(id, WIDTH - RIGHT - 10, 9),
              size: 9,
              color: COLORS.muted,
            },
          ];
    });
}

function legend(): Shape[] {
  const keys: [string, (left: number) => Shape][] = [
    ['true front and rear end', (left) => line([left, 10], [left + 14, 10], COLORS.blue)],
    ['end of authority', (left) => line([left, 10], [left + 14, 10], COLORS.green, true)],
    ...Object.entries(STATUS_COLORS).map(([name, color]): (typeof keys)[number] => [
      name,
      (left) => box(left, 6, 14, 8, color),
    ]),
  ];
  return keys.flatMap(([text, key], index): Shape[] => {
    const left = LEFT + keys.slice(0, index).reduce((sum, [name]) => sum + 34 + 5.2 * name.length, 0);
    return [key(left), { kind: 'text', at: [left + 18, 14], text, color: COLORS.muted }];
  });
}

/** Leaves out the tracks that no train was on or was given, since their status would seem to lie in a train's way. */
function onUsedTracks(analysis: Analysis): Analysis {
  const { site, trueTrains, trackStatus } = analysis;
  const used = new Set(trueTrains.flatMap(({ tracks }) => tracks));
  for (const { train, stretches } of trackStatus)
    if (train !== undefined) for (const { track } of stretches) used.add(track);
  if (used.size === 0) return analysis;
  const kept = <T extends { track: string }>(items: T[]): T[] => items.filter(({ track }) => used.has(track));
  const lists = [
    'radioHoles',
    'exclusionAreas',
    'shuntingAreas',
    'reversingAreas',
    'levelBorders',
    'handoverBorders',
  ] as const;
  return {
    ...analysis,
    site: { ...site, ...Object.fromEntries(lists.map((list) => [list, kept<{ track: string }>(site[list])])) },
    trackStatus: trackStatus.map((area) => ({ ...area, stretches: kept(area.stretches) })),
  };
}

/** Trains, authorities and track status over time. Tracks that lie side by side share their chainage. */
export function timeDistanceChart(record: RunRecord, result: RunResult): Drawing | undefined {
  const whole = analyse(record);
  const analysis = whole && onUsedTracks(whole);
  const end = (record.log.at(-1)?.time ?? 0) / 1000;
  if (!analysis || end === 0) return undefined;
  const { site, trueTrains, authorities } = analysis;
  const used = [...trueTrains.flatMap(({ front, rear }) => [front, rear]), ...authorities.map((it) => it.end)];
  const shown = used.length > 0 ? used : site.tracks.flatMap(({ from, to }) => [from, to]);
  const low = shown.reduce((a, b) => Math.min(a, b)) - MARGIN;
  const high = shown.reduce((a, b) => Math.max(a, b)) + MARGIN;
  const axes: Axes = {
    x: (seconds) => LEFT + (seconds / end) * (RIGHT - LEFT),
    y: (at) => BOTTOM - ((Math.min(high, Math.max(low, at)) - low) / (high - low)) * (BOTTOM - TOP),
  };
  const { x, y } = axes;
  const failures = result.steps
    .filter(({ verdict }) => verdict === 'failed')
    .map((step) => x(record.log[placeOf(record, result, step)]!.time / 1000));
  const shapes: Shape[] = [
    ...legend(),
    ...statusBands(analysis, end, axes),
    ...ticks(low, high, 8).flatMap((at): Shape[] => [
      line([LEFT - 3, y(at)], [LEFT, y(at)], COLORS.muted),
      { kind: 'text', at: [LEFT - 6, y(at) + 3], text: `${at} m`, anchor: 'end', color: COLORS.muted },
    ]),
    ...ticks(0, end, 10).flatMap((time): Shape[] => [
      line([x(time), BOTTOM], [x(time), BOTTOM + 3], COLORS.muted),
      { kind: 'text', at: [x(time), BOTTOM + 15], text: `${time} s`, anchor: 'middle', color: COLORS.muted },
    ]),
    {
      kind: 'line',
      color: COLORS.muted,
      points: [
        [LEFT, TOP],
        [LEFT, BOTTOM],
        [RIGHT, BOTTOM],
      ],
    },
    ...landmarks(analysis, low, high, axes),
    ...trains(analysis, axes),
    ...failures.map((at) => line([at, TOP - 2], [at, BOTTOM], COLORS.red, true)),
    ...failures
      .toSorted((a, b) => a - b)
      .slice(0, 1)
      .map((at): Shape => ({
        kind: 'text',
        at: [at, TOP - 6],
        text: 'failed',
        color: COLORS.red,
        anchor: 'middle',
        bold: true,
      })),
  ];
  return { title: 'Trains, authorities and track status over time', width: WIDTH, height: BOTTOM + 24, shapes };
}

export type Point = readonly [x: number, y: number];

export type Shape =
  | { kind: 'line'; points: readonly Point[]; color: string; width?: number; dashed?: boolean }
  | { kind: 'area'; points: readonly Point[]; color: string }
  /** `at` is on the baseline. */
  | { kind: 'text'; at: Point; text: string; color?: string; size?: number; anchor?: 'middle' | 'end'; bold?: boolean };

/** A chart as plain shapes, which become SVG or part of a PDF. The origin is top left. */
export interface Drawing {
  title: string;
  width: number;
  height: number;
  shapes: Shape[];
}

/** A drawing of this width fills a page's, and one of up to `PAGE_HEIGHT` fits on it. */
export const WIDTH = 720;
export const PAGE_HEIGHT = 960;
export const TEXT_SIZE = 10;

export const COLORS = {
  ink: '#1c2430',
  muted: '#5c6775',
  grid: '#dde2e8',
  band: '#eef1f5',
  blue: '#1759b3',
  green: '#1a7a3c',
  amber: '#a86200',
  red: '#c0262d',
  violet: '#6b3fb5',
} as const;

export function line(from: Point, to: Point, color: string, dashed = false): Shape {
  return { kind: 'line', points: [from, to], color, dashed };
}

export function box(x: number, y: number, width: number, height: number, color: string): Shape {
  // prettier-ignore
  return { kind: 'area', points: [[x, y], [x + width, y], [x + width, y + height], [x, y + height]], color };
}

/** Its base is centred on the point, and its tip lies by (dx, dy) from there. */
export function triangle([x, y]: Point, dx: number, dy: number, color: string): Shape {
  // prettier-ignore
  return { kind: 'area', points: [[x - dy / 2, y + dx / 2], [x + dx, y + dy], [x + dy / 2, y - dx / 2]], color };
}

/** Cuts a text to about this width. */
export function fitted(text: string, width: number, size = TEXT_SIZE): string {
  const most = Math.max(2, Math.floor(width / (0.56 * size)));
  const characters = [...text.replace(/\s+/g, ' ')];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : characters.join('');
}

/** Round values from `low` to `high`, about `count` of them. */
export function ticks(low: number, high: number, count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}

/** Leaves out the points that lie on a straight line between their neighbours, within a fraction of a pixel. */
export function thinned(points: readonly Point[]): Point[] {
  const kept: Point[] = points.slice(0, 1);
  let heading: Point | undefined;
  let last: Point | undefined;
  for (const point of points.slice(1)) {
    const from = kept.at(-1)!;
    const [dx, dy] = [point[0] - from[0], point[1] - from[1]];
    if (heading && last) {
      const aside = Math.abs(dx * heading[1] - dy * heading[0]);
      const onward = (point[0] - last[0]) * heading[0] + (point[1] - last[1]) * heading[1];
      if (aside > 0.3 || onward < 0) {
        kept.push(last);
        heading = undefined;
      }
    }
    const [x, y] = kept.at(-1)!;
    const length = Math.hypot(point[0] - x, point[1] - y);
    if (!heading && length > 0.3) heading = [(point[0] - x) / length, (point[1] - y) / length];
    last = point;
  }
  return last ? [...kept, last] : kept;
}

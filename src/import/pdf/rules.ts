import { groupsAlong, transform, type Matrix, type Point } from '../geometry';
import type { Page, Rule } from './page';

type Rules = Pick<Page, 'horizontals' | 'verticals'>;

/** Lines that come this near, in points, meet. */
export const NEAR = 1.6;
const THICKEST = 3.2;

/** pdf.js's codes within a path are move, line, two kinds of curve, and close; these are their numbers of operands. */
const OPERANDS = [2, 2, 6, 4, 0];
const [MOVE, LINE, CLOSE] = [0, 1, 4];

/** Adds the ruling lines of a path: the straight edges that are stroked, or a thin box that is filled, as Word draws them. */
export function addRules(rules: Rules, path: ArrayLike<number>, matrix: Matrix, stroked: boolean): void {
  let points: Point[] = [];
  const finish = (): void => {
    if (!stroked && points.length > 3) addBox(rules, points, THICKEST);
    points = [];
  };
  for (let at = 0; at < path.length; at++) {
    const code = path[at] ?? CLOSE;
    at += OPERANDS[code] ?? 0;
    if (code === MOVE) finish();
    const point = code === CLOSE ? points[0] : transform(matrix, path[at - 1] ?? 0, path[at] ?? 0);
    const last = points.at(-1);
    if (stroked && last && point && (code === LINE || code === CLOSE)) addBox(rules, [last, point], 0.5);
    if (point) points.push(point);
  }
  finish();
}

function addBox({ horizontals, verticals }: Rules, points: Point[], thickest: number): void {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
  }
  const [width, height] = [right - left, bottom - top];
  if (height <= thickest && width > thickest) horizontals.push({ at: (top + bottom) / 2, from: left, to: right });
  if (width <= thickest && height > thickest) verticals.push({ at: (left + right) / 2, from: top, to: bottom });
}

/** Joins the pieces that borders are drawn in. The result is sorted by `at`. */
export function joined(rules: Rule[]): Rule[] {
  return groupsAlong(
    rules,
    (rule) => rule.at,
    () => NEAR,
  ).flatMap((group) => {
    const lines: Rule[] = [];
    for (const { from, to } of group.toSorted((a, b) => a.from - b.from)) {
      const last = lines.at(-1);
      if (last && from <= last.to + 2 * NEAR) last.to = Math.max(last.to, to);
      else lines.push({ at: group[0]?.at ?? 0, from, to });
    }
    return lines;
  });
}

export function reaches(rule: Rule, position: number): boolean {
  return position >= rule.from - NEAR && position <= rule.to + NEAR;
}

import { groupsAlong } from '../geometry';
import type { Row, Span } from '../tables/row';
import { cellText, linesOf } from './lines';
import type { Page, Rule, Word } from './page';
import { joined, NEAR, reaches } from './rules';

/** A row of cells, found by ruling lines or by alignment. */
export type PageRow = Pick<Row, 'cells' | 'prose'>;
type RuledRow = PageRow & { top: number };

interface Box extends Span {
  words: Word[];
  /** The cell in the band above that this one is the lower part of. */
  above?: Box;
}

/** The strip between two heights at which a ruling line lies or ends. */
interface Band {
  top: number;
  bottom: number;
  boxes: Box[];
}

/** The rows of a page's ruled tables, and the words that lie in none. */
export function ruledRows(page: Page): { rows: RuledRow[]; loose: Word[] } {
  const bands = bandsOf(page);
  const loose: Word[] = [];
  for (const word of page.words) {
    const [x, y] = [(word.left + word.right) / 2, word.y - word.size / 3];
    const band = bands.find(({ top, bottom }) => y >= top && y < bottom);
    const box = band?.boxes.find(({ right }) => x < right);
    ((box?.above ?? box)?.words ?? loose).push(word);
  }

  const rows: RuledRow[] = [];
  for (const { top, boxes } of bands) {
    // Text to the left and right of the outer lines belongs to the row too: some tables box one column only.
    const kept = boxes.filter((box, index) => (index > 0 && index < boxes.length - 1) || box.words.length > 0);
    const lines = kept.map((box) => linesOf(box.words));
    const isList = (cell: (typeof lines)[number]): boolean =>
      cell.length > 1 && cell.length === lines[0]?.length && cell.every(({ text }) => /^\d+$/.test(text));
    if (lines.some(isList)) {
      // A column of numbers in one cell: the table has no lines between its rows.
      for (const word of kept.flatMap((box) => box.words)) loose.push(word);
    } else if (lines.some(({ length }) => length > 0)) {
      const cells = kept.map(({ left, right }, index) => ({
        text: cellText(lines[index] ?? [], { left, right }, page.keepsSpaces),
        span: { left, right },
      }));
      rows.push({ top, cells });
    }
  }
  return { rows, loose };
}

function bandsOf(page: Page): Band[] {
  const meet = (a: Rule, b: Rule): boolean => reaches(a, b.at) && reaches(b, a.at);
  // Underlines and change bars meet no line of the other direction.
  const allHorizontals = joined(page.horizontals);
  const verticals = joined(page.verticals).filter((rule) => allHorizontals.some((other) => meet(rule, other)));
  const horizontals = allHorizontals.filter((rule) => verticals.some((other) => meet(rule, other)));
  const edges = [...horizontals.map(({ at }) => at), ...verticals.flatMap(({ from, to }) => [from, to])];
  const heights = groupsAlong(
    edges,
    (y) => y,
    () => 2 * NEAR,
  );

  const bands: Band[] = [];
  for (const [index, height] of heights.entries()) {
    const [top = 0] = height;
    const [bottom] = heights[index + 1] ?? [];
    if (bottom === undefined) break;
    const middle = (top + bottom) / 2;
    const crossing = verticals.filter(({ from, to }) => from < middle && to > middle).map(({ at }) => at);
    const borders = groupsAlong(
      crossing,
      (x) => x,
      () => 2 * NEAR,
    ).map(([x = 0]) => x);
    if (borders.length < 2) continue;

    const lids = horizontals.filter(({ at }) => height.includes(at));
    const upper = bands.at(-1)?.bottom === top ? bands.at(-1)?.boxes.slice(1, -1) : undefined;
    const boxes = [0, ...borders].map((left, column): Box => {
      const right = borders[column] ?? page.width;
      const closed = lids.some((lid) => reaches(lid, (left + right) / 2));
      const above = closed
        ? undefined
        : upper?.find((box) => Math.abs(box.left - left) + Math.abs(box.right - right) < 2 * NEAR);
      return { left, right, words: [], above: above?.above ?? above };
    });
    bands.push({ top, bottom, boxes });
  }
  return bands;
}

import { least } from '../geometry';
import { overlap, type Span } from '../tables/row';
import type { PageRow } from './grid';
import { cellText, linesOf, piecesOf, type Line } from './lines';
import type { Word } from './page';

/** The lines of one column, row by row, after those that lie above the first row. */
type Division = Line[][];

/**
 * The rows of a table without ruling lines, under headers that lie at `spans`. Each line of the column `key` makes a
 * row, and the other cells are centred on it or hang from it. Undefined if the lines fit neither way, or both.
 */
export function alignedRows(lines: Line[], spans: Span[], key: number, keepsSpaces: boolean): PageRow[] | undefined {
  const columns = wordsByColumn(lines, spans).map(linesOf);
  const anchors = columns[key] ?? [];
  const readings = [centred, hanging].flatMap((divide) => {
    const divisions = columns.map((column) => divide(column, anchors));
    return divisions.every((division) => division !== undefined) ? [divisions] : [];
  });
  const [first, second] = readings.map(raggedness);
  const differ = readings[0]?.some((column, at) =>
    column.some((cell, row) => cell.length !== readings[1]?.[at]?.[row]?.length),
  );
  if (first !== undefined && second !== undefined && differ && Math.abs(first - second) < 0.5) return undefined;

  const reading = least(readings, raggedness);
  const extents = columns.map((column, index) => column.reduce(union, spans[index] ?? { left: 0, right: 0 }));
  return (
    reading &&
    [lines[0], ...anchors].map((anchor, row) => ({
      y: anchor?.y ?? 0,
      cells: extents.map((span, column) => ({ text: cellText(reading[column]?.[row] ?? [], span, keepsSpaces), span })),
    }))
  );
}

const union = (a: Span, b: Span): Span => ({ left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) });
const level = (line: Line, y: number): boolean => Math.abs(line.y - y) < line.size * 0.3;

/** The widest gap between two lines of a cell. Rows lie further apart than the lines within them. */
function raggedness(divisions: Division[]): number {
  const gaps = divisions.flat().flatMap((cell) => cell.map((line, index) => line.y - (cell[index - 1] ?? line).y));
  return gaps.reduce((widest, gap) => Math.max(widest, gap), 0);
}

/** A cell reaches as far below its row's key as it begins above it. */
function centred(lines: Line[], anchors: Line[]): Division | undefined {
  const cells: Division = [[]];
  let next = 0;
  for (const [row, anchor] of anchors.entries()) {
    const top = lines[next];
    const begun = top && (top.y < anchor.y || level(top, anchor.y));
    const last = begun ? lines.findIndex((line) => level(line, 2 * anchor.y - top.y)) : next - 1;
    if (begun && (last < next || (lines[last]?.y ?? 0) >= (anchors[row + 1]?.y ?? Infinity))) return undefined;
    cells.push(lines.slice(next, last + 1));
    next = last + 1;
  }
  return next === lines.length ? cells : undefined;
}

/** A cell begins level with its row's key. What lies above the first key is the rest of a row from the page before. */
function hanging(lines: Line[], anchors: Line[]): Division | undefined {
  const cells: Division = [[], ...anchors.map((): Line[] => [])];
  for (const line of lines) {
    const row = anchors.findLastIndex((anchor) => anchor.y < line.y || level(line, anchor.y));
    const anchor = anchors[row];
    if (anchor && cells[row + 1]?.length === 0 && !level(line, anchor.y)) return undefined;
    cells[row + 1]?.push(line);
  }
  return cells;
}

/** Text that overlaps from line to line is one stack, and a stack belongs to the header above it. */
function wordsByColumn(lines: Line[], spans: Span[]): Word[][] {
  const stacks: (Span & { words: Word[] })[] = [];
  for (const piece of lines.flatMap(piecesOf).sort((a, b) => a.left - b.left)) {
    const stack = stacks.at(-1);
    if (stack && piece.left < stack.right) Object.assign(stack, union(stack, piece)).words.push(...piece.words);
    else stacks.push({ left: piece.left, right: piece.right, words: [...piece.words] });
  }

  const columns = spans.map((): Word[] => []);
  const taken = (span?: Span): boolean => !span || stacks.some((stack) => overlap(stack, span) > 0);
  for (const stack of stacks) {
    const above = spans.filter((span) => overlap(span, stack) > 0);
    // Short texts at the left of a wide column miss a header that is centred: they go to the neighbour that has none.
    const beside = [spans.findLast(({ right }) => right <= stack.left), spans.find(({ left }) => left >= stack.right)];
    const free = beside.filter((span) => !taken(span));
    const candidates = [above, free, beside]
      .map((list) => list.filter((span) => span !== undefined))
      .find(({ length }) => length > 0);
    for (const word of stack.words) {
      const span = least(candidates ?? [], (one) => -overlap(one, above.length > 1 ? word : stack));
      if (span) columns[spans.indexOf(span)]?.push(word);
    }
  }
  return columns;
}

import type { Span } from '../tables/row';
import { union, wordsByColumn } from './aligned-columns';
import type { PageRow } from './grid';
import { cellText, linesOf, type Line } from './lines';

/** The lines of one column, row by row. The first and the last are the parts of rows that a page break split. */
type Division = Line[][];
/** A division for each column. */
type Reading = Division[];

const LONGEST_REST = 60;

/**
 * The rows of a table without ruling lines, under headers that lie at `spans`. Each line of the column `key` makes a
 * row, and the other cells are centred on it or hang from it. Undefined if the lines fit no reading, or several.
 */
export function alignedRows(lines: Line[], spans: Span[], key: number, keepsSpaces: boolean): PageRow[] | undefined {
  const columns = wordsByColumn(lines, spans).map(linesOf);
  const anchors = columns[key] ?? [];
  const starts = lines.slice(0, LONGEST_REST).filter((line) => line.y < (anchors[0]?.y ?? -Infinity) + line.size / 2);
  const readings = [
    columns.map((column) => hanging(column, anchors)),
    ...starts.map((start) => columns.map((column) => centred(column, anchors, start.y))),
  ].filter((reading): reading is Reading => !reading.includes(undefined));

  const reading = bestOf(readings);
  const extents = spans.map((span, index) => columns[index]?.reduce(union, span) ?? span);
  return reading?.[key]?.map((_, row) => ({
    cells: extents.map((span, column) => ({ text: cellText(reading[column]?.[row] ?? [], span, keepsSpaces), span })),
  }));
}

/** Rows lie further apart than the lines within a cell. Where they do not, a reading with no split row wins. */
function bestOf(readings: Reading[]): Reading | undefined {
  const scores = readings.map(blur);
  const best = readings.filter((_, index) => (scores[index] ?? 0) < Math.min(...scores) + 0.5);
  const whole = best.filter((reading) => reading.every((cells) => !cells[0]?.length && !cells.at(-1)?.length));
  const left = whole.length > 0 ? whole : best;
  const shapes = new Set(left.map((reading) => reading.flatMap((cells) => cells.map(({ length }) => length)).join()));
  return shapes.size === 1 ? left[0] : undefined;
}

/** The widest gap within a cell, less the narrowest between two cells of a column. */
function blur(reading: Reading): number {
  let [within, between] = [0, Infinity];
  for (const cells of reading) {
    let above = -Infinity;
    for (const cell of cells) {
      for (const [index, { y, size }] of cell.entries()) {
        within = Math.max(within, index > 0 ? y - above : 0, size * 1.3);
        if (index === 0) between = Math.min(between, y - above);
        above = y;
      }
    }
  }
  return within - Math.min(between, 2 * within);
}

const level = (line: Line, y: number): boolean => Math.abs(line.y - y) < line.size * 0.3;
const above = (line: Line, y: number): boolean => line.y < y && !level(line, y);

/** From the height `start` on, a cell reaches as far below its row's key as it begins above it. */
function centred(lines: Line[], anchors: Line[], start: number): Division | undefined {
  const rest = lines.filter((line) => above(line, start));
  const cells = [rest];
  let next = rest.length;
  for (const [row, anchor] of anchors.entries()) {
    const top = lines[next];
    const begun = top && !above(anchor, top.y);
    const last = begun ? lines.findIndex((line) => level(line, 2 * anchor.y - top.y)) : next - 1;
    if (begun && (last < next || (lines[last]?.y ?? 0) >= (anchors[row + 1]?.y ?? Infinity))) return undefined;
    cells.push(lines.slice(next, last + 1));
    next = last + 1;
  }
  return [...cells, lines.slice(next)];
}

/** A cell begins level with its row's key. */
function hanging(lines: Line[], anchors: Line[]): Division | undefined {
  const cells: Division = [[], ...anchors.map((): Line[] => []), []];
  for (const line of lines) {
    const row = anchors.findLastIndex((anchor) => !above(line, anchor.y));
    const anchor = anchors[row];
    if (anchor && cells[row + 1]?.length === 0 && !level(line, anchor.y)) return undefined;
    cells[row + 1]?.push(line);
  }
  return cells;
}

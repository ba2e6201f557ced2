import { least } from '../geometry';
import type { Vocabulary } from '../spellings';
import { overlap, type Span } from '../tables/row';
import { tableWithHeader } from '../tables/sections';
import { normalise } from '../text';
import { union } from './aligned-columns';
import { piecesOf, type Line } from './lines';

export interface HeaderCell {
  text: string;
  span: Span;
}

/** In lines. */
export const TALLEST_HEADER = 5;

/** The header without ruling lines that begins at `lines[0]`, if one does, and how many lines it takes. */
export function headerAt(lines: Line[], vocabulary: Vocabulary): { cells: HeaderCell[]; length: number } | undefined {
  const known = (line: Line): number => piecesOf(line).filter(({ text }) => vocabulary.isHeaderText(text)).length;
  const isPart = (line: Line, index: number): boolean =>
    known(line) > piecesOf(line).length / 2 && line.y - (lines[index - 1] ?? line).y < line.size * 2.5;
  const end = lines.findIndex((line, index) => !isPart(line, index));
  const length = end < 0 ? lines.length : end;
  const cells = cellsOf(lines.slice(0, length).flatMap(piecesOf), vocabulary);
  return tableWithHeader(
    cells.map(({ text }) => text),
    vocabulary,
  )
    ? { cells, length }
    : undefined;
}

/** Pieces above one another are one header. Previous and Next go before the headers that lie under them. */
function cellsOf(pieces: Line[], vocabulary: Vocabulary): HeaderCell[] {
  const is = (text: string, ...columns: string[]): boolean => columns.includes(vocabulary.column(text) ?? '');
  const groups = pieces.filter(({ text }) => is(text, 'previous', 'next'));
  const cells: HeaderCell[] = [];
  for (const { text, left, right } of pieces.filter((piece) => !groups.includes(piece))) {
    const above = cells.find(({ span }) => overlap(span, { left, right }) > 0);
    if (!above) cells.push({ text, span: { left, right } });
    else
      Object.assign(above, {
        text: `${above.text} ${text}`,
        span: union(above.span, { left, right }),
      });
  }
  return cells
    .map(({ text, span }) => {
      const group = is(text, 'levels', 'modes') ? least(groups, (one) => -overlap(one, span)) : undefined;
      if (!group) return { text: normalise(text), span };
      const when = is(group.text, 'previous') ? 'Previous' : 'Next';
      return { text: `${when} ${is(text, 'levels') ? 'Levels' : 'Modes'}`, span };
    })
    .sort((a, b) => a.span.left - b.span.left);
}

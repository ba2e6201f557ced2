import { FETCH_AGAIN, quote, refuse } from '../refusal';
import { addSpelling, headerOf, type Column, type Vocabulary } from '../spellings';
import { overlap, textsOf, type Cell, type Row } from './row';

export interface Heading extends Cell {
  /** Absent for a header that is not known. */
  column?: Column;
}

const UNDER: Partial<Record<Column, Partial<Record<Column, Column>>>> = {
  previous: { levels: 'previousLevels', modes: 'previousModes' },
  next: { levels: 'nextLevels', modes: 'nextModes' },
};

/** The second row of a header: Levels and Modes, under Previous and Next. */
export function isSubHeader(row: Row, vocabulary: Vocabulary): boolean {
  return row.cells.every(({ text }) => !text || ['levels', 'modes'].includes(vocabulary.column(text) ?? ''));
}

/** The columns of a table, left to right. */
export function headingsOf(header: Row, subHeaders: Row[], vocabulary: Vocabulary): Heading[] {
  const below = subHeaders.flatMap((row) => row.cells).filter((cell) => cell.text);
  const isGroup = (cell?: Cell): boolean => (vocabulary.column(cell?.text ?? '') ?? '') in UNDER;
  return header.cells.flatMap((cell, index): Heading[] => {
    const column = vocabulary.column(cell.text);
    const group = column && UNDER[column];
    if (!group) return !cell.text && isGroup(header.cells[index - 1]) ? [] : [{ ...cell, column }];
    return below.splice(0, 2).map((sub) => ({ ...sub, column: group[vocabulary.column(sub.text) ?? column] }));
  });
}

export function requireColumns(headings: Heading[], needed: Column[], header: Row): void {
  const missing = needed.find((column) => !headings.some((heading) => heading.column === column));
  if (!missing) return;
  const found = textsOf(header).filter(Boolean).map(quote).join(', ');
  refuse(header.place, `no column "${headerOf(missing)}" is among ${found}`, addSpelling(`headers.${missing}`));
}

/** A row's text under each heading: by count, or else by where its cells lie. */
export function textsUnder(headings: Heading[], row: Row): string[] {
  const texts = textsOf(row);
  if (texts.length >= headings.length && !texts.slice(headings.length).some(Boolean)) return texts;
  const placed = headings.map(() => '');
  for (const { text, span } of row.cells.filter((cell) => cell.text)) {
    const shares = headings.map((heading) => (span && heading.span ? overlap(span, heading.span) : 0));
    const index = shares.indexOf(Math.max(...shares));
    if (!span || placed[index] || (shares[index] ?? 0) <= 0) {
      const cause = `the row ${quote(texts.join(' | '))} has ${texts.length} cells, and its table ${headings.length} columns`;
      refuse(row.place, cause, `Mend the row. If the file is cut off here: ${FETCH_AGAIN.toLowerCase()}`);
    }
    placed[index] = text;
  }
  return placed;
}

import { FETCH_AGAIN, quote, refuse } from '../refusal';
import type { Place } from '../sequence';
import { addSpelling, headerOf, type Column, type Vocabulary } from '../spellings';
import { headingsOf, isSubHeader, requireColumns, textsUnder, type Heading } from './columns';
import { loneText, textsOf, type Row } from './row';
import { tableWithHeader, type Section } from './sections';

/** One row of a table, by column. */
export interface Entry {
  cells: Partial<Record<Column, string>>;
  /** The cells of columns that are not known, each after its header. */
  others: string[];
  /** The last row above that divides the table, such as "Feature 5040300: Test Case 7". */
  divider?: string;
  place: Place;
  page?: number;
}

export interface TableShape {
  /** The column that no whole row leaves empty. */
  key: Column;
  needed: Column[];
  divider?: RegExp;
}

/** The rows of a section's table, with repeated headers left out, and rows that a page break split made whole. */
export function entriesOf(section: Section, shape: TableShape, vocabulary: Vocabulary): Entry[] {
  const { rows } = section;
  const entries: Entry[] = [];
  let headings: Heading[] | undefined;
  let divider: string | undefined;
  for (const [index, row] of rows.entries()) {
    if (shape.divider?.test(loneText(row) ?? '')) {
      divider = loneText(row);
    } else if (row.prose || isSubHeader(row, vocabulary)) {
      continue;
    } else if (tableWithHeader(textsOf(row), vocabulary) || (!headings && !loneText(row))) {
      const subHeaders = rows.slice(index + 1, index + 4).filter((below) => isSubHeader(below, vocabulary));
      headings = headingsOf(row, subHeaders, vocabulary);
      requireColumns(headings, [shape.key, ...shape.needed], row);
    } else if (headings) {
      entries.push(entryOf(row, headings, divider));
    }
  }
  if (!headings) refuse(section.place, `${quote(section.caption)} has no table under it`, FETCH_AGAIN);
  return joinSplitRows(entries, shape.key);
}

function entryOf(row: Row, headings: Heading[], divider: string | undefined): Entry {
  const texts = textsUnder(headings, row);
  const cells: Entry['cells'] = {};
  const others: string[] = [];
  for (const [index, { column, text: header }] of headings.entries()) {
    const text = texts[index] ?? '';
    if (column && !(column in cells)) cells[column] = text;
    else if (text) others.push(`${header}: ${text}`);
  }
  return { cells, others, divider, place: row.place, page: row.page };
}

/** Cells are centred, so the key of a split row may be on either side of the page break. */
function joinSplitRows(entries: Entry[], key: Column): Entry[] {
  const whole: Entry[] = [];
  for (const [index, entry] of entries.entries()) {
    const last = whole.at(-1);
    const newPage = entry.page !== entries[index - 1]?.page;
    if (last && newPage && !(last.cells[key] && entry.cells[key])) append(last, entry);
    else whole.push(entry);
  }
  const keyless = whole.find((entry) => !entry.cells[key]);
  if (keyless) {
    const cause = `the row ${quote(Object.values(keyless.cells).join(' | '))} has nothing under "${headerOf(key)}"`;
    refuse(
      keyless.place,
      cause,
      `Fill the cell in. If the row is a caption: ${addSpelling('captions').replace('If', 'if')}`,
    );
  }
  return whole;
}

function append(entry: Entry, rest: Entry): void {
  for (const [column, text] of Object.entries(rest.cells) as [Column, string][]) {
    entry.cells[column] = `${entry.cells[column] ?? ''} ${text}`.trim();
  }
  entry.others.push(...rest.others);
}

import { quote, refuse } from '../refusal';
import type { Place } from '../sequence';
import { addSpelling, type Title, type Vocabulary } from '../spellings';
import { loneText, textsOf, type Row } from './row';

/** A caption and the rows up to the next one. What comes before the first caption is the `front`. */
export interface Section {
  kind: Title | 'variables' | 'front';
  caption: string;
  place: Place;
  rows: Row[];
}

export const MEDIA = ['loop', 'radio', 'balise', 'packet'] as const;

type TableKind = 'steps' | 'variables' | 'dmiEvents' | 'conditions';

/** The kind of table that has these texts as its header, if there is one. */
export function tableWithHeader(texts: string[], vocabulary: Vocabulary): TableKind | undefined {
  const columns = new Set(texts.map((text) => vocabulary.column(text)));
  if (columns.has('state') || columns.has('interfaceState')) return 'conditions';
  if (columns.has('step') && (columns.has('eventId') || columns.has('delay'))) return 'dmiEvents';
  if (columns.has('step') && columns.has('description')) return 'steps';
  if (columns.has('variable') && (columns.has('length') || columns.has('value'))) return 'variables';
  return undefined;
}

/** A caption may wrap, or have a title under it. */
const CAPTION_LINES = 3;

/** Cuts a document at its captions. Where one table ends and the next begins on the page does not matter. */
export function sectionsOf(file: string, allRows: Row[], vocabulary: Vocabulary): Section[] {
  let section: Section = { kind: 'front', caption: '', place: allRows[0]?.place ?? { file, at: 'start' }, rows: [] };
  const sections = [section];
  const open = (kind: Section['kind'], caption: string, place: Place): void => {
    section = { kind, caption, place, rows: [] };
    sections.push(section);
  };

  for (const row of allRows.filter(({ cells }) => cells.some((cell) => cell.text))) {
    const text = loneText(row) ?? '';
    const title = vocabulary.title(text);
    if (title) {
      const repeated = title === section.kind && title !== 'testCase' && row.page !== section.rows.at(-1)?.page;
      if (!repeated) open(title, text, row.place);
      continue;
    }
    const table = tableWithHeader(textsOf(row), vocabulary);
    if (table === 'variables') {
      const caption = takeCaption(section, vocabulary);
      if (caption[0]) open(table, caption.map(loneText).join(' ').replaceAll('\n', ' '), caption[0].place);
      else if (!continuesOnNewPage(section, row)) refuseWithoutCaption(section, row);
    } else if ((table === 'steps' || table === 'dmiEvents') && table !== section.kind) {
      open(table, '', row.place);
    }
    section.rows.push(row);
  }
  for (const each of sections) checkNoStrayCaption(each, vocabulary);
  return sections;
}

/** A caption that found no header would leave its message out, or add it to the table above. */
function checkNoStrayCaption({ kind, caption, rows }: Section, vocabulary: Vocabulary): void {
  if (kind === 'front' || kind === 'method') return;
  for (const row of rows) {
    const text = loneText(row) ?? '';
    const repeated = kind === 'variables' && text.startsWith(caption);
    if (repeated || !/^\p{L}+ \d+ ?:/u.test(text) || vocabulary.stepsNamed(text).length === 0) continue;
    if (!MEDIA.some((word) => vocabulary.mentions(text, word))) continue;
    const cause = `${quote(text)} is not followed by the headers Variable, Length and Value`;
    refuse(row.place, cause, `Check that the document is whole. ${addSpelling('headers')}`);
  }
}

/** Removes, from the end of a section, the lines that are the caption of the table that follows. */
function takeCaption({ rows }: Section, vocabulary: Vocabulary): Row[] {
  for (let count = 1; count <= CAPTION_LINES; count++) {
    const row = rows.at(-count);
    const text = row && loneText(row);
    if (!text) break;
    if (vocabulary.stepsNamed(text).length > 0) return rows.splice(-count);
  }
  return [];
}

function continuesOnNewPage(section: Section, header: Row): boolean {
  return section.kind === 'variables' && section.rows.findLast((row) => !row.prose)?.page !== header.page;
}

function refuseWithoutCaption(section: Section, header: Row): never {
  const above = section.rows.at(-1);
  const found = above ? `; above it stands ${quote(textsOf(above).join(' '))}` : '';
  const cause = `this table of variables has no caption that names its step, as "Step 2: Radio Message 24" does${found}`;
  refuse(header.place, cause, addSpelling('headers.step'));
}

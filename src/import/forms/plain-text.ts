import { FETCH_AGAIN, refuse, refuseFile } from '../refusal';
import type { Vocabulary } from '../spellings';
import type { Row } from '../tables/row';
import { normalise } from '../text';

interface Line {
  text: string;
  opensCell: boolean;
  afterBlank: boolean;
  number: number;
}

/**
 * The text form: a tab begins each cell, and a blank line before that tab begins a row. A line with no tab is a further
 * paragraph of the cell above, or a heading between two tables.
 */
export function rowsOfText(file: string, text: string, vocabulary: Vocabulary): Row[] {
  const lines = linesOf(text);
  if (!lines.some((line) => line.opensCell)) {
    const cause = lines.length
      ? 'no line begins with a tab, as each cell of a table does in the text form'
      : 'it is empty';
    refuseFile(file, cause, 'Give a whole Subset-076 document, with its tabs kept');
  }
  const rows: Row[] = [];
  for (const [index, line] of lines.entries()) {
    const place = { file, at: `line ${line.number}` };
    const last = rows.at(-1);
    const open = last?.prose ? undefined : last?.cells;
    const cell = open?.at(-1);
    if (line.opensCell && open && !line.afterBlank) open.push({ text: line.text });
    else if (line.opensCell) rows.push({ cells: [{ text: line.text }], place });
    else if (cell && !isHeading(line, nextWithText(lines, index), vocabulary))
      cell.text = `${cell.text}\n${line.text}`.trim();
    else rows.push({ cells: [{ text: line.text }], place, prose: true });
  }
  checkLastLine(file, text, lines.at(-1));
  return rows;
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let afterBlank = false;
  for (const [index, raw] of text.split('\n').entries()) {
    const line: Line = { text: normalise(raw), opensCell: raw.startsWith('\t'), afterBlank, number: index + 1 };
    afterBlank = !line.text && !line.opensCell;
    if (!afterBlank) lines.push(line);
  }
  return lines;
}

function nextWithText(lines: Line[], index: number): Line | undefined {
  let next = index + 1;
  while (lines[next]?.text === '') next++;
  return lines[next];
}

function isHeading(line: Line, next: Line | undefined, vocabulary: Vocabulary): boolean {
  const title = vocabulary.title(line.text);
  if (!title && vocabulary.stepsNamed(line.text).length === 0) return false;
  if (title && !next?.opensCell) return true;
  return Boolean(next?.opensCell && (vocabulary.column(next.text) ?? (title && vocabulary.title(next.text))));
}

/** Without a final line end, only a dash or a full stop shows that the last cell is whole. */
function checkLastLine(file: string, text: string, last: Line | undefined): void {
  const unended = text.slice(text.lastIndexOf('\n') + 1);
  if (!last || !/[^ ]/.test(unended) || /^-$|\.$/.test(last.text)) return;
  const cause = 'the file ends in the middle of a line, so it may be cut off';
  refuse({ file, at: `line ${last.number}` }, cause, `${FETCH_AGAIN}; if it is whole, end its last line`);
}

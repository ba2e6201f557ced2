import { groupsAlong } from '../geometry';
import type { Span } from '../tables/row';
import { normalise } from '../text';
import type { Word } from './page';
import { WORD_GAP } from './words';

/** Words on one baseline, left to right. */
export interface Line extends Span {
  words: Word[];
  text: string;
  y: number;
  size: number;
}

/** In font sizes: a wider gap parts two cells. */
const CELL_GAP = 0.75;
/** In font sizes: subscripts lie nearer to their line than this, and a centred cell's lines half a line off. */
const SAME_LINE = 0.4;

export function lineOf(unsorted: Word[]): Line {
  const words = unsorted.toSorted((a, b) => a.left - b.left);
  const line = { words, text: '', left: Infinity, right: -Infinity, y: 0, size: 0 };
  for (const [index, word] of words.entries()) {
    const last = words[index - 1];
    if (last && (last.spaceAfter || word.left - last.right > word.size * WORD_GAP)) line.text += ' ';
    line.text += word.text;
    line.left = Math.min(line.left, word.left);
    line.right = Math.max(line.right, word.right);
    if (word.size > line.size) [line.y, line.size] = [word.y, word.size];
  }
  return line;
}

export function linesOf(words: Word[]): Line[] {
  return groupsAlong(
    words,
    (word) => word.y,
    (word) => word.size * SAME_LINE,
  ).map(lineOf);
}

/** A line cut at its wide gaps. */
export function piecesOf({ words }: Line): Line[] {
  const pieces: Word[][] = [];
  for (const [index, word] of words.entries()) {
    if (word.left - (words[index - 1]?.right ?? -Infinity) > word.size * CELL_GAP) pieces.push([]);
    pieces.at(-1)?.push(word);
  }
  return pieces.map(lineOf);
}

/** The text of a cell that reaches over `span`, with the lines that were wrapped joined again. */
export function cellText(lines: Line[], span: Span, keepsSpaces: boolean): string {
  const padding = lines.reduce((least, line) => Math.min(least, line.left - span.left, line.size * 0.75), Infinity);
  const room = span.right - span.left - 2 * Math.max(padding, 0);
  return normalise(
    lines.map((line, index) => line.text + breakAfter(line, lines[index + 1], room, keepsSpaces)).join(''),
  );
}

/**
 * A PDF does not mark paragraphs. A line ends one if the next word would have fitted on it or lies far below, or if it
 * lacks the space that wrapped lines have. A word may also be broken, after a sign or where it is wider than its cell.
 */
function breakAfter(line: Line, next: Line | undefined, room: number, keepsSpaces: boolean): string {
  const following = next?.words[0];
  if (!following) return '';
  const free = room - (line.right - line.left);
  if (free > following.right - following.left + line.size * 0.6 || following.y - line.y > line.size * 1.6) return '\n';
  if (line.words.at(-1)?.spaceAfter) return ' ';
  if (/\S[-/]$/.test(line.text)) return '';
  const fillsCell = line.words.length === 1 && free < line.size;
  // A space that would reach past the margin is left out.
  if (keepsSpaces) return fillsCell ? '' : free > line.size * 0.3 ? '\n' : ' ';
  return fillsCell && line.text.includes('_') && /\w$/.test(line.text) ? '' : ' ';
}

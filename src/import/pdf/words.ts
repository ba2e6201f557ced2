import type { Matrix } from '../geometry';
import type { Word } from './page';

export interface Glyph {
  unicode: string;
  width: number;
  isSpace: boolean;
}

export interface TextState {
  size: number;
  /** The part of the font's size that one unit of a glyph's width is. */
  unit: number;
  charSpacing: number;
  wordSpacing: number;
  stretch: number;
}

/** In font sizes: a wider gap between two letters is a space. */
export const WORD_GAP = 0.17;

/** Adds what one operator shows, if it is upright, and returns how far that moved along the line (ISO 32000, 9.4.4). */
export function addWords(words: Word[], glyphs: (Glyph | number)[], state: TextState, matrix: Matrix): number {
  const [scale, slope, , height, origin, y] = matrix;
  const size = Math.abs(state.size * height);
  const upright = scale * state.size > 0 && Math.abs(slope) < Math.abs(scale) / 50 && size > 0;
  let advance = 0;
  for (const glyph of glyphs) {
    if (typeof glyph === 'number') {
      advance -= (glyph / 1000) * state.size * state.stretch;
      continue;
    }
    const left = origin + advance * scale;
    const spacing = state.charSpacing + (glyph.isSpace ? state.wordSpacing : 0);
    const width = glyph.width * state.unit * state.size;
    advance += (width + spacing) * state.stretch;
    if (!upright) continue;

    // Letters may be spaced out a little, but a wide spacing is some programs' way to reach the next cell.
    const inked = width + (Math.abs(spacing) < Math.abs(state.size) * 0.3 ? spacing : 0);
    const right = left + inked * state.stretch * scale;
    const last = words.at(-1);
    const adjoins = last && Math.abs(last.y - y) < size * 0.1 && Math.abs(left - last.right) < size * WORD_GAP;
    if (!glyph.unicode.trim()) {
      if (last && Math.abs(last.y - y) < size * 0.1) last.spaceAfter = true;
    } else if (adjoins && !last.spaceAfter) {
      last.text += glyph.unicode;
      last.right = right;
    } else {
      words.push({ text: glyph.unicode, left, right, y, size, spaceAfter: false });
    }
  }
  return advance;
}

/** Looks at the words after which the text goes on just below and further left. */
export function endsLinesWithSpaces(words: Word[]): boolean {
  const ends = words.filter((word, index) => {
    const next = words[index + 1];
    return next && next.left < word.left && next.y > word.y && next.y - word.y < word.size * 1.4;
  });
  return ends.filter((word) => word.spaceAfter).length > ends.length / 10;
}

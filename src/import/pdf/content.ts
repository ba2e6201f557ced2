import { compose, IDENTITY, toMatrix, translation, type Matrix } from '../geometry';
import type { Page } from './page';
import { addRules } from './rules';
import { addWords, type Glyph, type TextState } from './words';

type Content = Pick<Page, 'words' | 'horizontals' | 'verticals'>;
type Codes = Record<string, number>;

interface Operators {
  fnArray: number[];
  argsArray: unknown[];
}

interface State extends TextState {
  matrix: Matrix;
  leading: number;
  visible: boolean;
}

const INVISIBLE = 3;

/**
 * Follows a page's drawing operators (ISO 32000, 8 and 9). pdf.js's own text content will not do: it joins the texts
 * of neighbouring cells, and does not say where each word ends.
 */
export function contentOf(
  operators: Operators,
  codes: Codes,
  view: Matrix,
  glyphUnit: (font: string) => number,
): Content {
  const content: Content = { words: [], horizontals: [], verticals: [] };
  const saved: State[] = [];
  let state: State = {
    matrix: view,
    size: 0,
    unit: 0,
    charSpacing: 0,
    wordSpacing: 0,
    stretch: 1,
    leading: 0,
    visible: true,
  };
  let line = IDENTITY;
  let text = IDENTITY;

  const moveText = (x: number, y: number): Matrix => (text = line = compose(line, translation(x, y)));
  const save = (): number => saved.push({ ...state });
  const restore = (): State => (state = saved.pop() ?? state);
  const apply = (matrix: ArrayLike<number>): Matrix => (state.matrix = compose(state.matrix, toMatrix(matrix)));
  const setFont = (font: string, size: number): State => Object.assign(state, { size, unit: glyphUnit(font) });
  const named = (...names: string[]): Set<number | undefined> => new Set(names.map((name) => codes[name]));
  const strokes = named('stroke', 'closeStroke', 'fillStroke', 'eoFillStroke', 'closeFillStroke', 'closeEOFillStroke');

  const actions: Record<string, (...args: never[]) => unknown> = {
    save,
    restore,
    transform: (...matrix: number[]) => apply(matrix),
    paintFormXObjectBegin: (matrix: ArrayLike<number> | null) => [save(), apply(matrix ?? IDENTITY)],
    paintFormXObjectEnd: restore,
    setGState: (entries: [string, [string, number]][]) =>
      entries.map(([key, font]) => key === 'Font' && setFont(...font)),
    setFont,
    setCharSpacing: (spacing: number) => (state.charSpacing = spacing),
    setWordSpacing: (spacing: number) => (state.wordSpacing = spacing),
    setHScale: (percent: number) => (state.stretch = percent / 100),
    setLeading: (leading: number) => (state.leading = leading),
    setTextRenderingMode: (mode: number) => (state.visible = (mode & INVISIBLE) !== INVISIBLE),
    beginText: () => (text = line = IDENTITY),
    setTextMatrix: (matrix: ArrayLike<number>) => (text = line = toMatrix(matrix)),
    moveText,
    setLeadingMoveText: (x: number, y: number) => [(state.leading = -y), moveText(x, y)],
    nextLine: () => moveText(0, -state.leading),
    showText: (glyphs: (Glyph | number)[]) => {
      const advance = addWords(state.visible ? content.words : [], glyphs, state, compose(state.matrix, text));
      text = compose(text, translation(advance, 0));
    },
    constructPath: (paint: number, [path]: (ArrayLike<number> | null)[]) => {
      if (path && paint !== codes.endPath) addRules(content, path, state.matrix, strokes.has(paint));
    },
  };

  const byCode = new Map(Object.entries(actions).map(([name, action]) => [codes[name], action]));
  operators.fnArray.forEach((code, index) => byCode.get(code)?.(...((operators.argsArray[index] ?? []) as never[])));
  return content;
}

import { either, inTurn, map, maybe, type Parser, type Refusal } from './parser';
import { keyOf } from './text';

/** Marks that may stand inside a word or be left out: on-board, SA-DATA.Request, driver's. A lost quote reads "?". */
const JOINERS = new Set(['-', '.', "'", '?', '_']);

function word(key: string): Parser<true> {
  return (scan, at) => {
    let end = at;
    for (let matched = 0; matched < key.length; end += 1) {
      const token = scan.tokens[end];
      if (token?.word && key.startsWith(token.key, matched)) matched += token.key.length;
      else if (!token || end === at || !JOINERS.has(token.key)) return [];
    }
    return scan.accept<true>(true, end);
  };
}

const mark = (key: string): Parser<true> => {
  return (scan, at) => (scan.tokens[at]?.key === key ? scan.accept<true>(true, at + 1) : []);
};

/** Fixed wording: `(a|b)` is a choice, `[a]` may be left out, and a backslash takes the meaning from a bracket. */
export function words(pattern: string): Parser<unknown> {
  const pieces = pattern.match(/\\.|[\p{L}\d][\p{L}\d'._-]*|\S/gu) ?? ([] as string[]);
  const choice = (closer?: string): Parser<unknown> => {
    const options: Parser<unknown>[][] = [[]];
    for (let piece = pieces.shift(); piece !== closer; piece = pieces.shift()) {
      if (piece === undefined) throw new Error(`A bracket is not closed in the pattern: ${pattern}`);
      if (piece === '|') options.push([]);
      else options.at(-1)?.push(item(piece));
    }
    return either(...options.map(inTurn));
  };
  const item = (piece: string): Parser<unknown> => {
    if (piece === '(') return choice(')');
    if (piece === '[') return maybe(choice(']'));
    return keyOf(piece) ? word(keyOf(piece)) : mark(piece.slice(-1));
  };
  return choice();
}

type Slot = string | Parser<unknown>;
type Values<Slots> = Slots extends [infer First, ...infer Rest]
  ? First extends Parser<infer T>
    ? [T, ...Values<Rest>]
    : Values<Rest>
  : [];
type Builder<Slots> = <T>(build: (...values: Values<Slots>) => T | Refusal | undefined) => Parser<T>;

/**
 * A rule of the grammar: phrase`the driver presses ${button}`((button) => ...). The text is read as by `words`, and so
 * is a string in a slot. A parser in a slot gives an argument, and stands outside all brackets.
 */
export function phrase<Slots extends Slot[]>(strings: TemplateStringsArray, ...slots: Slots): Builder<Slots> {
  const parsers: Parser<unknown>[] = [];
  let pattern = '';
  strings.raw.forEach((text, i) => {
    const slot = slots[i];
    pattern += `${text} ${typeof slot === 'string' ? `(${slot})` : ''}`;
    if (typeof slot === 'string') return;
    parsers.push(words(pattern), ...(slot ? [slot] : []));
    pattern = '';
  });
  return (build) => map(inTurn(parsers), (all) => build(...(all.filter((_, i) => i % 2 === 1) as Values<Slots>)));
}

/** A table of fixed wordings, each with its value. */
export function table<T>(rows: Record<string, T>): Parser<T> {
  return either(...Object.entries(rows).map(([pattern, value]) => map(words(pattern), () => value)));
}

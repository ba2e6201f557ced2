import { either, inTurn, map, Refusal, type Match, type Parser } from './parser';
import { phrase, table, words } from './phrase';
import { excerpt, keyOf } from './text';

/** Text that a sticky expression matches, from the start of one token to the end of another. */
export function lexeme(expression: RegExp): Parser<string> {
  return (scan, at) => {
    expression.lastIndex = scan.tokens[at]?.start ?? scan.text.length;
    const text = expression.exec(scan.text)?.[0];
    const last = text ? scan.tokens.findIndex(({ end }) => end === expression.lastIndex) : -1;
    return last < 0 ? [] : scan.accept(text, last + 1);
  };
}

export const digits = lexeme(/\d+/y);
export const integer = map(digits, Number);

/** With a decimal point or comma. Three digits after it might be thousands, so that is refused. */
export const decimal = map(lexeme(/\d+(?:[.,]\d+)?/y), (text) =>
  /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)
    ? new Refusal(`${excerpt(text)} is ambiguous: its mark may part decimals or thousands`)
    : Number(text.replace(',', '.')),
);

const inUnits = (units: Record<string, number>): Parser<number> =>
  phrase`${decimal} ${table(units)}`((value, factor) => value * factor);

export const seconds = inUnits({ 's|sec|secs|second|seconds': 1, 'min|minute|minutes': 60, ms: 0.001 });
export const metres = inUnits({ 'm|metres|meters': 1, km: 1000 });
export const kmh = inUnits({ 'km / h|kph': 1 });

/** The text between a bracket and the one that closes it. */
export const bracketed: Parser<string> = (scan, at) => {
  if (scan.tokens[at]?.key !== '(') return [];
  let depth = 0;
  for (let i = at; i < scan.tokens.length; i += 1) {
    depth += Number(scan.tokens[i]?.key === '(') - Number(scan.tokens[i]?.key === ')');
    if (depth === 0) return [{ value: scan.slice(at + 1, i), end: i + 1 }];
  }
  return [];
};

/** The text between quotes. Databases of Baseline 2 hold a question mark for a typographic quote. */
export const quoted: Parser<string> = (scan, at) => {
  const quote = scan.tokens[at]?.key ?? ' ';
  const close = `"'?`.includes(quote) ? scan.tokens.findIndex(({ key }, i) => i > at && key === quote) : -1;
  return close < 0 ? [] : [{ value: scan.slice(at + 1, close), end: close + 1 }];
};

/** Whatever is left of the text. */
export const rest: Parser<string> = (scan, at) => [{ value: scan.slice(at), end: scan.tokens.length }];

/** One of a list of names, whatever its case, spacing and inner punctuation. */
export function among<T>(names: Iterable<readonly [string, T]>): Parser<T> {
  const byKey = new Map(Array.from(names, ([name, value]) => [keyOf(name), value]));
  const longest = Math.max(...Array.from(byKey.keys(), (key) => key.length));
  return (scan, at) => {
    const matches: Match<T>[] = [];
    let key = '';
    for (let i = at; key.length < longest; i += 1) {
      const token = scan.tokens[i];
      if (!token || (!token.word && (i === at || !`-/:.,'?_`.includes(token.key)))) break;
      if (token.word) matches.unshift(...scan.accept(byKey.get((key += token.key)), i + 1));
    }
    return matches;
  };
}

/** A name with quotes or without. `what` goes into the message for a quoted name that is not known. */
export function name<T>(what: string, parser: Parser<T>): Parser<T> {
  const inside = inTurn([words(`"|'|?`), parser]);
  return either(parser, (scan, at) =>
    quoted(scan, at).flatMap(({ value: text, end }) => {
      const match = inside(scan, at).find((inner) => inner.end === end - 1);
      return scan.accept(match ? (match.value[1] as T) : new Refusal(`${excerpt(text)} is not a known ${what}`), end);
    }),
  );
}

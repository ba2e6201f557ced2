import { excerpt, tokenize, type Token } from './text';

/** Why words that have the right form cannot be accepted. */
export class Refusal {
  constructor(readonly reason: string) {}
}

/** One text being parsed. It remembers how far any rule got, so that a failure can say where and why. */
export class Scan {
  readonly tokens: Token[];
  private reached = 0;
  private refused?: { end: number; reason: string };

  constructor(readonly text: string) {
    this.tokens = tokenize(text);
  }

  /** The text of the tokens from one index up to another. */
  slice(from: number, to = this.tokens.length): string {
    return from < to ? this.text.slice(this.tokens[from]?.start, this.tokens[to - 1]?.end) : '';
  }

  accept<T>(value: T | Refusal | undefined, end: number): Match<T>[] {
    if (value instanceof Refusal) {
      if (end > (this.refused?.end ?? -1)) this.refused = { end, reason: value.reason };
      return [];
    }
    if (value === undefined) return [];
    this.reached = Math.max(this.reached, end);
    return [{ value, end }];
  }

  get failure(): string {
    if (this.refused && this.refused.end >= this.reached) return this.refused.reason;
    if (this.reached === 0) return `no known wording begins with ${excerpt(this.slice(0))}`;
    if (this.reached === this.tokens.length) return 'the sentence ends before it is complete';
    return `the grammar stopped at ${excerpt(this.slice(this.reached))}`;
  }
}

export interface Match<T> {
  value: T;
  end: number;
}

/**
 * Every way to read the tokens from an index on, the preferred one first. Of the readings that end at one token only
 * the first is kept, so no text makes the search grow exponentially.
 */
export type Parser<T> = (scan: Scan, at: number) => Match<T>[];

const distinct = <T>(matches: Match<T>[]): Match<T>[] =>
  matches.length < 2 ? matches : matches.filter(({ end }, i) => matches.findIndex((m) => m.end === end) === i);

export function either<T>(...parsers: Parser<T>[]): Parser<T> {
  return (scan, at) => distinct(parsers.flatMap((parser) => parser(scan, at)));
}

export function maybe<T>(parser: Parser<T>): Parser<T | undefined> {
  return (scan, at) => distinct<T | undefined>([...parser(scan, at), { value: undefined, end: at }]);
}

export function inTurn(parsers: Parser<unknown>[]): Parser<unknown[]> {
  return (scan, at) => {
    let matches: Match<unknown[]>[] = [{ value: [], end: at }];
    for (const parser of parsers) {
      matches = distinct(
        matches.flatMap((head) =>
          parser(scan, head.end).map(({ value, end }) => ({ value: [...head.value, value], end })),
        ),
      );
      if (matches.length === 0) break;
    }
    return matches;
  };
}

/** Undefined from `build` drops a reading without a word. */
export function map<T, U>(parser: Parser<T>, build: (value: T) => U | Refusal | undefined): Parser<U> {
  return (scan, at) => parser(scan, at).flatMap(({ value, end }) => scan.accept(build(value), end));
}

/** One item or more, the longest list first. */
export function listOf<T>(first: Parser<T>, separator: Parser<unknown>, next = first): Parser<T[]> {
  const further = inTurn([separator, next]);
  return (scan, at) => {
    const lists = first(scan, at).map(({ value, end }) => ({ value: [value], end }));
    const ends = new Set(lists.map(({ end }) => end));
    for (const list of lists) {
      for (const { value, end } of further(scan, list.end)) {
        if (!ends.has(end)) lists.push({ value: [...list.value, value[1] as T], end });
        ends.add(end);
      }
    }
    return lists.sort((a, b) => b.end - a.end);
  };
}

/** Longer than any step or comment sentence of Subset-076. It bounds the time that one text can take. */
const LONGEST_TEXT = 2000;

/** The reading that accounts for all of a text, which may end in a full stop. */
export function parseWhole<T>(parser: Parser<T>, text: string): T | Refusal {
  if (text.length > LONGEST_TEXT) return new Refusal(`the text is longer than ${LONGEST_TEXT} characters`);
  const scan = new Scan(text);
  const last = scan.tokens.length - (scan.tokens.at(-1)?.key === '.' ? 1 : 0);
  const whole = parser(scan, 0).find(({ end }) => end >= last);
  return whole ? whole.value : new Refusal(scan.failure);
}

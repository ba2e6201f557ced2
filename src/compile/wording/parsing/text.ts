/** A run of letters, a run of digits, or one other character. `key` is in lower case. */
export interface Token {
  key: string;
  word: boolean;
  start: number;
  end: number;
}

/** Undoes what a word processor does to text. Paragraphs stay parted by one line feed. */
export function plainText(text: string): string {
  if (!/[^ -~]|`|!=| {2}/.test(text)) return text.trim();
  return text
    .replace(/[‘’‚‛´`′]/g, "'")
    .normalize('NFKC')
    .replace(/[\u00ad\u200b-\u200d\u2060\ufeff]/g, '')
    .replace(/[“”„‟«»]/g, '"')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/≠|!=/g, '<>')
    .replace(/≤/g, '<=')
    .replace(/≥/g, '>=')
    .replace(/\s+/g, (space) => (/[\n\r\v\u2028\u2029]/.test(space) ? '\n' : ' '))
    .trim();
}

export const oneLine = (text: string): string => plainText(text).replaceAll('\n', ' ');

/** What is left of a name without its case, spacing and punctuation. */
export const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');

export function tokenize(text: string): Token[] {
  return Array.from(text.matchAll(/(\p{L}+|\d+)|\S/gu), (match) => ({
    key: match[0].toLowerCase(),
    word: match[1] !== undefined,
    start: match.index,
    end: match.index + match[0].length,
  }));
}

/** A piece of someone's text, quoted and kept short for a message. */
export const excerpt = (text: string): string => `“${text.length > 60 ? `${text.slice(0, 60)}…` : text}”`;

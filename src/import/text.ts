import { FETCH_AGAIN, quote, refuse } from './refusal';
import type { Place } from './sequence';

/** The text of a file, with line feeds for line ends. */
export async function decodeText(bytes: Buffer, file: string): Promise<string> {
  const text = await decode(bytes, file);
  if (text.includes('\0')) {
    const cause = 'there is a zero byte, so it is damaged, or it is not text nor any other known form';
    refuse(placeIn(file, text, text.indexOf('\0')), cause, 'Give a whole Subset-076 document');
  }
  return text.replace(/\r+\n|\r/g, '\n');
}

async function decode(bytes: Buffer, file: string): Promise<string> {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const utf8 = new TextDecoder().decode(bytes);
  const invalid = utf8.indexOf('\ufffd');
  if (invalid < 0 || bytes.includes('\ufffd')) return utf8;
  if (isMostlyUtf8(utf8, invalid) && !utf8.includes('\0')) {
    const cause = 'the text is UTF-8 up to here, then is cut off or changes its encoding';
    refuse(placeIn(file, utf8, invalid), cause, `${FETCH_AGAIN}, or save it as UTF-8`);
  }
  const { default: iconv } = await import('iconv-lite');
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(utf8)?.[1] ?? '';
  if (iconv.encodingExists(declared) && !/^utf/i.test(declared)) return iconv.decode(bytes, declared);

  // A western language never has so many accents and signs in a row; Cyrillic or Chinese read as western does.
  const text = iconv.decode(bytes, 'windows-1252');
  const foreign = [...text.matchAll(/[^\0-\x7f\xa0]{4,}/g)].find(([run]) => /\p{L}/u.test(run));
  if (foreign && !text.includes('\0')) {
    const cause = `the text is neither UTF-8 nor, judging by ${quote(foreign[0])}, Windows-1252`;
    refuse(placeIn(file, text, foreign.index), cause, 'Save it as UTF-8');
  }
  return text;
}

/** Two bytes of a code page may by chance make a character of UTF-8, but hardly the first ones, or most. */
function isMostlyUtf8(decoded: string, firstInvalid: number): boolean {
  const sound = [...decoded.matchAll(/[^\0-\x7f\ufffd]/g)];
  return (sound[0]?.index ?? Infinity) < firstInvalid || sound.length > decoded.split('\ufffd').length - 1;
}

function placeIn(file: string, text: string, index: number): Place {
  return { file, at: `line ${text.slice(0, index).split('\n').length}` };
}

/** By the byte-order mark, or else by the zero bytes of the first two characters. */
export function utf16Order([a, b, c, d]: Buffer): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

const PLAIN: [RegExp, string][] = [
  [/[\u2018-\u201b\u2032]/g, "'"],
  [/[\u201c-\u201f\u2033\u00ab\u00bb]/g, '"'],
  [/[\u2010-\u2015\u2212]/g, '-'],
  [/\u2026/g, '...'],
  // The Symbol font keeps its signs in a private area.
  [/\uf0a3/g, '≤'],
  [/\uf0b3/g, '≥'],
  [/\uf0b7/g, '•'],
  [/\uf0b9/g, '≠'],
  [/[\u00ad\u200b-\u200f\u2060\ufeff]/g, ''],
  [/[\r\v\f\u2028\u2029]/g, '\n'],
  [/[^\P{Cc}\n\t]/gu, ''],
  [/[^\S\n]+/g, ' '],
  [/ ?\n[ \n]*/g, '\n'],
];

/** One spelling for what typography spells in many ways. Paragraphs stay, parted by one line feed. */
export function normalise(text: string): string {
  const trimmed = text.trim();
  if (!/[^ -~]| {2}/.test(trimmed)) return trimmed;
  const composed = trimmed.normalize('NFC').replace(/[\ufb00-\ufb06\uff01-\uff5e]/g, (form) => form.normalize('NFKC'));
  return PLAIN.reduce((result, [pattern, plain]) => result.replace(pattern, plain), composed).trim();
}

/** A lone dash stands for an empty cell. */
export function withoutDash(text: string): string {
  return text === '-' ? '' : text;
}

/** What is left of a header or a caption without its case, spaces and punctuation. */
export function keyOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** A variable's name in capitals, with its index as printed: "V_STATIC(k)". A narrow column may have broken it. */
export function variableName(text: string): string {
  return text.replace(/\s/g, '').replace(/^[^(]+/, (name) => name.toUpperCase());
}

export function wholeNumber(text: string, what: string, place: Place): number {
  const digits = /^(\d{1,15})(?:\.|[.,]00?)?$/.exec(text.trim())?.[1];
  if (!digits) refuse(place, `${what} ${quote(text)} is not a whole number`, 'Correct it in the document');
  return Number(digits);
}

const DECIMALS: [form: RegExp, grouping: RegExp][] = [
  [/^[-+]?\d+([.,]\d+)?$/, /\+/],
  [/^[-+]?\d{1,3}(,\d{3})+(\.\d+)?$/, /,/g],
  [/^[-+]?\d{1,3}(\.\d{3})+(,\d+)?$/, /\./g],
];

/** A number with a decimal point or comma, its thousands grouped or not. */
export function decimalNumber(text: string, what: string, place: Place): number {
  const compact = text.replace(/[\s']/g, '');
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(compact)) {
    const cause = `${what} ${quote(text)} is ambiguous: its comma may mark decimals or thousands`;
    refuse(place, cause, 'Write it with a decimal point, or with no separator');
  }
  const grouping = DECIMALS.find(([form]) => form.test(compact))?.[1];
  if (!grouping) refuse(place, `${what} ${quote(text)} is not a number`, 'Correct it in the document');
  return Number(compact.replace(grouping, '').replace(',', '.'));
}

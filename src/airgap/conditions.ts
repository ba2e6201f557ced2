import { VALID } from './alphabet';
import { FORMATS, type Format } from './format';

/** The conditions of Subset-036 4.3.2.5 that a telegram must meet. */
export type ShapingCondition = 'alphabet' | 'off-synch parsing' | 'aperiodicity' | 'under-sampling';

/** The longest run of valid words that may be read one bit out of step. */
export const ONE_BIT_OFF_RUN = 2;
const UNDER_SAMPLED_RUN = 30;

/** The word that begins `shift` bits into `first`. */
export function straddling(first: number, second: number, shift: number): number {
  return ((first << shift) | (second >> (11 - shift))) & 2047;
}

export function meetsAlphabet(words: Uint16Array): boolean {
  for (let index = 0; index < words.length; index++) if (!VALID[words[index]!]) return false;
  return true;
}

/** The endless telegram is laid out three times in a row, so that no index has to wrap round. */
const ENDLESS = new Uint16Array(3 * FORMATS.long.words);

function repeat(count: number): void {
  ENDLESS.copyWithin(count, 0, count).copyWithin(2 * count, 0, count);
}

/** Whether the endless telegram, read `shift` bits out of step, has more than `limit` valid words in a row. */
function hasRun(count: number, shift: number, limit: number): boolean {
  // Such a run covers one of every limit + 1 places, so only those need to be tried.
  for (let probe = 0; probe < count; probe += limit + 1) {
    let run = 0;
    while (run <= limit && isValidAt(probe + run, shift)) run++;
    if (run === 0) continue;
    for (let back = probe + count - 1; run <= limit && isValidAt(back, shift); back--) run++;
    if (run > limit) return true;
  }
  return false;
}

function isValidAt(index: number, shift: number): boolean {
  return VALID[straddling(ENDLESS[index]!, ENDLESS[index + 1]!, shift)] === 1;
}

function meetsOffSynchParsing({ words, offSynchRun }: Format): boolean {
  if (hasRun(words, 1, ONE_BIT_OFF_RUN) || hasRun(words, 10, ONE_BIT_OFF_RUN)) return false;
  for (let shift = 2; shift < 10; shift++) if (hasRun(words, shift, offSynchRun)) return false;
  return true;
}

function hasBits(value: number, count: number): boolean {
  for (let cleared = 1; cleared < count; cleared++) value &= value - 1;
  return value !== 0;
}

/** Any two words differ enough from the 22 bits that follow 341 bits (31 words) later, give or take three. */
function meetsAperiodicity(count: number): boolean {
  const at = (index: number): number => ENDLESS[index]!;
  for (let index = 0; index < count; index++) {
    const here = (at(index) << 11) | at(index + 1);
    const around =
      ((at(index + 30) & 7) << 25) | (at(index + 31) << 14) | (at(index + 32) << 3) | (at(index + 33) >> 8);
    for (let slip = 0; slip <= 6; slip++) {
      if (!hasBits(here ^ ((around >> slip) & 0x3fffff), slip === 3 ? 3 : 2)) return false;
    }
  }
  return true;
}

/** By word: its bits 10, 8, ... 0 as one number, and its bits 9, 7, ... 1 as another. */
const everyOther = (word: number, lowest: number): number =>
  [0, 1, 2, 3, 4, 5].reduce((bits, place) => bits | (((word >> (lowest + 2 * place)) & 1) << place), 0);
const SIX_BITS = VALID.map((_, word) => everyOther(word, 0));
const FIVE_BITS = VALID.map((_, word) => everyOther(word, 1));

/** Keeps every second bit of the endless telegram. Its length is odd, so the result is as long as the telegram. */
function underSample(count: number): void {
  for (let index = 0; index < count; index++) {
    ENDLESS[index] = (SIX_BITS[ENDLESS[2 * index]!]! << 5) | FIVE_BITS[ENDLESS[2 * index + 1]!]!;
  }
  repeat(count);
}

function meetsUnderSampling(count: number): boolean {
  for (let factor = 2; factor <= 16; factor *= 2) {
    underSample(count);
    for (let shift = 0; shift < 11; shift++) if (hasRun(count, shift, UNDER_SAMPLED_RUN)) return false;
  }
  return true;
}

/** The first condition that the telegram does not meet. */
export function unmetCondition(words: Uint16Array, format: Format): ShapingCondition | undefined {
  if (!meetsAlphabet(words)) return 'alphabet';
  ENDLESS.set(words);
  repeat(format.words);
  if (!meetsOffSynchParsing(format)) return 'off-synch parsing';
  if (format.name === 'long' && !meetsAperiodicity(format.words)) return 'aperiodicity';
  if (!meetsUnderSampling(format.words)) return 'under-sampling';
  return undefined;
}

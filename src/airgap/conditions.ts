import { VALID } from './alphabet';
import type { Format } from './format';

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
  return words.every((word) => VALID[word]);
}

/** Whether the endless telegram, read `shift` bits out of step, has more than `limit` valid words in a row. */
function hasRun(words: Uint16Array, shift: number, limit: number): boolean {
  const count = words.length;
  // Such a run covers one of every limit + 1 places, so only those need to be tried.
  for (let probe = 0; probe < count; probe += limit + 1) {
    let run = 0;
    while (run <= limit && isValidAt(words, probe + run, shift)) run++;
    if (run === 0) continue;
    for (let back = probe + count - 1; run <= limit && isValidAt(words, back, shift); back--) run++;
    if (run > limit) return true;
  }
  return false;
}

function isValidAt(words: Uint16Array, index: number, shift: number): boolean {
  return VALID[straddling(words[index % words.length]!, words[(index + 1) % words.length]!, shift)] === 1;
}

function meetsOffSynchParsing(words: Uint16Array, format: Format): boolean {
  if (hasRun(words, 1, ONE_BIT_OFF_RUN) || hasRun(words, 10, ONE_BIT_OFF_RUN)) return false;
  for (let shift = 2; shift < 10; shift++) if (hasRun(words, shift, format.offSynchRun)) return false;
  return true;
}

function hasBits(value: number, count: number): boolean {
  for (let cleared = 1; cleared < count; cleared++) value &= value - 1;
  return value !== 0;
}

/** Any two words differ enough from the 22 bits that follow 341 bits (31 words) later, give or take three. */
function meetsAperiodicity(words: Uint16Array): boolean {
  const at = (index: number): number => words[index % words.length]!;
  for (let index = 0; index < words.length; index++) {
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

/** Every second bit of the endless telegram. Its length is odd, so the result is as long as the telegram. */
function underSample(words: Uint16Array): Uint16Array {
  const sampled = new Uint16Array(words.length);
  for (let index = 0; index < words.length; index++) {
    const first = words[(2 * index) % words.length]!;
    const second = words[(2 * index + 1) % words.length]!;
    sampled[index] = (SIX_BITS[first]! << 5) | FIVE_BITS[second]!;
  }
  return sampled;
}

function meetsUnderSampling(words: Uint16Array): boolean {
  let sampled = words;
  for (let factor = 2; factor <= 16; factor *= 2) {
    sampled = underSample(sampled);
    for (let shift = 0; shift < 11; shift++) if (hasRun(sampled, shift, UNDER_SAMPLED_RUN)) return false;
  }
  return true;
}

/** The first condition that the telegram does not meet. */
export function unmetCondition(words: Uint16Array, format: Format): ShapingCondition | undefined {
  if (!meetsAlphabet(words)) return 'alphabet';
  if (!meetsOffSynchParsing(words, format)) return 'off-synch parsing';
  if (format.name === 'long' && !meetsAperiodicity(words)) return 'aperiodicity';
  if (!meetsUnderSampling(words)) return 'under-sampling';
  return undefined;
}

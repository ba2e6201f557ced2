import { VALID, WORD_OF_BLOCK } from './alphabet';
import { CHECK_BITS, CHECK_WORDS } from './check-bits';
import { ONE_BIT_OFF_RUN, straddling, unmetCondition } from './conditions';
import { FORMATS, USER_BITS, type Format, type TelegramFormat } from './format';
import { Scrambler, sumOfOthers } from './scrambler';
import { toBytes, toWords } from './words';

/** One correct encoding of some user bits, with its scrambling bits and extra shaping bits. */
export interface Shaping {
  sb: number;
  esb: number;
  bytes: Uint8Array;
}

/**
 * The Eurobalise telegram (Subset-036 4.3.2) for left-aligned user bits, with the lowest sb and then the lowest esb.
 * 27 bytes give a short telegram and 104 a long one. With a format, fewer bytes are filled up with ones.
 */
export function shape(userBytes: Uint8Array, format?: TelegramFormat): Uint8Array {
  for (const { bytes } of shapings(userBytes, format)) return bytes;
  throw new RangeError('No telegram for these user bits meets Subset-036 4.3.2.5. Change a bit of the filling.');
}

/** Every correct encoding, lowest first. */
export function* shapings(userBytes: Uint8Array, name?: TelegramFormat): Generator<Shaping> {
  const format = formatFor(userBytes.length, name);
  const blocks = toWords(userBytes, 10, format.blocks);
  blocks[0] = (blocks[0]! + sumOfOthers(blocks)) & 1023;
  const words = new Uint16Array(format.words);
  for (let sb = 0; sb < 4096; sb++) {
    // The control bits 001 and the top of sb make up the word after the data.
    words[format.blocks] = 0x100 | (sb >> 4);
    if (!VALID[words[format.blocks]!] || !writeData(words, blocks, sb)) continue;
    words[format.blocks + 1] = (sb & 15) << 7;
    const check = CHECK_BITS[format.name].syndrome(words.fill(0, format.blocks + 2));
    for (let esb = nextEsb(words, format, check, 0); esb < 1024; esb = nextEsb(words, format, check, esb + 1)) {
      yield { sb, esb, bytes: toBytes(words, 11) };
    }
  }
}

function formatFor(length: number, name: TelegramFormat | undefined): Format {
  const format = name ? FORMATS[name] : Object.values(FORMATS).find(({ userBytes }) => userBytes === length);
  if (!format) {
    throw new RangeError(`User data are 27 bytes (210 bits, short) or 104 bytes (830 bits, long), not ${length}.`);
  }
  if (length > format.userBytes) {
    throw new RangeError(`A ${format.name} telegram carries ${USER_BITS[format.name]} bits, not ${length} bytes.`);
  }
  return format;
}

/** Scrambles and substitutes the data. Gives up as soon as they can be read one bit out of step, whatever follows. */
function writeData(words: Uint16Array, blocks: Uint16Array, sb: number): boolean {
  const scrambler = new Scrambler(sb);
  let previous = (words[0] = WORD_OF_BLOCK[scrambler.scramble(blocks[0]!)]!);
  let early = 0;
  let late = 0;
  for (let index = 1; index < blocks.length; index++) {
    const word = (words[index] = WORD_OF_BLOCK[scrambler.scramble(blocks[index]!)]!);
    late = (late + 1) * VALID[straddling(previous, word, 1)]!;
    early = (early + 1) * VALID[straddling(previous, word, 10)]!;
    if (late > ONE_BIT_OFF_RUN || early > ONE_BIT_OFF_RUN) return false;
    previous = word;
  }
  return true;
}

/** Completes the telegram with the first esb from `from` on that meets all conditions. 1024 if there is none. */
function nextEsb(words: Uint16Array, format: Format, checkOfZero: Uint16Array, from: number): number {
  const { multiples } = CHECK_BITS[format.name];
  const tail = format.words - CHECK_WORDS;
  const endOfSb = words[tail - 1]! & 0x780;
  const [, first = 0, second = 0, third = 0, fourth = 0, fifth = 0] = checkOfZero;
  for (let esb = from; esb < 1024; esb++) {
    // Half of all words are valid, so a branch on each would be mispredicted half the time. Five go together.
    const row = esb * CHECK_WORDS;
    const promising =
      VALID[first ^ multiples[row + 1]!]! &
      VALID[second ^ multiples[row + 2]!]! &
      VALID[third ^ multiples[row + 3]!]! &
      VALID[fourth ^ multiples[row + 4]!]! &
      VALID[fifth ^ multiples[row + 5]!]!;
    if (!promising) continue;
    let valid = VALID[(words[tail - 1] = endOfSb | (esb >> 3))];
    for (let index = 0; valid && index < CHECK_WORDS; index++) {
      const check = checkOfZero[index]! ^ multiples[row + index]!;
      valid = VALID[(words[tail + index] = index === 0 ? ((esb & 7) << 8) | check : check)];
    }
    if (valid && !unmetCondition(words, format)) return esb;
  }
  return 1024;
}

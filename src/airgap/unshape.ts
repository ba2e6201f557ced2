import { BLOCK_OF_WORD } from './alphabet';
import { CHECK_BITS } from './check-bits';
import { meetsAlphabet, unmetCondition, type ShapingCondition } from './conditions';
import { FORMATS, type Format, type TelegramFormat } from './format';
import { Scrambler, sumOfOthers } from './scrambler';
import { toBytes, toWords } from './words';

export type Unshaped =
  /** `userBytes` are left-aligned and padded with zeros. An inverted telegram is read as if it were not. */
  | { ok: true; format: TelegramFormat; userBytes: Uint8Array; inverted: boolean; sb: number; esb: number }
  | { ok: false; cause: 'length' | 'check bits' | 'alphabet' | 'control bits'; error: string };

function formatOf(bytes: Uint8Array): Format | undefined {
  return Object.values(FORMATS).find(({ shapedBytes }) => shapedBytes === bytes.length);
}

/** Reads a left-aligned telegram as the basic receiver of Subset-036 4.3.4.1 does. */
export function unshape(bytes: Uint8Array): Unshaped {
  const format = formatOf(bytes);
  if (!format) {
    const error = `A telegram is 43 bytes (341 bits, short) or 128 bytes (1023 bits, long), not ${bytes.length}.`;
    return { ok: false, cause: 'length', error };
  }
  let words = toWords(bytes, 11, format.words);
  if (CHECK_BITS[format.name].syndrome(words).some((word) => word !== 0)) {
    return { ok: false, cause: 'check bits', error: 'The check bits do not match (Subset-036 4.3.2.4).' };
  }
  if (!meetsAlphabet(words)) {
    return { ok: false, cause: 'alphabet', error: 'A word is not in the alphabet (Subset-036 4.3.2.5.2).' };
  }
  const inverted = words[format.blocks]! >> 10 === 1;
  if (inverted) words = words.map((word) => word ^ 2047);
  const [control = 0, middle = 0, last = 0] = words.subarray(format.blocks);
  if (control >> 8 !== 1) {
    return { ok: false, cause: 'control bits', error: 'The control bits name an unknown format (Subset-036 4.3.4.2).' };
  }
  const sb = ((control & 0xff) << 4) | (middle >> 7);
  const esb = ((middle & 0x7f) << 3) | (last >> 8);
  const scrambler = new Scrambler(sb);
  const blocks = words.slice(0, format.blocks).map((word) => scrambler.unscramble(BLOCK_OF_WORD[word]!));
  blocks[0] = (blocks[0]! - sumOfOthers(blocks)) & 1023;
  return { ok: true, format: format.name, userBytes: toBytes(blocks, 10), inverted, sb, esb };
}

/** The first condition of Subset-036 4.3.2.5 that a telegram breaks. They bind an encoder; a receiver tests only the first. */
export function brokenCondition(bytes: Uint8Array): ShapingCondition | undefined {
  const format = formatOf(bytes);
  return format && unmetCondition(toWords(bytes, 11, format.words), format);
}

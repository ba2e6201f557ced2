import { FORMATS, type Format, type TelegramFormat } from './format';

/** The 85 check bits fill the last eight words of a telegram, but for the top three bits of the first. */
export const CHECK_WORDS = 8;

function multiply(a: bigint, b: bigint): bigint {
  let product = 0n;
  for (let power = 0n; a >> power; power++) if ((a >> power) & 1n) product ^= b << power;
  return product;
}

function toCheckWords(polynomial: bigint): Uint16Array {
  return Uint16Array.from({ length: CHECK_WORDS }, (_, index) =>
    Number((polynomial >> BigInt(11 * (CHECK_WORDS - 1 - index))) & 2047n),
  );
}

/** Division by f(x)g(x) over GF(2), a word at a time (Subset-036 4.3.2.4). */
export class CheckBits {
  /** For each 11-bit value v, the eight words of v(x) x^85 mod f(x)g(x). */
  readonly multiples = new Uint16Array(2048 * CHECK_WORDS);
  private readonly offset: Uint16Array;

  constructor({ f, g }: Format) {
    const divisor = multiply(f, g);
    this.offset = toCheckWords(g);
    let power = divisor ^ (1n << 85n);
    for (let bit = 1; bit < 2048; bit *= 2) {
      const words = toCheckWords(power);
      for (let index = 0; index < bit * CHECK_WORDS; index++) {
        this.multiples[bit * CHECK_WORDS + index] = this.multiples[index]! ^ words[index % CHECK_WORDS]!;
      }
      power = power >> 84n ? (power << 1n) ^ divisor : power << 1n;
    }
  }

  /** The remainder plus g(x): zero for a good telegram, and the check bits for one that has zeros in their place. */
  syndrome(words: Uint16Array): Uint16Array {
    const { multiples } = this;
    const rest = new Uint16Array(CHECK_WORDS);
    for (let at = 0; at < words.length; at++) {
      const row = ((rest[0]! << 3) | (rest[1]! >> 8)) * CHECK_WORDS;
      rest[0] = (rest[1]! & 0xff) ^ multiples[row]!;
      for (let index = 1; index < 7; index++) rest[index] = rest[index + 1]! ^ multiples[row + index]!;
      rest[7] = words[at]! ^ multiples[row + 7]!;
    }
    for (let index = 0; index < CHECK_WORDS; index++) rest[index]! ^= this.offset[index]!;
    return rest;
  }
}

export const CHECK_BITS: Record<TelegramFormat, CheckBits> = {
  long: new CheckBits(FORMATS.long),
  short: new CheckBits(FORMATS.short),
};

export type TelegramFormat = 'long' | 'short';

/** The figures of one telegram format (Subset-036 4.3.1.2 and 4.3.2). */
export interface Format {
  name: TelegramFormat;
  /** The user bits, in blocks of 10, and in bytes when left-aligned. */
  blocks: number;
  userBytes: number;
  /** The shaped telegram, in words of 11, and in bytes when left-aligned. */
  words: number;
  shapedBytes: number;
  /** The polynomials of the check bits. Bit i is the coefficient of x^i. */
  f: bigint;
  g: bigint;
  /** The longest run of valid words that may be read two or more bits out of step. */
  offSynchRun: number;
}

export const FORMATS: Record<TelegramFormat, Format> = {
  long: {
    name: 'long',
    blocks: 83,
    userBytes: 104,
    words: 93,
    shapedBytes: 128,
    f: 0x6dfn,
    g: 0xb88739a7a2ed523ba13n,
    offSynchRun: 10,
  },
  short: {
    name: 'short',
    blocks: 21,
    userBytes: 27,
    words: 31,
    shapedBytes: 43,
    f: 0x5abn,
    g: 0x9f790c2fef7ca4a3c4bn,
    offSynchRun: 6,
  },
};

/** How many user bits a telegram of each format carries. */
export const USER_BITS: Record<TelegramFormat, number> = { long: 830, short: 210 };

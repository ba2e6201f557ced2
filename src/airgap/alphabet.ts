/**
 * The valid 11-bit words of Subset-036 annex B2 that lie below 1024, as a bitmap with word 0 at the left.
 * The others are their complements.
 */
const LOWER_HALF = [
  '00000000000000007ffffffc7ffffffe424bbe500e11c03e5005c0287a31800a',
  '5ff38f303403ccee7f03fcfc0ffff0526cffff8c0ffff32e4033f0fc3fffcf32',
  '4c03fcfc1f09e006708ffff03f7f8b024009fff01c1fc03e7701c02c3cf7ccfa',
  '530f8c5c1403a00e7c0388300af9f3025ffffef41cffc02e400080000ffffffc',
].join('');

function isListed(word: number): boolean {
  const lower = word < 1024 ? word : word ^ 2047;
  return (parseInt(LOWER_HALF.charAt(lower >> 2), 16) & (8 >> (lower & 3))) !== 0;
}

/** By word: 1 if it is valid, else 0. */
export const VALID = Uint8Array.from({ length: 2048 }, (_, word) => Number(isListed(word)));

/** By 10-bit block: the word that replaces it. The valid words are used in ascending order. */
export const WORD_OF_BLOCK = Uint16Array.from([...VALID.keys()].filter((word) => VALID[word]));

/** By valid word: the block that it stands for. */
export const BLOCK_OF_WORD = new Uint16Array(2048);
WORD_OF_BLOCK.forEach((word, block) => (BLOCK_OF_WORD[word] = block));

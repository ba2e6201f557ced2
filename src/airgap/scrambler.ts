/** The shift register of Subset-036 4.3.2.2, run ten bits at a time. */
const POLYNOMIAL = 0xea000001;

/** By the register's top ten bits XOR a user block: the scrambled block. */
const SCRAMBLED = new Uint16Array(1024);
/** The same table, the other way round. */
const UNSCRAMBLED = new Uint16Array(1024);
/** By scrambled block: what it feeds back into the register. */
const FEEDBACK = new Int32Array(1024);

for (let input = 0; input < 1024; input++) {
  let register = input << 22;
  let block = 0;
  for (let bit = 0; bit < 10; bit++) {
    const output = register >>> 31;
    block = (block << 1) | output;
    register = (register << 1) ^ (output ? POLYNOMIAL : 0);
  }
  SCRAMBLED[input] = block;
  UNSCRAMBLED[block] = input;
  FEEDBACK[block] = register;
}

export class Scrambler {
  private register: number;

  constructor(scramblingBits: number) {
    this.register = Math.imul(2801775573, scramblingBits);
  }

  scramble(block: number): number {
    const scrambled = SCRAMBLED[(this.register >>> 22) ^ block]!;
    this.shift(scrambled);
    return scrambled;
  }

  unscramble(scrambled: number): number {
    const block = UNSCRAMBLED[scrambled]! ^ (this.register >>> 22);
    this.shift(scrambled);
    return block;
  }

  private shift(scrambled: number): void {
    this.register = (this.register << 10) ^ FEEDBACK[scrambled]!;
  }
}

/** The sum of all blocks but the first, which the first one takes up before scrambling. */
export function sumOfOthers(blocks: Uint16Array): number {
  let sum = 0;
  for (let index = 1; index < blocks.length; index++) sum += blocks[index]!;
  return sum;
}

// The session key and the message authentication code of Subset-037-2, 6.2.2 and 6.2.3.
import { createCipheriv } from 'node:crypto';

export const MAC_BYTES = 8;
const BLOCK = 8;

/** Triple DES on whole blocks. Node has no single DES, which is the same with three equal keys. */
function encrypt(keys: Uint8Array[], blocks: Uint8Array, iv: Uint8Array = new Uint8Array(BLOCK)): Buffer {
  return createCipheriv('des-ede3-cbc', Buffer.concat(keys), iv).setAutoPadding(false).update(blocks);
}

/** A triple key. It has no way to show its bytes, so it cannot end up in a log. */
export class Key {
  readonly #parts: [Uint8Array, Uint8Array, Uint8Array];

  constructor(bytes: Uint8Array) {
    if (bytes.length !== 3 * BLOCK) throw new RangeError(`A key has ${3 * BLOCK} bytes, not ${bytes.length}.`);
    const part = (index: number): Uint8Array => Uint8Array.from(bytes.subarray(index * BLOCK, (index + 1) * BLOCK));
    this.#parts = [part(0), part(1), part(2)];
  }

  /** From this KMAC and the random numbers of the responder (RA) and of the caller (RB). */
  sessionKey(ra: Uint8Array, rb: Uint8Array): Key {
    const parts = this.#parts;
    const left = Buffer.concat([ra.subarray(0, 4), rb.subarray(0, 4)]);
    const right = Buffer.concat([ra.subarray(4), rb.subarray(4)]);
    return new Key(Buffer.concat([encrypt(parts, left), encrypt(parts, right), encrypt([...parts].reverse(), left)]));
  }

  /** Single DES in CBC over the zero-padded input, with triple DES for the last block. */
  mac(input: Uint8Array): Uint8Array {
    const [first] = this.#parts;
    const padded = Buffer.alloc(Math.ceil(input.length / BLOCK) * BLOCK);
    padded.set(input);
    const chained = padded.length > BLOCK ? encrypt([first, first, first], padded.subarray(0, -BLOCK)) : undefined;
    return encrypt(this.#parts, padded.subarray(-BLOCK), chained?.subarray(-BLOCK));
  }
}

import { doesNotFit } from './errors';
import type { Length } from './layout';

/** Bits, left-aligned in bytes. */
export interface BitString {
  bytes: Uint8Array;
  bits: number;
}

const LIMITS = Array.from({ length: 33 }, (_, bits) => 2 ** bits);

/** Writes bits, most significant first. */
export class Writer {
  position = 0;
  /** The length variable that was left blank last. */
  blank: { name: string; item: Length; position: number } | undefined;
  private buffer = new Uint8Array(256);

  /** Up to 32 bits, unchecked. */
  put(bits: number, value: number): void {
    if (this.position + bits > this.buffer.length * 8) this.grow();
    const { buffer } = this;
    let { position } = this;
    for (let left = bits; left > 0;) {
      const room = 8 - (position & 7);
      const size = left < room ? left : room;
      left -= size;
      buffer[position >> 3]! |= ((value >>> left) & ((1 << size) - 1)) << (room - size);
      position += size;
    }
    this.position = position;
  }

  putBits({ bytes, bits }: BitString): void {
    for (let index = 0; index * 8 < bits; index++) {
      const size = Math.min(bits - index * 8, 8);
      this.put(size, bytes[index]! >> (8 - size));
    }
  }

  write(name: string, bits: number, value: unknown): void {
    const limit = LIMITS[bits]!;
    if (typeof value !== 'number' || value >>> 0 !== value || value >= limit) {
      throw doesNotFit(name, value, bits, `whole numbers from 0 to ${limit - 1}`);
    }
    this.put(bits, value);
  }

  writeSigned(name: string, bits: number, value: unknown): void {
    const limit = LIMITS[bits - 1]!;
    if (typeof value !== 'number' || !Number.isInteger(value) || value < -limit || value >= limit) {
      throw doesNotFit(name, value, bits, `whole numbers from ${-limit} to ${limit - 1}`);
    }
    this.put(bits, value);
  }

  writeWide(name: string, bits: number, value: unknown): void {
    const code = Number.isSafeInteger(value) ? BigInt(value as number) : value;
    if (typeof code !== 'bigint' || code >> BigInt(bits) !== 0n) {
      throw doesNotFit(name, value, bits, `whole numbers from 0 to ${(1n << BigInt(bits)) - 1n}`);
    }
    for (let left = bits; left > 0; left -= 32) {
      const size = Math.min(left, 32);
      this.put(size, Number(BigInt.asUintN(size, code >> BigInt(left - size))));
    }
  }

  /** Fills in a length variable with the distance from `start` to here, padding included. */
  fill(blank: Writer['blank'], start: number): void {
    if (!blank) return;
    const end = this.position;
    this.position = blank.position;
    try {
      this.write(blank.name, blank.item.bits, Math.ceil((end - start) / blank.item.unit));
    } finally {
      this.position = end;
    }
  }

  /** The bytes so far, the last one filled with the padding bit. */
  finish(padding: 0 | 1): Uint8Array {
    this.put(-this.position & 7, -padding);
    return this.buffer.slice(0, this.position >> 3);
  }

  clear(): this {
    this.buffer.fill(0, 0, (this.position >> 3) + 1);
    this.position = 0;
    this.blank = undefined;
    return this;
  }

  private grow(): void {
    const larger = new Uint8Array(this.buffer.length * 2);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

const shared = new Writer();

/** An empty writer. There is only one, because allocating its buffer costs more than encoding a message. */
export const startWriting = (): Writer => shared.clear();

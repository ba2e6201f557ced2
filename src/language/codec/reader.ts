import { Undecodable, type DecodeError } from './errors';

/** A variable as it was on the wire. Only DRIVER_ID and proprietary data are strings. */
export type Field = readonly [name: string, value: number | bigint | string];

export interface Failure {
  ok: false;
  error: DecodeError;
  /** What had been read until then: a telegram's header, for instance. */
  fields: readonly Field[];
}

const POWERS = [1, 2, 4, 8, 16, 32, 64, 128];

/** Reads bits, most significant first, and lists the variables that it has read. */
export class Reader {
  readonly fields: Field[] = [];
  position = 0;
  /** The bounds of the packet or message being read, and the length variable that set the end, if one did. */
  start = 0;
  end: number;
  endSetBy: Field | undefined;
  /** Subset-027 gives N_BRAKE_CONF the range 1 to 16 and no formula. Set, the count is the code plus one. */
  countsFromZero = false;

  constructor(
    private readonly bytes: Uint8Array,
    bits = bytes.length * 8,
  ) {
    this.end = bits;
  }

  get left(): number {
    return this.end - this.position;
  }

  /** Up to 32 bits, without listing them. */
  take(name: string, bits: number): number {
    const { position, bytes } = this;
    if (position + bits > this.end) throw this.overrun(name);
    let index = position >> 3;
    let held = 8 - (position & 7);
    let value = bytes[index]! & (0xff >> (position & 7));
    for (; held < bits; held += 8) value = value * 256 + bytes[++index]!;
    this.position = position + bits;
    return Math.floor(value / POWERS[held - bits]!);
  }

  takeWide(name: string, bits: number): bigint {
    let value = 0n;
    for (let left = bits; left > 0; left -= 32) {
      const size = Math.min(left, 32);
      value = (value << BigInt(size)) | BigInt(this.take(name, size));
    }
    return value;
  }

  /** The next bits, left-aligned. */
  takeBytes(name: string, bits: number): Uint8Array {
    const bytes = new Uint8Array(Math.ceil(bits / 8));
    for (let index = 0; index < bytes.length; index++) {
      const size = Math.min(bits - index * 8, 8);
      bytes[index] = this.take(name, size) << (8 - size);
    }
    return bytes;
  }

  read(name: string, bits: number): number {
    const value = this.take(name, bits);
    this.fields.push([name, value]);
    return value;
  }

  /** The number of the next packet or message. */
  peekId(name: string): number {
    const value = this.take(name, 8);
    this.position -= 8;
    return value;
  }

  /** Ends the current packet or message where its length variable says. */
  limit(name: string, length: number, unit: number): void {
    const end = this.start + length * unit;
    if (end > this.end) {
      const there = Math.floor((this.end - this.start) / unit);
      throw new Undecodable(
        'length',
        `${name} is ${length}, but only ${there} ${unit === 1 ? 'bits' : 'bytes'} are there`,
      );
    }
    if (end < this.position) throw new Undecodable('length', `${name} is ${length}, less than the header`);
    this.end = end;
    this.endSetBy = [name, length];
  }

  /** Requires that the length variable leaves nothing after the content but padding to a whole unit. */
  expectEnd(unit: 1 | 8): void {
    if (!this.endSetBy || this.left < unit) return;
    const used = Math.ceil((this.position - this.start) / unit);
    const [name, length] = this.endSetBy;
    throw new Undecodable(
      'length',
      `${name} is ${length}, but the content takes ${used} ${unit === 1 ? 'bits' : 'bytes'}`,
    );
  }

  failure(error: unknown): Failure {
    if (!(error instanceof Undecodable)) throw error;
    return {
      ok: false,
      error: { cause: error.cause, message: error.message, bit: this.position },
      fields: this.fields,
    };
  }

  private overrun(name: string): Undecodable {
    if (!this.endSetBy) return new Undecodable('truncated', `the data end before ${name} does`);
    return new Undecodable('length', `${this.endSetBy[0]} is ${this.endSetBy[1]}, which ends before ${name} does`);
  }
}

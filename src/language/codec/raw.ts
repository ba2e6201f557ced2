import { EncodeError } from './errors';
import { fromHex } from './hex';
import type { BitString, Writer } from './writer';

export type RawField = readonly [name: string, bits: number, value: number | bigint];

/** Bits that go out as they are given: no length is computed, no packet 255 added, no layout consulted. */
export type Raw = { raw: 'fields'; fields: readonly RawField[] } | RawBits;
export type RawBits = { raw: 'bits' } & BitString;

export const raw = {
  /** Variables with widths of your choice. A negative value is sent in two's complement. */
  fields(fields: readonly RawField[]): Raw {
    return { raw: 'fields', fields };
  },

  /** The first `length` bits of left-aligned hex or bytes; all of them by default. */
  bits(data: string | Uint8Array, length?: number): RawBits {
    const bytes = typeof data === 'string' ? fromHex(data) : data;
    const given = typeof data === 'string' ? data.replace(/0x|\s/gi, '').length * 4 : bytes.length * 8;
    const bits = length ?? given;
    if (!Number.isInteger(bits) || bits < 0 || bits > given) {
      throw new EncodeError(
        `raw.bits: a length of ${bits} bits was asked for, and ${given} were given`,
        'length',
        bits,
      );
    }
    return { raw: 'bits', bytes, bits };
  },
};

export const isRaw = (value: object): value is Raw => 'raw' in value;

export function writeRaw(writer: Writer, value: Raw): void {
  if (value.raw === 'bits') return writer.putBits(value);
  for (const [name, bits, code] of value.fields) {
    if (!Number.isInteger(bits) || bits < 0) {
      throw new EncodeError(`${name} cannot have ${bits} bits: give a whole number`, name, code, bits);
    }
    if (bits > 32) writer.writeWide(name, bits, code);
    else if (code < 0 && bits > 0) writer.writeSigned(name, bits, Number(code));
    else writer.write(name, bits, typeof code === 'bigint' ? Number(code) : code);
  }
}

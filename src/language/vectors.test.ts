import fs from 'node:fs';
import { expect, test } from 'vitest';
import { describeShared, shared } from '../../test/support/shared';
import {
  decodeLoop,
  decodeRadio,
  decodeTelegram,
  encodeLoop,
  encodeRadio,
  encodeTelegram,
  fromHex,
  toHex,
  type Field,
  type SystemVersion,
} from '.';
import { listed, success } from './testing/results';
import { loopFromRows, radioFromRows, telegramFromRows } from './testing/rows';

interface Vector {
  medium: 'balise' | 'loop' | 'radio';
  version: SystemVersion;
  bits: number;
  hex: string;
  fields: string;
}

/** The real sequence does not always print packet 255. The ones that fill the telegram then stand for it. */
function completed(vector: Vector): Vector {
  if (vector.medium === 'radio' || vector.fields.endsWith(' NID_PACKET=255')) return vector;
  return { ...vector, bits: vector.bits + 8, fields: `${vector.fields} NID_PACKET=255` };
}

function roundTrip({ medium, version, hex }: Vector): {
  fields: readonly Field[];
  value: object;
  bytes: Uint8Array;
  bits?: number;
} {
  if (medium === 'radio') {
    const decoded = success(decodeRadio(fromHex(hex), version));
    return { ...decoded, bytes: encodeRadio(decoded.value, version) };
  }
  if (medium === 'loop') {
    const decoded = success(decodeLoop(fromHex(hex)));
    return { ...decoded, bytes: encodeLoop(decoded.value) };
  }
  const decoded = success(decodeTelegram(fromHex(hex)));
  return { ...decoded, ...encodeTelegram(decoded.value) };
}

function fromRows({ medium, version, fields }: Vector): object {
  const rows = fields
    .split(' ')
    .map((field) => field.split('='))
    .map(([name, value]) => [name!, BigInt(value!)] as const);
  if (medium === 'radio') return radioFromRows(rows, version);
  return medium === 'loop' ? loopFromRows(rows) : telegramFromRows(rows);
}

describeShared('the vectors of independent implementations', () => {
  test.each([
    ['language.jsonl', 2126],
    ['language-spec-only.jsonl', 40],
    ['subset-076-telegrams.jsonl', 31],
  ])('every row of %s decodes to its fields, and encodes back', (file, count) => {
    const lines = fs.readFileSync(shared('vectors', file), 'utf8').trim().split('\n');
    expect(lines).toHaveLength(count);
    for (const vector of lines.map((line) => completed(JSON.parse(line) as Vector))) {
      const { fields, value, bytes, bits = vector.bits } = roundTrip(vector);
      expect(listed(fields)).toBe(vector.fields);
      expect(toHex(bytes)).toBe(vector.hex.slice(0, Math.ceil(vector.bits / 8) * 2));
      expect(bits).toBe(vector.bits);
      expect(fromRows(vector)).toEqual({ ok: true, value });
    }
  });
});

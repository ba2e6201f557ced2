import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeShared, shared } from '../../test/support/shared';
import { WORD_OF_BLOCK } from './alphabet';
import { brokenCondition, shape, unshape } from './index';
import { shapings } from './shape';

const bytes = (hex = '') => Uint8Array.from(Buffer.from(hex, 'hex'));
const rows = (name: string) =>
  fs
    .readFileSync(shared('vectors', name), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
const sum = (words: Uint16Array) => words.reduce((total, word) => total + word, 0);
const userData = fc.constantFrom(27, 104).chain((length) => fc.uint8Array({ minLength: length, maxLength: length }));
const seeded = { seed: 36, numRuns: 200 };

describe('shaping', () => {
  it('has the check sums of annex B2', () => {
    expect([WORD_OF_BLOCK.length, sum(WORD_OF_BLOCK.slice(0, 512)), sum(WORD_OF_BLOCK)]).toEqual([
      1024, 267528, 1048064,
    ]);
  });

  it.each([
    ['long', 474, 18, 709],
    ['short', 413, 20, 897],
  ] as const)('finds every %s telegram for all ones, and returns the lowest', (format, count, sb, esb) => {
    expect([...shapings(bytes(), format)]).toHaveLength(count);
    expect(unshape(shape(bytes(), format))).toMatchObject({ ok: true, format, sb, esb, inverted: false });
  });

  it('gives the user bits back, also from the inverted telegram', () => {
    fc.assert(
      fc.property(userData, (userBytes) => {
        userBytes[userBytes.length - 1]! &= userBytes.length === 27 ? 0xc0 : 0xfc;
        const telegram = shape(userBytes);
        expect(unshape(telegram)).toMatchObject({ userBytes, inverted: false });
        expect(unshape(telegram.map((byte) => ~byte))).toMatchObject({ userBytes, inverted: true });
      }),
      seeded,
    );
  });

  it('rejects a telegram with one wrong bit', () => {
    fc.assert(
      fc.property(userData, fc.nat(), (userBytes, place) => {
        const telegram = shape(userBytes);
        const bit = place % (telegram.length === 43 ? 341 : 1023);
        telegram[bit >> 3]! ^= 0x80 >> (bit & 7);
        expect(unshape(telegram)).toMatchObject({ ok: false, cause: 'check bits' });
      }),
      seeded,
    );
  });

  it('says which lengths there are', () => {
    expect(() => shape(new Uint8Array(30))).toThrow('27 bytes (210 bits, short) or 104 bytes (830 bits, long), not 30');
    expect(() => shape(new Uint8Array(28), 'short')).toThrow('carries 210 bits');
    expect(unshape(new Uint8Array(44))).toMatchObject({ ok: false, cause: 'length' });
  });
});

describeShared('shaping, against an independent codec', () => {
  it('agrees on every telegram', () => {
    const all = rows('shaping.tsv');
    expect(all.length).toBeGreaterThan(300);
    for (const [format, , user, shaped, sb, esb, lowest = ''] of all) {
      expect(unshape(bytes(shaped))).toEqual({
        ok: true,
        format,
        userBytes: bytes(user),
        inverted: false,
        sb: Number(sb),
        esb: Number(esb),
      });
      expect(brokenCondition(bytes(shaped))).toBeUndefined();
      if (lowest === 'yes') expect(shape(bytes(user))).toEqual(bytes(shaped));
      else {
        const [lowestSb, lowestEsb] = lowest.slice(3).split('/').map(Number);
        expect(unshape(shape(bytes(user)))).toMatchObject({ sb: lowestSb, esb: lowestEsb });
      }
    }
  });

  it('agrees on every candidate', () => {
    const all = rows('shaping-all-candidates.tsv');
    expect(all).toHaveLength(2);
    for (const [, user, , pairs] of all) {
      expect([...shapings(bytes(user))].map(({ sb, esb }) => `${sb}/${esb}`).join(' ')).toBe(pairs);
    }
  });

  it('finds the one fault of every faulty telegram', () => {
    const names: Record<string, string> = {
      checkbits: 'check bits',
      offsynch: 'off-synch parsing',
      undersampling: 'under-sampling',
    };
    const all = rows('shaping-rejects.tsv');
    expect(all.length).toBeGreaterThan(40);
    for (const [, fault = '', shaped] of all) {
      const result = unshape(bytes(shaped));
      const found = !result.ok ? result.cause : result.inverted ? 'inverted' : brokenCondition(bytes(shaped));
      expect(found).toBe(names[fault] ?? fault);
    }
  });
});

import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeShared, shared } from '../../test/support/shared';
import { speedProfileOf } from './chart/speed-profile';
import { sequencesOf } from './forms/choose';
import { refusedDocument } from './refusal';
import { Vocabulary } from './spellings';
import { chart, legend, MRSP, TRAIN } from './testing/charts';
import { TEST_CASES, testSequence } from '../../bench/documents/blocks';
import { FRAME } from './testing/efs';
import { pdfOf } from '../../bench/documents/pdf-writer';
import { asText } from '../../bench/documents/writers';

const SEED = 76;
const read = (bytes: Buffer) => sequencesOf({ file: 'fuzzed', bytes }, undefined, {});

/** It is read, or refused on purpose: any other error would be reported as a file that could not be read. */
async function survives(reading: Promise<unknown>): Promise<void> {
  await reading.catch((error: unknown) => {
    expect(refusedDocument('fuzzed', '', error).refused).not.toContain('could not be read');
  });
}

/** Stretches of the text are dropped, copied from elsewhere, or replaced. */
function edited(text: string): fc.Arbitrary<Buffer> {
  const inserted = fc.oneof(
    fc.constantFrom('', '\t', '\n', '\n\n\t', '-', '0', '1e999', '__proto__'),
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.nat(text.length).map((from) => text.slice(from, from + 60)),
  );
  return fc
    .array(fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(40), inserted), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      Buffer.from(
        edits.reduce((result, [at, length, piece]) => result.slice(0, at) + piece + result.slice(at + length), text),
      ),
    );
}

describe('damaged input is read or refused', () => {
  test.each([
    ['test cases', asText(TEST_CASES)],
    ['a sequence', asText(testSequence(4))],
    ['XML', FRAME],
  ])('%s', async (_, text) => {
    await fc.assert(
      fc.asyncProperty(edited(text), (bytes) => survives(read(bytes))),
      { seed: SEED, numRuns: 300 },
    );
  });

  test('a chart', async () => {
    const charts = edited(chart(MRSP + TRAIN + legend('Train speed', 'blue', 80)));
    const property = fc.asyncProperty(charts, (bytes) => survives(speedProfileOf('fuzzed', bytes, new Vocabulary())));
    await fc.assert(property, { seed: SEED, numRuns: 300 });
  });

  test('a page of scattered words and lines', async () => {
    const place = fc.tuple(fc.nat(8), fc.nat(12)).map(([x, y]) => `${40 + x * 45} ${500 - y * 5}`);
    const word = fc.constantFrom(
      'Step',
      'Description',
      'Variable',
      'Length',
      'Previous',
      'Modes',
      '1',
      '2',
      'Step 1: Balise',
      'N/A',
    );
    const mark = fc.oneof(
      fc.tuple(place, word).map(([at, text]) => `BT /F 8 Tf ${at} Td (${text}) Tj ET`),
      fc.tuple(place, fc.nat(3), fc.nat(6)).map(([at, width, height]) => `${at} ${width * 45} ${height * 5} re S`),
    );
    const header = 'BT /F 8 Tf 40 520 Td (Step      Description) Tj ET';
    const pages = fc.array(
      fc.array(mark, { maxLength: 40, size: 'max' }).map((marks) => [header, ...marks].join('\n')),
      { minLength: 1, maxLength: 2 },
    );
    await fc.assert(
      fc.asyncProperty(pages, (contents) => survives(read(pdfOf(contents)))),
      { seed: SEED, numRuns: 60 },
    );
  });
});

describeShared('damaged binary files are read or refused', () => {
  test.each([
    ['stand-ins/Subset-076-6-3_5040300_91_v360_SV21.mdb', 4096],
    ['test-cases/Subset-076-5-2-3060400_v320.doc', 512],
  ])('%s', async (name, page) => {
    const whole = fs.readFileSync(shared('subset-076', name));
    // The numbers that chain pages together lie at their beginnings.
    const edit = fc.noBias(fc.tuple(fc.nat(whole.length / page - 1), fc.nat(127), fc.nat(40)));
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 8 }), (edits) => {
      const bytes = Buffer.from(whole);
      for (const [number, offset, value] of edits) bytes[number * page + offset] = value;
      return survives(read(bytes));
    });
    await fc.assert(property, { seed: SEED, numRuns: 30 });
  });
});

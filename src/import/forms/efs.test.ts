import fs from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { describeShared, shared } from '../../../test/support/shared';
import { FRAME } from '../testing/efs';
import { placeless, refusalOf, saved, sequencesIn } from '../testing/read';

describe('an ERTMSFormalSpecs frame', () => {
  test('is read with the traps of the export mended', async () => {
    const [sequence] = await sequencesIn(saved('a.efs_tst', FRAME));
    expect(sequence).toMatchObject({
      name: 'Ours',
      start: {
        states: [
          { name: 'Mode', value: 'No Power' },
          { name: 'RBC_ID', value: '7' },
        ],
      },
      steps: [
        {
          number: 1,
          text: "Power is on.\nThe mode is 'SB', déjà.",
          before: { levels: ['LNTC'], modes: ['NP'] },
          after: { levels: [], modes: ['SB'] },
          origin: { feature: 12, testCase: 3 },
          place: { at: 'line 5' },
        },
        { number: 4, remark: 'Mind it', tables: [{ medium: 'balise', balise: 1 }] },
        { number: 5, comment: 'Only in L2' },
      ],
    });
    expect(sequence?.steps.map(({ distance }) => distance)).toEqual([0, 150, undefined]);
    expect(sequence?.steps[1]?.tables[0]?.rows.map(({ name, bits, value }) => [name, bits, value])).toEqual([
      ['M_VERSION', 7, '16 d'],
      ['M_DUP', 2, '0 d'],
      ['V_LOA', 7, '10 d'],
      ['M_AXLELOAD', 7, '1 d'],
      ['X_NOVEL', undefined, '1 d'],
    ]);
  });

  test.each([
    ['UTF-16', iconv.encode(`<?xml version="1.0" encoding="UTF-16"?>${FRAME}`, 'utf16-le', { addBOM: true })],
    ['a declared code page', iconv.encode(`<?xml version="1.0" encoding="cp850"?>${FRAME}`, 'cp850')],
    ['a dictionary around it', `<Dictionary><Tests>${FRAME}</Tests></Dictionary>`],
  ])('reads the same with %s', async (_, content) => {
    const expected = placeless(await sequencesIn(saved('a.efs_tst', FRAME)));
    expect(placeless(await sequencesIn(saved('a.efs', content)))).toEqual(expected);
  });

  test.each([
    ['cut off', FRAME.slice(0, FRAME.indexOf('<Step TCS_Order="5"')), /cut off \(unclosed tag/],
    [
      'expanding entities',
      `<!DOCTYPE Frame [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><Frame>&b;</Frame>`,
      /declares XML entities/,
    ],
    ['nested without end', '<a>'.repeat(100_000), /nested over 200 deep/],
    ['another kind of XML', '<testsuites/>', /root <testsuites>, has no SubSequence/],
  ])('is refused if it is %s', async (_, content, cause) => {
    expect((await refusalOf(saved('a.xml', content))).cause).toMatch(cause);
  });
});

describeShared('sequence 063', () => {
  test('has 260 steps, and its 31 telegrams bit for bit', async () => {
    const [sequence] = await sequencesIn(shared('subset-076/sequences/Subset-076-6-3-063_v231.efs_tst'));
    expect(sequence?.steps).toHaveLength(260);
    const telegrams = sequence?.steps
      .flatMap(({ tables }) => tables)
      .map(({ rows }) => rows.map(({ value, bits = 0 }) => parseInt(value).toString(2).padStart(bits, '0')).join(''));

    const vectors = fs
      .readFileSync(shared('vectors/subset-076-telegrams.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as { source: string; bits: number; hex: string })
      .filter(({ source }) => source === sequence?.name);
    expect(vectors).toHaveLength(31);
    expect(telegrams).toEqual(
      vectors.map(({ hex, bits }) =>
        BigInt(`0x1${hex}`)
          .toString(2)
          .slice(1, bits + 1),
      ),
    );
  });
});

import fs from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { describeShared, shared } from '../../../test/support/shared';
import type { TestSequence } from '..';
import { variable } from '../../language';
import { Vocabulary } from '../spellings';
import { textsOf } from '../tables/row';
import { sentence, testSequence } from '../../../bench/documents/blocks';
import { asPdf, pdfOf, type PdfStyle } from '../../../bench/documents/pdf-writer';
import { refusalOf, saved, sequencesIn } from '../testing/read';
import { rowsOfPdf } from './rows';

const STEPS = 45;

describe('a sequence as PDF', () => {
  test.each<PdfStyle>([
    { rules: 'all', repeatHeader: true },
    { rules: 'all', split: true },
    { rules: 'all', split: true, repeatHeader: true },
    { rules: 'filled', align: 'top', split: true },
    { rules: 'none' },
    { rules: 'none', repeatHeader: true },
    { rules: 'none', align: 'top' },
    { rules: 'none', align: 'top', split: true },
    { rules: 'none', split: true },
    { rules: 'rows' },
    { rules: 'columns' },
  ])('is read when printed with %j', async (style) => {
    const [sequence] = await sequencesIn<TestSequence>(saved('a.pdf', asPdf(testSequence(STEPS), style)));
    expect(sequence?.name).toBe('Subset-076-6-3_9110500_01_v360');
    expect(sequence?.steps).toMatchObject(
      Array.from({ length: STEPS }, (_, index) => ({
        number: index + 1,
        distance: index * 12 + 0.5,
        text: sentence(index),
        comment: index % 4 === 3 ? '' : sentence(index + 5),
        before: { levels: ['L1'], modes: ['FS'] },
        after: { levels: ['L1'], modes: ['OS'] },
        origin: { feature: 9110500, testCase: 3 },
      })),
    );
    const rows = (value: string) => [
      { value: '1 b' },
      { name: 'N_PIG', bits: 3, value, comment: sentence(2) },
      { value: '1111 1111 b' },
    ];
    expect(sequence?.steps[1]?.tables).toMatchObject([
      { medium: 'balise', balise: 1, distance: 12.5, rows: rows('000 b') },
      { medium: 'balise', balise: 2, distance: 15.5, rows: rows('001 b') },
    ]);
    expect(sequence?.steps[0]?.dmiEvent).toEqual({ name: 'Select Level 1', data: 'LEVEL=1', delay: 1.5 });
  });

  test('prints nothing', async () => {
    const printed = [vi.spyOn(console, 'log'), vi.spyOn(console, 'info'), vi.spyOn(process.stdout, 'write')];
    await sequencesIn(saved('a.pdf', asPdf(testSequence(3))));
    expect(printed.flatMap((spy) => spy.mock.calls)).toEqual([]);
    vi.restoreAllMocks();
  });

  const whole = asPdf(testSequence(3));
  const image = 'q 842 0 0 595 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q';
  const text = (words: string, mode = 0) => `BT ${mode} Tr /F 8 Tf 700 30 Td (${words}) Tj ET`;
  const damaged = Buffer.from(whole).fill(0, whole.indexOf('stream') + 200, whole.indexOf('stream') + 210);
  test.each<[string, () => Buffer, RegExp]>([
    ['cut off', () => whole.subarray(0, -20), /lacks its end mark/],
    ['damaged within', () => damaged, /compressed part/],
    ['a scan', () => pdfOf([image]), /seems to be a scan/],
    ['a scan with recognised text behind it', () => pdfOf([`${image} ${text('Step', 3)}`]), /seems to be a scan/],
    ['short of pages', () => pdfOf([text('Page 1 of 2')]), /there are 2 pages, but there are 1/],
    ['a bomb', () => pdfOf([Buffer.alloc(9 * 2 ** 20, ' ')]), /over the limit of 8 MB/],
    ['crowded without measure', () => pdfOf([text('a '.repeat(20_001))]), /over 20000 words and lines/],
    ['about something else', () => pdfOf([text('Timetable')]), /neither an IDENTIFICATION table/],
  ])('is refused if it is %s', async (_, bytes, cause) => {
    expect((await refusalOf(saved('a.pdf', bytes()))).cause).toMatch(cause);
  });
});

describeShared('the tables of the SRS', () => {
  async function rowsOf(chapter: number): Promise<string[][]> {
    const file = shared(`specs/subset-026-v3.6.0/chapter-${chapter}.pdf`);
    return (await rowsOfPdf(file, fs.readFileSync(file), new Vocabulary())).map((row) => textsOf(row).filter(Boolean));
  }

  const after = (rows: string[][], heading: RegExp) =>
    rows.slice(rows.findLastIndex((row) => heading.test(row.join(' '))) + 1);

  test('chapter 7: merged cells, change bars, and a table that runs over a page break', async () => {
    const rows = await rowsOf(7);
    expect(after(rows, /Packet Number 39:/).slice(0, 10)).toEqual([
      ['Description', 'The packet gives information about change of the traction system.'],
      ['Transmitted by', 'Any'],
      ['Content', 'Variable', 'Length', 'Comment'],
      ['NID_PACKET', '8'],
      ['Q_DIR', '2'],
      ['L_PACKET', '13'],
      ['Q_SCALE', '2'],
      ['D_TRACTION', '15'],
      ['M_VOLTAGE', '4', 'Identity of the traction system\nNID_CTRACTION given only if M_VOLTAGE ≠ 0'],
      ['NID_CTRACTION', '10'],
    ]);
    const widths = rows.flatMap(([name = '', bits = '']) =>
      /^[A-Z]+_\w+ ?(\(.*\))?$/.test(name) && /^\d+$/.test(bits)
        ? [{ name: name.replace(/ ?\(.*/, ''), bits: Number(bits) }]
        : [],
    );
    // As many as poppler's pdftotext shows, with the one that it wraps.
    expect(widths).toHaveLength(645);
    expect(widths).toEqual(widths.map(({ name }) => ({ name, bits: variable(name, '2.1')?.bits })));
  });

  test('chapter 8: tables that box one column only', async () => {
    const rows = after(await rowsOf(8), /Message 137: Request to Shorten MA is granted$/);
    expect(rows.filter(([number]) => /^\d$/.test(number ?? '')).slice(0, 6)).toEqual([
      ['1', 'NID_MESSAGE'],
      ['2', 'L_MESSAGE'],
      ['3', 'T_TRAIN'],
      ['4', 'NID_ENGINE'],
      ['5', 'T_TRAIN', 'Time stamp contained in the request.'],
      ['6', 'Packet 0 or 1'],
    ]);
  });
});

import fs from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { describeShared, shared } from '../../test/support/shared';
import type { TestCase } from '.';
import { sequencesOf } from './forms/choose';
import { identification, TEST_CASES, testCase, withTables } from '../../bench/documents/blocks';
import { asPdf } from '../../bench/documents/pdf-writer';
import { documentsIn, placeless, refusalOf, saved, sequencesIn } from './testing/read';
import { asDocx, asText } from '../../bench/documents/writers';

const TEXT = asText(TEST_CASES);
const read = (content: string | Buffer, name = 'cases.txt') => sequencesIn<TestCase>(saved(name, content));
const lineOf = (text: string, part: string) => `line ${text.slice(0, text.indexOf(part)).split('\n').length}`;

/** The sequences of a text, or none if it is refused. */
const attempt = (text: string) =>
  sequencesOf({ file: 'cut.txt', bytes: Buffer.from(text) }, undefined, {}).catch(() => []);

describe('a test case document', () => {
  test('gives its identity, conditions, steps and tables', async () => {
    const [first, second] = await read(TEXT);
    expect(second?.name).toBe('FT9110500.2');
    expect(first).toMatchObject({
      feature: 9110500,
      featureTitle: '3.11.5: Temporary speed restrictions',
      number: 1,
      title: 'The train passes a restriction.',
      combinations: [
        { level: 'L1', mode: 'FS' },
        { level: 'L1', mode: 'OS' },
        { level: 'L2', mode: 'FS' },
        { level: 'L3', mode: 'FS' },
      ],
      requirements: ['Subset-026-3.11.5.1', 'Subset-026-3.11.5.3 a)'],
      start: { states: [{ name: 'ERTMS/ETCS Mode', value: '0 / 1', description: '' }, { value: '2' }] },
      end: { states: [{ value: '7' }, { value: '2' }], interfaces: [{ interface: 'RTM' }, {}, { interface: 'DMI' }] },
      steps: [
        {
          number: 1,
          text: 'One Balise Group message containing packet 65 and packet 255 is received',
          comment: 'Only in L1\nThe group\'s name is "BGa" - a café lies beside it.',
          io: 'I',
          interface: 'BTM',
          before: { levels: ['L1'], modes: ['FS', 'OS'] },
          after: { levels: [], modes: [] },
          tables: [
            {
              medium: 'balise',
              balise: 1,
              rows: [{ name: 'Q_UPDOWN' }, { name: 'V_TSR(k)', bits: 7, value: 'FINITE VALUE' }],
            },
          ],
          place: { at: lineOf(TEXT, '\t1\n\tL1') },
        },
        { number: 2, comment: '', io: 'O', after: { levels: ['L1'], modes: ['TR'] }, tables: [] },
      ],
    });
  });

  const typographic = TEXT.replaceAll("'", '’')
    .replace(/"(\w+)"/g, '“$1”')
    .replaceAll(' - ', ' – ')
    .replaceAll('t 6', 't\u00a06');
  const reversed = withTables(TEST_CASES, (table) =>
    table.rows[0]?.[0] === 'IDENTIFICATION' ? table : { ...table, rows: table.rows.map((row) => row.toReversed()) },
  );
  test.each<[string, string | Buffer, string?]>([
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['UTF-16', iconv.encode(typographic, 'utf16-le', { addBOM: true })],
    ['UTF-16, big-endian, with no mark', iconv.encode(typographic, 'utf16-be')],
    ['Windows-1252', iconv.encode(typographic, 'windows-1252')],
    ['CRLF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['decomposed accents', TEXT.normalize('NFD')],
    ['no last line end', TEXT.trimEnd()],
    ['spaces at the ends of lines', TEXT.replaceAll('\n', '  \n')],
    [
      'headers in another case',
      TEXT.replace(/Description of Events|Variable|Test case|Tested Feature/g, (s) => s.toUpperCase()).replace(
        /\t[A-Z ]{14,}\n/g,
        (s) => s.toLowerCase(),
      ),
    ],
    [
      'empty rows',
      asText(withTables(TEST_CASES, (table) => ({ ...table, rows: table.rows.flatMap((row) => [['', ''], row]) }))),
    ],
    ['a title above', `Feature 9110500\nDraft of step 2\n\n${TEXT}`],
    ['tables that run into each other', TEXT.replaceAll('\n\n\n\t', '\n\n\t')],
    ['columns in another order', asText(reversed)],
    ['.docx', asDocx(TEST_CASES), 'cases.docx'],
    ['.docx under the name .doc', asDocx(TEST_CASES), 'cases.doc'],
    ['PDF', asPdf(TEST_CASES), 'cases.pdf'],
  ])('reads the same with %s', async (_, content, name) => {
    expect(placeless(await read(content, name))).toEqual(placeless(await read(TEXT)));
  });

  test('keeps a withdrawn case, with or without its table', async () => {
    const blocks = [
      ...testCase(1),
      'Test case 2',
      identification(2, 'Intentionally deleted'),
      'Test case 3',
      'Intentionally deleted',
    ];
    expect((await read(asText(blocks))).map(({ name, withdrawn, steps }) => [name, withdrawn, steps.length])).toEqual([
      ['FT9110500.1', undefined, 2],
      ['FT9110500.2', true, 0],
      ['FT9110500.3', true, 0],
    ]);
  });

  test("takes a project's spellings", async () => {
    const file = saved(
      'a.txt',
      TEXT.replaceAll('\tComments\n\tNext', '\tNotiz\n\tNext').replaceAll('END CONDITIONS ON INTERFACES', 'Am Ende'),
    );
    const captions = { endInterfaces: ['AM ENDE'] };
    expect(await refusalOf(file, { captions })).toMatchObject({
      cause: expect.stringMatching(/^no column "Comments" is among .*"Notiz"/) as string,
      remedy: expect.stringContaining('headers.comment') as string,
    });
    const cases = await sequencesIn(file, { captions, headers: { comment: ['notiz'] } });
    expect(placeless(cases)).toEqual(placeless(await read(TEXT)));
  });

  test.each([
    ['\t2\n\tN/A\n\tN/A\n\tEmergency', '\t1\n\tN/A\n\tN/A\n\tEmergency', /step 1 is also at line/],
    ['\t1\n\tL1\n\tFS / OS', '\t1\n\tL1\n\tFS / XY', /"FS \/ XY" is not a list of modes/],
    ['\tStep 1: Euro', '\tStep 9: Euro', /step 9, which is missing/],
    ['\tStep 1: Eurobalise Telegram (balise 1/N)', '\tStep 1: Sundries', /names no balise/],
    ['\tV_TSR(k)\n\t7\n', '\tV_TSR(k)\n', /has 3 cells, and its table 4 columns/],
    ['\tV_TSR(k)', '\tQ_UPDOWN', /a message begins here/],
    [
      '\tStep 1: Eurobalise Telegram (balise 1/N)\n\n\tVariable',
      '\tStep 1: Balise\n\n\tFeld',
      /not followed by the headers/,
    ],
  ])('is refused at the line where %j is %j', async (right, wrong, cause) => {
    const file = saved('a.txt', TEXT.replace(right, wrong));
    const [document] = await documentsIn(file);
    expect(document?.refused).toContain(`${file}, ${lineOf(TEXT, right)}: `);
    expect(document?.refusal?.cause).toMatch(cause);
  });

  test('is refused wherever it is cut, but for the one place between its cases', async () => {
    const read = [];
    for (let length = 0; length < TEXT.trimEnd().length; length++) {
      if ((await attempt(TEXT.slice(0, length))).length > 0) read.push(TEXT.slice(0, length).trimEnd());
    }
    expect(new Set(read)).toEqual(new Set([TEXT.slice(0, TEXT.indexOf('Test case 2')).trimEnd()]));
  });

  test('is refused there too if it has a table of contents', async () => {
    const text = asText(['Test case 1 ..... 2', 'Test case 2 ..... 5', ...testCase(1)]);
    expect(await refusalOf(saved('a.txt', text))).toMatchObject({
      at: 'line 2',
      cause: expect.stringContaining('is missing') as string,
    });
  });
});

describeShared('feature 3060400', () => {
  const form = (ending: string) => shared(`subset-076/test-cases/Subset-076-5-2-3060400_v320.${ending}`);

  test('has the steps and rows that its text holds', async () => {
    const cases = await sequencesIn<TestCase>(form('txt'));
    expect(cases.map(({ steps }) => steps.length)).toEqual([6, 14, 15, 11, 12, 12, 6]);
    const printed = [...fs.readFileSync(form('txt'), 'utf8').matchAll(/\n\n\t([A-Z]+_[A-Z_]+\S*) *\n\t(\d+)\n/g)];
    const rows = cases.flatMap(({ steps }) => steps.flatMap(({ tables }) => tables.flatMap((table) => table.rows)));
    expect(rows.map(({ name, bits }) => [name, bits])).toEqual(printed.map(([, name, bits]) => [name, Number(bits)]));
    expect(cases[0]?.combinations).toHaveLength(35);
  });

  test.each(['docx', 'doc'])('reads the same from .%s', async (ending) => {
    expect(placeless(await sequencesIn(form(ending)))).toEqual(placeless(await sequencesIn(form('txt'))));
  });

  test('reads the same from PDF, but that a paragraph in a comment may run into the next', async () => {
    const [pdf, text] = [await sequencesIn(form('pdf')), await sequencesIn(form('txt'))];
    for (const step of [...pdf, ...text].flatMap(({ steps }) => steps))
      step.comment = step.comment.replaceAll('.\n', '. ');
    expect(placeless(pdf)).toEqual(placeless(text));
    expect(pdf.slice(0, 2).map(({ steps }) => steps[0]?.place.at)).toEqual(['page 2', 'page 6']);
  });

  test('is refused after any line of its last case', async () => {
    const text = fs.readFileSync(form('txt'), 'utf8');
    const lines = text.slice(text.indexOf('Test case 7')).trimEnd().split('\n');
    for (let count = 1; count < lines.length; count++) {
      expect(await attempt(`${lines.slice(0, count).join('\n')}\n`), `after line ${count}`).toEqual([]);
    }
  });

  test.each(['docx', 'doc', 'pdf'])('is refused as a cut-off .%s', async (ending) => {
    const bytes = fs.readFileSync(form(ending));
    for (const length of [600, bytes.length >> 1, bytes.length - 512]) {
      expect((await refusalOf(saved(`a.${ending}`, bytes.subarray(0, length)))).cause).toContain('cut off');
    }
  });

  test('is refused as a .doc whose sectors are chained in a circle', async () => {
    const bytes = fs.readFileSync(form('doc'));
    const table = (bytes.readInt32LE(0x4c) + 1) * 512;
    bytes.writeInt32LE(21, table + 20 * 4);
    bytes.writeInt32LE(20, table + 21 * 4);
    expect((await refusalOf(saved('a.doc', bytes))).cause).toContain('circle');
  });
});

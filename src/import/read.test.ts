import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { findDocuments, type TestSequence } from '.';
import { chart, TRAIN } from './testing/charts';
import { TEST_CASES, testSequence } from '../../bench/documents/blocks';
import { asPdf } from '../../bench/documents/pdf-writer';
import { documentsIn, folderWith, refusalOf, saved, sequencesIn } from './testing/read';
import { asText, asZip } from '../../bench/documents/writers';

const TEXT = asText(TEST_CASES);
const PDF = asPdf(testSequence(2));
const MB = 2 ** 20;

describe('findDocuments', () => {
  test('lists known endings once, sorted, and nothing hidden, locked or installed', () => {
    const names = [
      'b.TXT',
      'a/z.pdf',
      'a/z.svg',
      'a/~$c.docx',
      'a/c.docx',
      'd.mdb',
      'd.ldb',
      'e.ts',
      '.git/f.txt',
      'node_modules/g.txt',
    ];
    const folder = folderWith(Object.fromEntries(names.map((name) => [name, ''])));
    fs.symlinkSync(folder, path.join(folder, 'a/loop'), 'junction');
    const given = ['.', 'b.TXT', 'a/z.svg', 'e.ts', 'absent.txt'].map((name) => path.join(folder, name));
    const expected = ['a/c.docx', 'a/z.pdf', 'absent.txt', 'b.TXT', 'd.mdb', 'e.ts'];
    expect(findDocuments(given)).toEqual(expected.map((name) => path.join(folder, name)));
  });
});

describe('readDocuments', () => {
  test('gives the hash of the bytes, and of a chart beside a PDF with them', async () => {
    const file = path.join(folderWith({ 'a.pdf': PDF, 'a.svg': chart(TRAIN) }), 'a.pdf');
    const [document] = await documentsIn(file);
    expect(document?.hash).toBe(createHash('sha256').update(PDF).update(chart(TRAIN)).digest('hex'));
    expect((document?.sequences[0] as TestSequence).speedProfile).toHaveLength(6);
  });

  test.each<[string, string | Buffer, RegExp]>([
    ['a.txt', '', /it is empty/],
    ['a.txt', 'Read me first.\n', /no line begins with a tab/],
    ['a.txt', Buffer.from([1, 2, 0, 0, 7]), /it is not text/],
    ['a.txt', Buffer.concat([Buffer.from('é\n'), Buffer.from('é', 'latin1')]), /changes its encoding/],
    ['a.txt', Buffer.concat([Buffer.from('é\n', 'latin1'), Buffer.from('déjà')]), /changes its encoding/],
    ['a.txt', iconv.encode(TEXT.replace('café', 'кафе'), 'windows-1251'), /neither UTF-8 nor/],
    ['a.txt', asText(testSequence(2)).replace('12,50\n', '1,250\n'), /"1,250" is ambiguous/],
    ['a.pdf', '<html>Not found</html>', /does not begin as a .pdf file does/],
    ['a.docx', asZip({ 'a.txt': TEXT }), /no Word document/],
    ['a.docx', asZip({ 'word/document.xml': Buffer.alloc(33 * MB) }), /over the limit of 32 MB/],
  ])('refuses %s (%#)', async (name, content, cause) => {
    expect((await refusalOf(saved(name, content))).cause).toMatch(cause);
  });

  test('refuses a file that is not there', async () => {
    expect(await refusalOf(path.join(folderWith({}), 'a.zip'))).toMatchObject({
      remedy: 'Check that the file exists and may be read',
    });
  });
});

describe('a zip', () => {
  test('gives the documents of the zips in it, and goes on after one that is refused', async () => {
    const inner = asZip({ 's.pdf': PDF, 'Profile.svg': chart(TRAIN), 'curves.xlsm': 'x' });
    const file = saved(
      'all.zip',
      asZip({ 'é/c.txt': TEXT, 'b.zip': inner, 'a.zip': inner.subarray(0, 99), '__MACOSX/._c.txt': 'x' }),
    );
    const documents = await documentsIn(file);
    expect(documents.map(({ source, sequences, refusal }) => [source, sequences.length, refusal?.file])).toEqual([
      [`${file}/a.zip`, 0, `${file}/a.zip`],
      [`${file}/b.zip/s.pdf`, 1, undefined],
      [`${file}/é/c.txt`, 2, undefined],
    ]);
    expect((documents[1]?.sequences[0] as TestSequence).speedProfile).toHaveLength(6);
  });

  const nested = (depth: number): Buffer => asZip(depth > 1 ? { 'a.zip': nested(depth - 1) } : { 'a.txt': TEXT });
  const understated = () => {
    const zip = asZip({ 'a.txt': Buffer.alloc(MB, 'a') });
    zip.writeUInt32LE(10, zip.lastIndexOf('PK\x01\x02') + 24);
    return zip;
  };
  const altered = () => {
    const zip = asZip({ 'a.txt': TEXT }, 0);
    zip.write('66', zip.indexOf('65 and'));
    return zip;
  };

  test('may be nested four deep', async () => {
    expect(await sequencesIn(saved('a.zip', nested(4)))).toHaveLength(2);
  });

  test.each<[string, () => Buffer, RegExp]>([
    ['is nested deeper', () => nested(5), /nested over 4 deep/],
    ['has a path that climbs out', () => asZip({ '../a.txt': TEXT }), /"..\/a.txt" leaves the zip/],
    ['has an absolute path', () => asZip({ '/a.txt': TEXT }), /leaves the zip/],
    ['expands too far', () => asZip({ 'a.txt': Buffer.alloc(40 * MB) }), /what it expands to is over the limit/],
    ['expands further than it says', understated, /too many bytes/],
    ['has an altered byte', altered, /checksum/],
    ['holds no document', () => asZip({ 'a.png': 'x' }), /holds no document/],
  ])('is refused if it %s', async (_, bytes, cause) => {
    expect((await refusalOf(saved('a.zip', bytes()))).cause).toMatch(cause);
  });

  test('is given up once the zips in it have together expanded too far', async () => {
    const inner = asZip({ 'a.txt': TEXT, 'filler.bin': Buffer.alloc(20 * MB) });
    const file = saved('all.zip', asZip({ '1.zip': inner, '2.zip': inner, '3.zip': inner }));
    expect((await documentsIn(file)).map(({ source, refusal }) => [source, Boolean(refusal)])).toEqual([
      [`${file}/1.zip/a.txt`, false],
      [`${file}/2.zip`, true],
      [file, true],
    ]);
  });
});

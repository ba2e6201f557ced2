import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { readRecord, RecordWriter, serialize, type Expectation } from '.';
import { RUN_INFO } from './testing/run-info';

const folder = mkdtempSync(join(tmpdir(), 'etcs-record-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const newFile = (): string => join(folder, `${files++}.jsonl`);

const EXPECTATION: Omit<Expectation, 'id'> = {
  step: 0,
  observable: { kind: 'jru', message: 6, fields: { NID_BG: { oneOf: [1, 2] } } },
  window: { from: { stimulus: 0, edge: 'begun' }, to: { location: 100, since: 0, plus: 'response' } },
};

function write(file?: string): RecordWriter {
  const writer = new RecordWriter(RUN_INFO, file);
  writer.step({ number: 1, title: 'Zażółć "γ"\n<b>\u2028' });
  writer.stimulus({ step: 0, kind: 'balise', description: 'a group' });
  writer.log({ time: 0.5, location: -3, module: 'BTS', kind: 'stimulus', stimulus: 0, edge: 'begun' });
  writer.expectation({ ...EXPECTATION, negated: undefined });
  writer.remark({ step: 0, kind: 'comment', text: 'a comment' });
  writer.update({ level: 'L1' });
  writer.log({ time: 100, location: 0, module: 'DIS', kind: 'display', changes: { speed: null } });
  return writer;
}

function reading(content: string | Buffer): () => ReturnType<typeof readRecord> {
  const file = newFile();
  writeFileSync(file, content);
  return () => readRecord(file);
}

const stored = serialize(write().finish());

describe('a stored record', () => {
  it('reads back as it was written, and gives the same bytes', () => {
    const file = newFile();
    const record = write(file).finish();
    expect(readRecord(file)).toStrictEqual(record);
    expect(serialize(readRecord(file))).toBe(stored);
  });

  it('is on disk up to the last step, or few hundred entries, while the run goes', () => {
    const file = newFile();
    const writer = write(file);
    writer.step({ title: 'next' });
    expect(readRecord(file)).toStrictEqual({ ...writer.record, complete: false });
    for (let time = 100; time < 1100; time++)
      writer.log({ time, location: 0, module: 'SSS', kind: 'odometry', distance: 0 });
    expect(readRecord(file).log.length).toBeGreaterThan(700);
    writer.finish();
  });

  it('is never overwritten', () => {
    const file = newFile();
    writeFileSync(file, 'evidence');
    expect(() => write(file)).toThrow(/never overwritten/);
    expect(readFileSync(file, 'utf8')).toBe('evidence');
  });

  it('is incomplete wherever it is cut off after the description of the run', () => {
    const bytes = Buffer.from(stored);
    for (let length = bytes.indexOf('{"step"'); length < bytes.length - 1; length += 3) {
      expect(reading(bytes.subarray(0, length))().complete).toBe(false);
    }
  });

  it.each([
    ['with CRLF and a byte order mark', `\uFEFF${stored.replaceAll('\n', '\r\n')}\r\n`],
    ['without the last line end', stored.trimEnd()],
    ['as UTF-16', Buffer.from(`\uFEFF${stored}`, 'utf16le')],
  ])('is the same when saved %s', (_, content) => {
    expect(serialize(reading(content)())).toBe(stored);
  });

  it.each([
    ['', /\.jsonl:1: this is not a run record\. Give a file/],
    ['{"a":1}\n', /:1: this is not a run record/],
    [stored.replace('"format":1', '"format":2'), /:1: the record has format 2.*Update playwright-etcs/],
    [stored.replace('"seed":1', '"seed":"1"'), /:2: seed: .*Restore the file/],
    [stored.replace('{"remark"', '{remark'), /:4: the line is not a JSON object/],
    [stored.replace('{"remark"', '{"note"'), /:4: "note" is no item/],
    [stored.replace('"time":100', '"time":0'), /:8: the log goes back in time/],
    [stored.replace(/.*"display".*\n/, ''), /:8: the last line counts 2 for log, but there are 1/],
    [stored + stored, /:10: the record has already ended/],
  ])('is refused with file, line, cause and remedy (%#)', (content, message) => {
    expect(reading(content)).toThrow(message);
  });

  it('of format 1 can still be opened', () => {
    const { complete, log, expectations } = readRecord(join(__dirname, 'testing/format-1.jsonl'));
    expect([complete, log.length, expectations.length]).toEqual([true, 2, 1]);
  });
});

describe('RecordWriter', () => {
  it.each<[object, RegExp]>([
    [{ window: { from: { time: 0 }, to: { time: Infinity } } }, /window\.to: expected a finite/],
    [{ observable: { kind: 'dmi', shows: { mdoe: 'FS' } } }, /mdoe/],
    [{ observable: { kind: 'dmi', shows: { symbol: 'MO4' } } }, /symbol/],
    [{ observable: { kind: 'jru', message: 1, fields: { V_TRAIN: { minimum: 1 } } } }, /V_TRAIN/],
    [{ observable: { kind: 'jru', message: 1, fields: { V_TRAIN: { min: 2, max: 1 } } } }, /min is above max/],
    [{ after: [1] }, /expectation 1 has not been declared/],
    [{ step: 4 }, /step 4 has not been declared/],
  ])('refuses an expectation with %j', (changes, message) => {
    const writer = write();
    expect(() => writer.expectation({ ...EXPECTATION, ...changes })).toThrow(message);
    expect(writer.record.expectations).toHaveLength(1);
  });
});

import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { readRecord, RecordWriter } from '.';
import { RUN_INFO } from './testing/run-info';

vi.mock('node:fs', { spy: true });

it('keeps what was stored before a write failed, leaves no hole, and says so at the end', () => {
  const folder = fs.mkdtempSync(join(tmpdir(), 'etcs-record-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const file = join(folder, 'run.jsonl');
  const writer = new RecordWriter(RUN_INFO, file);
  writer.step({ title: 'stored' });
  vi.mocked(fs.appendFileSync).mockImplementationOnce(() => {
    throw new Error('ENOSPC: no space left on device');
  });
  writer.step({ title: 'lost' });
  writer.step({ title: 'after the gap' });

  expect(() => writer.finish()).toThrow(/run\.jsonl: ENOSPC.*make room/);
  expect(writer.record.steps).toHaveLength(3);
  expect(readRecord(file)).toMatchObject({ complete: false, steps: [{ title: 'stored' }] });
});

import { readFileSync } from 'node:fs';
import { RecordError } from './error';
import { addLine, emptyRecord, faultOfLine, HEADER, type Line } from './lines';
import { RECORD_FORMAT, type RunRecord } from './record';
import { faultOf, runSchema } from './schema';

const RESTORE = 'Restore the file from a copy, or run the test again.';

function parseObject(text: string | undefined): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text ?? '');
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

function readText(file: string): string {
  try {
    const bytes = readFileSync(file);
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
    return new TextDecoder(encoding).decode(bytes);
  } catch (cause) {
    throw new RecordError(file, cause, 'Check the path and its permissions.');
  }
}

function checkHeader(file: string, text: string | undefined): void {
  const { record, format } = parseObject(text) ?? {};
  if (record === HEADER.record && format === RECORD_FORMAT) return;
  if (record === HEADER.record && typeof format === 'number' && format > RECORD_FORMAT) {
    const cause = `the record has format ${format}, and this release reads up to format ${RECORD_FORMAT}`;
    throw new RecordError(`${file}:1`, cause, 'Update playwright-etcs.');
  }
  const remedy = `Give a file that a run wrote; its first line is ${JSON.stringify(HEADER)}.`;
  throw new RecordError(`${file}:1`, 'this is not a run record', remedy);
}

/** Reads and validates a stored record. One that was cut off is returned as far as it goes, as incomplete. */
export function readRecord(file: string): RunRecord {
  const lines = readText(file).split('\n');
  checkHeader(file, lines[0]);

  const run = parseObject(lines[1])?.run;
  const runFault = run === undefined ? 'the description of the run is missing' : faultOf(runSchema, run);
  if (runFault) throw new RecordError(`${file}:2`, runFault, RESTORE);

  const record = emptyRecord(run as RunRecord['run']);
  for (let index = 2; index < lines.length; index++) {
    const line = parseObject(lines[index]) as Line | undefined;
    const cutOff = index === lines.length - 1 && !record.complete;
    if (!line && (cutOff || !lines[index]?.trim())) continue;
    const fault = line ? faultOfLine(record, line) : 'the line is not a JSON object';
    if (!line || fault) throw new RecordError(`${file}:${index + 1}`, fault, RESTORE);
    addLine(record, line);
  }
  return record;
}

import { closeSync, openSync, readSync } from 'node:fs';
import { decodeLines, decodeText, readBytes } from './bytes';
import { RecordError } from './error';
import { addLine, emptyRecord, faultOfLine, faultOfRun, HEADER, type Line } from './lines';
import { RECORD_FORMAT, type RunInfo, type RunRecord } from './record';

const RESTORE = 'Restore the file from a copy, or run the test again.';

function parseObject(text: string | undefined): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text ?? '');
    return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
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

function runOf(file: string, lines: string[]): RunInfo {
  checkHeader(file, lines[0]);
  const run = parseObject(lines[1])?.run;
  const fault = run === undefined ? 'the description of the run is missing' : faultOfRun(run);
  if (fault) throw new RecordError(`${file}:2`, fault, RESTORE);
  return run as RunInfo;
}

/** The description that a run had when it began, without reading the rest. */
export function readRunInfo(file: string): RunInfo {
  const head = Buffer.allocUnsafe(16_384);
  const descriptor = openSync(file, 'r');
  const length = readSync(descriptor, head);
  closeSync(descriptor);
  const lines = decodeText(head.subarray(0, length)).split('\n', 3);
  return runOf(file, lines.length > 2 ? lines : decodeText(readBytes(file)).split('\n', 3));
}

/** Reads and validates a stored record. One that was cut off is returned as far as it goes, as incomplete. */
export function readRecord(file: string, bytes = readBytes(file)): RunRecord {
  const lines = decodeLines(bytes);
  const record = emptyRecord(runOf(file, lines));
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

import { AppendFile } from './append-file';
import { sha256 } from './bytes';
import { RecordError } from './error';
import type { Expectation } from './expectation';
import { addLine, emptyRecord, faultOfLine, serialize, textOf, totalsOf, type Line } from './lines';
import type { LogEntry } from './log';
import type { Remark, RunInfo, RunRecord, Step, Stimulus } from './record';

const LARGEST_ATTACHMENT = 8 * 2 ** 20;

/** Leaves out undefined properties as JSON does, but keeps Infinity and NaN for validation to find. */
function copy<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copy) as T;
  if (typeof value !== 'object' || value === null) return value;
  const copied = {} as T;
  for (const key in value) if (value[key] !== undefined) copied[key] = copy(value[key]);
  return copied;
}

/** Builds a run record and, if given a file, stores it as the run goes. It refuses invalid declarations. */
export class RecordWriter {
  readonly record: RunRecord;
  private readonly file: AppendFile | undefined;

  constructor(run: RunInfo, file?: string) {
    this.record = emptyRecord(run);
    this.update({});
    if (file === undefined) return;
    this.file = new AppendFile(file);
    this.file.add(serialize(this.record));
    this.file.flush();
  }

  update(changes: Partial<RunInfo>): void {
    this.declare({ run: { ...this.record.run, ...changes } });
    this.file?.flush();
  }

  step(step: Omit<Step, 'id'>): Step {
    const added = this.declare({ step: { id: this.record.steps.length, ...step } });
    this.file?.flush();
    return added.step;
  }

  remark(remark: Remark): void {
    this.declare({ remark });
  }

  stimulus(stimulus: Omit<Stimulus, 'id'>): Stimulus {
    return this.declare({ stimulus: { id: this.record.stimuli.length, ...stimulus } }).stimulus;
  }

  expectation(expectation: Omit<Expectation, 'id'>): Expectation {
    return this.declare({ expectation: { id: this.record.expectations.length, ...expectation } }).expectation;
  }

  /** Keeps a picture or another file as evidence. Of one above 8 MB only the hash is kept. */
  attach({ body, ...about }: { step?: number; name: string; contentType: string; body: Uint8Array }): void {
    const base64 = body.length > LARGEST_ATTACHMENT ? undefined : Buffer.from(body).toString('base64');
    this.declare({ attachment: { ...about, sha256: sha256(body), base64 } });
  }

  /** For speed, only the entry's time and location are checked. It is kept as it is, and must not change afterwards. */
  log(entry: LogEntry): void {
    const inOrder = entry.time >= (this.record.log.at(-1)?.time ?? 0) && !this.record.complete;
    if (inOrder && Number.isFinite(entry.time + entry.location)) this.add({ log: entry });
    else this.declare({ log: entry });
  }

  /** Marks the record complete. Throws a `RecordError` if the file could not be written in full. */
  finish(): RunRecord {
    if (this.record.complete) return this.record;
    this.add({ end: totalsOf(this.record) });
    this.file?.close();
    return this.record;
  }

  private declare<L extends Line>(given: L): L {
    const line = copy(given);
    const fault = faultOfLine(this.record, line);
    if (fault)
      throw new RecordError(`Invalid ${Object.keys(line).join()}`, fault, 'Correct the call that declares it.');
    this.add(line);
    return line;
  }

  private add(line: Line): void {
    addLine(this.record, line);
    this.file?.add(textOf(line));
  }
}

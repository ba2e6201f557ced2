import { anchorsOf } from './dependencies';
import type { Expectation } from './expectation';
import { expectationSchema } from './expectation-schema';
import type { LogEntry } from './log';
import { attachmentSchema, originSchema, type Attachment } from './provenance';
import { RECORD_FORMAT, type Remark, type RunInfo, type RunRecord, type Step, type Stimulus } from './record';
import { entrySchema, faultOf, remarkSchema, runSchema, stepSchema, stimulusSchema } from './schema';

export const HEADER = { record: 'playwright-etcs run', format: RECORD_FORMAT };

/** One line of the stored form, after the header. A later `run` replaces an earlier one. */
export type Line =
  | { run: RunInfo }
  | { step: Step }
  | { remark: Remark }
  | { stimulus: Stimulus }
  | { expectation: Expectation }
  | { log: LogEntry }
  | { attachment: Attachment }
  | { end: Totals };

const LISTS = ['steps', 'remarks', 'stimuli', 'expectations', 'log', 'attachments'] as const;
type Totals = Record<(typeof LISTS)[number], number>;

export function totalsOf(record: RunRecord): Totals {
  return Object.fromEntries(LISTS.map((list) => [list, record[list].length])) as Totals;
}

export function emptyRecord(run: RunInfo): RunRecord {
  return {
    format: RECORD_FORMAT,
    run,
    steps: [],
    remarks: [],
    stimuli: [],
    expectations: [],
    log: [],
    attachments: [],
    complete: false,
  };
}

export function textOf(line: Line | typeof HEADER): string {
  return `${JSON.stringify(line)}\n`;
}

/** The stored form of a record. */
export function serialize(record: RunRecord): string {
  const lines = [
    HEADER,
    { run: record.run },
    ...record.steps.map((step) => ({ step })),
    ...record.remarks.map((remark) => ({ remark })),
    ...record.stimuli.map((stimulus) => ({ stimulus })),
    ...record.expectations.map((expectation) => ({ expectation })),
    ...record.log.map((log) => ({ log })),
    ...record.attachments.map((attachment) => ({ attachment })),
    ...(record.complete ? [{ end: totalsOf(record) }] : []),
  ];
  return lines.map(textOf).join('');
}

export function addLine(record: RunRecord, line: Line): void {
  if ('log' in line) record.log.push(line.log);
  else if ('run' in line) record.run = line.run;
  else if ('step' in line) record.steps.push(line.step);
  else if ('remark' in line) record.remarks.push(line.remark);
  else if ('stimulus' in line) record.stimuli.push(line.stimulus);
  else if ('expectation' in line) record.expectations.push(line.expectation);
  else if ('attachment' in line) record.attachments.push(line.attachment);
  else record.complete = true;
}

const undeclared = (what: string, id: number | undefined, list: readonly unknown[]): string | undefined =>
  id === undefined || id < list.length ? undefined : `${what} ${id} has not been declared`;

const outOfTurn = (id: number, list: readonly unknown[]): string | undefined =>
  id === list.length ? undefined : `id ${id} comes where ${list.length} is due`;

function faultOfEntry(record: RunRecord, entry: LogEntry): string | undefined {
  const previous = record.log.at(-1)?.time ?? -Infinity;
  if (entry.time < previous) return `the log goes back in time, from ${previous} to ${entry.time} ms`;
  if (entry.kind === 'stimulus') return undeclared('stimulus', entry.stimulus, record.stimuli);
  return entry.kind === 'halt' ? undeclared('step', entry.step, record.steps) : undefined;
}

function faultOfExpectation(record: RunRecord, expectation: Expectation): string | undefined {
  const { id, step, window, after = [] } = expectation;
  return [
    outOfTurn(id, record.expectations),
    undeclared('step', step, record.steps),
    ...[window.from, window.to].map((it) =>
      'stimulus' in it ? undeclared('stimulus', it.stimulus, record.stimuli) : '',
    ),
    ...[...after, ...anchorsOf(expectation)].map((other) => undeclared('expectation', other, record.expectations)),
  ].find(Boolean);
}

export function faultOfRun(run: unknown): string | undefined {
  return faultOf(runSchema, run) ?? faultOf(originSchema, run);
}

/** Why a line, which may be any JSON object, cannot come next in a record. */
export function faultOfLine(record: RunRecord, line: Line): string | undefined {
  if (record.complete) return 'the record has already ended';
  if (Object.keys(line).length !== 1) return 'a line must hold exactly one item';
  if ('log' in line) return faultOf(entrySchema, line.log) ?? faultOfEntry(record, line.log);
  if ('run' in line) return faultOfRun(line.run);
  if ('step' in line) return faultOf(stepSchema, line.step) ?? outOfTurn(line.step.id, record.steps);
  if ('remark' in line) return faultOf(remarkSchema, line.remark) ?? undeclared('step', line.remark.step, record.steps);
  if ('stimulus' in line) {
    return (
      faultOf(stimulusSchema, line.stimulus) ??
      outOfTurn(line.stimulus.id, record.stimuli) ??
      undeclared('step', line.stimulus.step, record.steps)
    );
  }
  if ('expectation' in line) {
    return faultOf(expectationSchema, line.expectation) ?? faultOfExpectation(record, line.expectation);
  }
  if ('attachment' in line) {
    return faultOf(attachmentSchema, line.attachment) ?? undeclared('step', line.attachment.step, record.steps);
  }
  if (!('end' in line)) return `"${Object.keys(line).join()}" is no item of a run record`;
  const totals: Partial<Totals> = { attachments: 0, ...(line.end as Partial<Totals>) };
  const short = LISTS.find((list) => totals[list] !== record[list].length);
  return short && `the last line counts ${totals[short]} for ${short}, but there are ${record[short].length}`;
}

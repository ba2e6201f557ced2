import type { Judged } from '../src/campaign';
import { describeEntry, type StepResult } from '../src/evaluate';
import type { LogEntry, Moment, RunRecord } from '../src/record';

/** Entries that come every second whatever happens. The run record keeps them. */
const ROUTINE = new Set(['alive', 'odometry', 'motion']);
const NEEDLES = /^(speed|targetDistance|geographicalPosition)$/;

function isRoutine(entry: LogEntry): boolean {
  return (
    ROUTINE.has(entry.kind) ||
    (entry.kind === 'display' && Object.keys(entry.changes).every((name) => NEEDLES.test(name)))
  );
}

function lineOf(record: RunRecord, index: number, name: string): string {
  const entry = record.log[index]!;
  const place = `${(entry.time / 1000).toFixed(2).padStart(8)} s ${entry.location.toFixed(1).padStart(9)} m`;
  return `${name.padEnd(6)} ${place}  ${describeEntry(entry, record)}`;
}

/** The log for a person: an entry a line, decoded, under the index by which verdicts refer to it. */
export function logText(record: RunRecord, nameOfEntry = (index: number): string => `#${index}`): string {
  return record.log
    .map((entry, index) => (isRoutine(entry) ? '' : `${lineOf(record, index, nameOfEntry(index))}\n`))
    .join('');
}

/** Where in the log a step is: at its evidence or the start of its window, else at its input or the last one before it. */
export function placeOf({ log, stimuli, expectations }: RunRecord, step: StepResult): number {
  const open = step.checks.find(({ verdict }) => verdict !== 'passed');
  if (open?.entry !== undefined) return open.entry;
  const from: Moment | undefined = open && expectations[open.expectation]?.window.from;
  if (from && 'time' in from) return log.findLastIndex(({ time }) => time <= from.time);
  const input = from && 'stimulus' in from ? from.stimulus : stimuli.findLast((it) => it.step <= step.id)?.id;
  const index = log.findLastIndex((entry) => entry.kind === 'stimulus' && entry.stimulus === input);
  return index < 0 ? log.length - 1 : index;
}

const BEFORE = 6;
const AFTER = 10;

export function logAround({ record, nameOfEntry }: Judged, step: StepResult): string[] {
  if (!record) return [];
  const centre = placeOf(record, step);
  const shown = [...record.log.keys()].filter((index) => index === centre || !isRoutine(record.log[index]!));
  const at = shown.indexOf(centre);
  return shown
    .slice(Math.max(0, at - BEFORE), at + AFTER + 1)
    .map((index) => `${index === centre ? '>' : ' '} ${lineOf(record, index, nameOfEntry(index))}`);
}

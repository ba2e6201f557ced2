import type { Judged } from '../src/campaign';
import { describeEntry, type RunResult, type StepResult } from '../src/evaluate';
import type { LogEntry, Moment, RunRecord } from '../src/record';

/** Entries that come every second whatever happens. The run record keeps them. */
const ROUTINE = new Set(['alive', 'odometry', 'motion']);
const NEEDLES = /^(speed|targetDistance|geographicalPosition)$/;

function isRoutine(entry: LogEntry): boolean {
  return (
    ROUTINE.has(entry.kind) ||
    (entry.kind === 'railway' && entry.event.type === 'trains') ||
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

/** The entry at which a window opens, leaving its offset aside; -1 if it never does. */
function opening({ log }: RunRecord, { steps }: RunResult, from: Moment): number {
  if ('time' in from) return log.findLastIndex(({ time }) => time <= from.time);
  if ('stimulus' in from)
    return log.findIndex((it) => it.kind === 'stimulus' && it.stimulus === from.stimulus && it.edge === from.edge);
  if ('match' in from)
    return steps.flatMap(({ checks }) => checks).find(({ expectation }) => expectation === from.match)?.entry ?? -1;
  const side = Math.sign((log.find(({ time }) => time >= from.since)?.location ?? 0) - from.location);
  return log.findIndex(({ time, location }) => time >= from.since && side * (location - from.location) <= 0);
}

/** Where in the log a step is: at its evidence but not before its window, or else at the last input up to it. */
export function placeOf(record: RunRecord, result: RunResult, step: StepResult): number {
  const { log, stimuli, expectations } = record;
  const open = step.checks.find(({ verdict }) => verdict === step.verdict);
  const from = open && expectations[open.expectation]?.window.from;
  const own = Math.max(open?.entry ?? -1, from ? opening(record, result, from) : -1);
  if (own >= 0) return own;
  const input = stimuli.findLast((it) => it.step <= step.id)?.id;
  const index = log.findLastIndex((entry) => entry.kind === 'stimulus' && entry.stimulus === input);
  return index < 0 ? log.length - 1 : index;
}

const BEFORE = 6;
const AFTER = 10;

export function logAround({ record, result, nameOfEntry }: Judged, step: StepResult): string[] {
  if (!record) return [];
  const centre = placeOf(record, result, step);
  const shown = [...record.log.keys()].filter((index) => index === centre || !isRoutine(record.log[index]!));
  const at = shown.indexOf(centre);
  return shown
    .slice(Math.max(0, at - BEFORE), at + AFTER + 1)
    .map((index) => `${index === centre ? '>' : ' '} ${lineOf(record, index, nameOfEntry(index))}`);
}

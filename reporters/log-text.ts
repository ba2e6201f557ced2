import { describeEntry } from '../src/evaluate';
import type { RunRecord } from '../src/record';

/** Entries that come every second whatever happens. The run record keeps them. */
const ROUTINE = new Set(['alive', 'odometry', 'motion']);

/** The log for a person: an entry a line, decoded, under the index by which verdicts refer to it. */
export function logText(record: RunRecord): string {
  const lines = record.log.flatMap((entry, index) =>
    ROUTINE.has(entry.kind) ? [] : [`#${index} ${describeEntry(entry, record)}\n`],
  );
  return lines.join('');
}

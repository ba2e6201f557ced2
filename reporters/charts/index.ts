import type { RunResult } from '../../src/evaluate';
import { isSiteRun, type RunRecord } from '../../src/record';
import type { Drawing } from './drawing';
import { sequenceChart } from './sequence';
import { speedChart } from './speed';
import { timeDistanceChart } from './time-distance';

/** It gives nothing for a run that it does not suit, and several drawings if it is longer than a page. */
type Chart = (record: RunRecord, result: RunResult) => Drawing | Drawing[] | undefined;

const ON_BOARD: readonly Chart[] = [speedChart, sequenceChart];
const TRACKSIDE: readonly Chart[] = [timeDistanceChart];

/** The charts of a run, for every report, each as its pages. */
export function chartsOf(record: RunRecord, result: RunResult): Drawing[][] {
  return (isSiteRun(record) ? TRACKSIDE : ON_BOARD)
    .map((chart) => [chart(record, result) ?? []].flat())
    .filter((pages) => pages.length > 0);
}

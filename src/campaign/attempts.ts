import path from 'node:path';
import { readRunInfo, RecordError, type RunInfo } from '../record';
import { attemptInName, keyOf, unitKindOf, unitOf } from './identity';
import { filesIn, LAYOUT } from './layout';
import type { Ending, Plan } from './plan';

/** One try at a test. It has a record, or an ending in a plan, or as a rule both. */
export interface Attempt {
  key: string;
  started: string;
  /** The record, from the results folder. */
  file?: string;
  /** As the record began. Absent if that cannot be read. */
  info?: RunInfo;
  ending?: Ending;
  plan?: Plan;
  unit?: string;
}

function fromRecord(folder: string, file: string): Attempt {
  const named = attemptInName(file) ?? { key: file, started: new Date(0).toISOString() };
  try {
    const info = readRunInfo(path.join(folder, file));
    return {
      key: keyOf(info),
      started: info.provenance?.started ?? named.started,
      file,
      info,
      unit: unitOf(info.bench),
    };
  } catch (error) {
    // Judging it tells why it cannot be read.
    if (error instanceof RecordError) return { ...named, file };
    throw error;
  }
}

/** Oldest first. `listed` are the files of the manifest, so that a record that is gone still counts against its test. */
export function readAttempts(folder: string, plans: readonly Plan[], listed: Iterable<string>): Attempt[] {
  const attempts = new Map<string, Attempt>();
  for (const file of filesIn(folder, LAYOUT.records, '.jsonl')) attempts.set(file, fromRecord(folder, file));
  for (const file of listed) {
    const named = file.startsWith(`${LAYOUT.records}/`) && !attempts.has(file) && attemptInName(file);
    if (named) attempts.set(file, { ...named, file });
  }
  const byBatch = new Map(plans.map((plan) => [plan.batch.id, plan]));
  for (const attempt of attempts.values()) attempt.plan = byBatch.get(attempt.file?.split('/')[1] ?? '');
  for (const plan of plans) {
    for (const ending of plan.endings) {
      const { key, started, record } = ending;
      const id = record?.file ?? `${key} ${started}`;
      attempts.set(id, { started, file: record?.file, ...attempts.get(id), key, ending, plan });
    }
  }
  const all = [...attempts.values()].sort((a, b) => Date.parse(a.started) - Date.parse(b.started));
  // A plan names the bench's on-board, also where only a trackside or a device was tested.
  const withOnBoard = new Set(all.flatMap(({ plan, info }) => (info && unitKindOf(info) === 'on-board' ? [plan] : [])));
  for (const { plan, unit, info } of all) {
    if (plan && info && unitKindOf(info) === 'on-board') plan.unit ??= unit;
    else if (plan && info && !withOnBoard.has(plan)) plan.unit = unit;
  }
  for (const attempt of all) attempt.unit ??= attempt.plan?.unit;
  return all;
}

import { sha256, type BenchFacts, type RunInfo } from '../record';
import { LAYOUT } from './layout';

/** What is known of a test before it runs. */
export type RunIdentity = Pick<
  RunInfo,
  'title' | 'group' | 'variant' | 'source' | 'feature' | 'testCase' | 'level' | 'mode' | 'requirements' | 'notTestable'
>;

/** The same for every attempt at a test, on any day and bench. */
export function keyOf({ source, group = [], title, variant }: RunIdentity): string {
  return sha256(JSON.stringify([source, group, title, variant])).slice(0, 16);
}

export function nameOf({ group = [], title, variant }: RunIdentity): string {
  return [...group, title].join(' › ') + (variant ? ` [${variant}]` : '');
}

export type UnitKind = 'on-board' | 'trackside' | 'odometer' | 'cold movement detector';

export function unitKindOf({ item, bench: { device } }: RunInfo): UnitKind {
  return item ? 'trackside' : device === 'detector' ? 'cold movement detector' : (device ?? 'on-board');
}

/** Results belong together only if this is equal. A fault that is switched on makes another unit. */
export function unitOf({ unit, fault }: BenchFacts): string {
  const notes = [`software ${unit.softwareVersion}`, unit.simulated && 'simulated', fault && `fault ${fault}`];
  return `${unit.name} (${notes.filter(Boolean).join(', ')})`;
}

/** Where a record lies in a results folder. The name alone says whose attempt it is, should the content be lost. */
export function recordFileOf(run: RunIdentity & Required<Pick<RunInfo, 'provenance'>>): string {
  const { batch, started } = run.provenance;
  const words = run.title
    .normalize('NFKD')
    .toLowerCase()
    .match(/[a-z0-9]+/g) ?? ['run'];
  const slug = words.join('-').slice(0, 32).replace(/-$/, '');
  return `${LAYOUT.records}/${batch.id}/${slug}-${keyOf(run)}-${Date.parse(started).toString(36)}.jsonl`;
}

export function attemptInName(file: string): { key: string; started: string } | undefined {
  const [, key, time] = /-([0-9a-f]{16})-([0-9a-z]{8,9})\.jsonl$/.exec(file) ?? [];
  return key && time ? { key, started: new Date(parseInt(time, 36)).toISOString() } : undefined;
}

import type { FullConfig } from '@playwright/test/reporter';
import { newBatchId } from '../src/campaign/plan';
import type { Batch } from '../src/record';

/** Where one call of Playwright stores its results. */
export interface Destination {
  folder: string;
  /** The project's folder, from which sources are named. */
  root: string;
  id: string;
}

/** The main process sets it, and the workers inherit it. */
export const BATCH_VARIABLE = 'ETCS_BATCH';

export function newDestination(folder: string, root: string): string {
  return JSON.stringify({ folder, root, id: newBatchId() } satisfies Destination);
}

export function destination(): Destination | undefined {
  const text = process.env[BATCH_VARIABLE];
  return text ? (JSON.parse(text) as Destination) : undefined;
}

const FILTERS =
  /^(-g|-G|--grep|--grep-invert|--last-failed|--only-changed|--project|--test-list|--test-list-invert)(=|$)|^-[gG]./;
/** Other options that may be followed by a value, which is then no file filter. */
const WITH_VALUE =
  /^(-[cju]|--(add-reporter|browser|config|debug|global-timeout|last-failed-file|max-failures|output|repeat-each|reporter|retries|run-agents|shard|shuffle|timeout|trace|tsconfig|ui-host|ui-port|update-snapshots|update-source-method|workers))$/;

/** What in a command line or a configuration narrows the choice of tests. */
export function filterOf({ argv = [], grep, grepInvert }: Pick<FullConfig, 'argv' | 'grep' | 'grepInvert'>): string {
  const words = argv[2] === 'test' ? argv.slice(3) : [];
  const given = words.filter((word, index) =>
    word.startsWith('-') ? FILTERS.test(word) : !WITH_VALUE.test(words[index - 1] ?? ''),
  );
  const patterns = [
    String(grep) !== '/.*/' && `grep ${String(grep)}`,
    grepInvert && `grepInvert ${String(grepInvert)}`,
  ];
  return [...given, ...patterns.filter(Boolean)].join(' ');
}

export function batchOf(id: string, config: FullConfig): Batch {
  return { id, filter: filterOf(config) || undefined, shard: config.shard ?? undefined };
}

import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Bench } from './definitions';

/** What `etcs compile` leaves for the Playwright configuration, which every worker loads again. */
export interface Prepared {
  sequences: string;
  bench: Bench;
}

/** Documents are compiled for a bench. One that is named has a folder of its own, so that runs on two do not meet. */
function folderFor(root: string, bench = process.env.ETCS_BENCH): string {
  if (!bench) return path.join(root, '.etcs');
  const file = path.relative(root, path.resolve(root, bench)).replaceAll(path.sep, '/');
  return path.join(root, '.etcs', 'benches', createHash('sha256').update(file).digest('hex').slice(0, 12));
}

export const generatedFolder = (root: string, bench?: string): string => path.join(folderFor(root, bench), 'generated');
export const preparedFile = (root: string, bench?: string): string =>
  path.join(folderFor(root, bench), 'prepared.json');

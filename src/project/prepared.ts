import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { CODE_ROOT } from './defaults';
import type { Bench } from './definitions';
import { stillHold, type Stamps } from './stamps';

/** What `etcs compile` leaves for the Playwright configuration, which every worker loads again. */
export interface Prepared {
  /** The copy of this package that has prepared it. */
  tool: string;
  sequences: string;
  bench: Bench;
  /** While these hold, nothing needs to be compiled again. */
  stamps?: Stamps;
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

export const readPrepared = (root: string, bench?: string): Prepared =>
  JSON.parse(fs.readFileSync(preparedFile(root, bench), 'utf8')) as Prepared;

export function isPrepared(root: string, bench?: string): boolean {
  try {
    const { stamps = {}, tool } = readPrepared(root, bench);
    // A copy of a project has its original's stamps, and those may well hold.
    return tool === CODE_ROOT && generatedFolder(root, bench) in stamps && stillHold(stamps);
  } catch {
    return false;
  }
}

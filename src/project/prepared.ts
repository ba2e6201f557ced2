import path from 'node:path';
import type { Bench } from './definitions';

/** What `etcs compile` leaves for the Playwright configuration, which every worker loads again. */
export interface Prepared {
  sequences: string;
  bench: Bench;
}

export const generatedFolder = (root: string): string => path.join(root, '.etcs', 'generated');
export const preparedFile = (root: string): string => path.join(root, '.etcs', 'prepared.json');

import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'vitest';

const folder = path.resolve(__dirname, '../../../shared');

/** A path in the folder of specifications, vectors and real documents that lies beside the checkout. */
export const shared = (...parts: string[]) => path.join(folder, ...parts);

/** A suite that needs that folder. Without it the suite is skipped, and says why. Read files inside tests only. */
export function describeShared(title: string, body: () => void) {
  if (fs.existsSync(folder)) return void describe(title, body);
  console.warn(`Skipped, because ../shared is absent: ${title}`);
  describe.skip(`${title} (needs ../shared)`, body);
}

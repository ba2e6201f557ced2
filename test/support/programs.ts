import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'vitest';

/** Where a system program is on PATH. */
export function programPath(name: string) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders
    .flatMap((folder) => [name, `${name}.exe`].map((file) => path.join(folder, file)))
    .find((file) => fs.existsSync(file));
}

/** A suite that needs system programs. Without one of them the suite is skipped, and says why. */
export function describeWith(programs: string[], title: string, body: () => void) {
  const missing = programs.filter((name) => !programPath(name)).join(', ');
  if (!missing) return void describe(title, body);
  console.warn(`Skipped, because ${missing} is not on PATH: ${title}`);
  describe.skip(`${title} (needs ${missing})`, body);
}

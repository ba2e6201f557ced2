import fs from 'node:fs';

/** A wrong call, which ends with exit status 2. */
export class UsageError extends Error {}

export function requireExisting(paths: readonly string[]): void {
  const missing = paths.filter((each) => !fs.existsSync(each));
  if (missing.length > 0)
    throw new UsageError(missing.map((each) => `${each}: there is no such file or folder.`).join('\n'));
}

import fs from 'node:fs';
import path from 'node:path';
import { createJiti } from 'jiti';
import type { z } from 'zod';
import { utf16Order } from '../import/text';
import { CODE_ROOT } from './defaults';

/** A file of the user's that cannot be used. The message names the file, the place and the cause. */
export class ProjectError extends Error {}

/** How a path is shown and stored: from the project's root, with forward slashes. */
export function shownPath(file: string, root: string): string {
  const relative = path.relative(root, path.resolve(root, file));
  return (relative.startsWith('..') ? path.resolve(root, file) : relative).replaceAll(path.sep, '/');
}

// A user's file gets this copy of the package, also in a folder where none is installed, and without Playwright.
const alias = { 'playwright-etcs': path.join(CODE_ROOT, 'src', 'authoring') };
const jiti = createJiti(__filename, { alias });
// The project file may hold a password and a bench file keys, so no transpiled copy of them is kept.
const jitiWithoutCopies = createJiti(__filename, { alias, fsCache: false });

function isUtf16(file: string): boolean {
  try {
    return utf16Order(fs.readFileSync(file)) !== undefined;
  } catch {
    return false;
  }
}

/** The default export of a TypeScript or JavaScript file, checked against a schema. */
export async function loadUserFile<T>(file: string, root: string, schema: z.ZodType<T>, holdsKeys = false): Promise<T> {
  const shown = shownPath(file, root);
  const loader = holdsKeys || path.basename(file).startsWith('etcs.config.') ? jitiWithoutCopies : jiti;
  const loaded = await loader.import(file, { default: true }).catch((error: unknown) => {
    if (isUtf16(file))
      throw new ProjectError(`${shown}: it is saved as UTF-16, and code must be UTF-8. Save it as UTF-8.`);
    const cause = error instanceof Error ? error.message : String(error);
    // A key without its quotes is named as a variable that is not defined.
    throw new ProjectError(
      `${shown}: it cannot be loaded. ${holdsKeys ? cause.replace(/[\da-f]{16,}|\b[\da-f]+(?= is not defined)/gi, '…') : cause}`,
    );
  });
  const format = (loaded as { format?: unknown } | undefined)?.format;
  if (format !== 1) {
    const remedy =
      typeof format === 'number' && format > 1 ? 'Update playwright-etcs.' : 'Its default export needs "format: 1".';
    throw new ProjectError(
      `${shown}: this release reads format 1, and the file states ${JSON.stringify(format) ?? 'none'}. ${remedy}`,
    );
  }
  const checked = schema.safeParse(loaded);
  if (checked.success) return checked.data;
  const issues = checked.error.issues.map(
    ({ path: at, message }) => `${shown}, ${at.join('.') || 'top level'}: ${message}.`,
  );
  throw new ProjectError(issues.join('\n'));
}

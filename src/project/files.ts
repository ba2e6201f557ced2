import fs from 'node:fs';
import path from 'node:path';

export const SPEC_FILE = /\.(spec|test)\.[cm]?[jt]s$/;
export const BINDING_FILE = /\.binding\.[cm]?[jt]s$/;
export const SCENARIO_FILE = /\.scenario\.[cm]?[jt]s$/;
export const DICTIONARY_FILE = /\.steps\.[cm]?[jt]s$/;

/** The files at or under these paths whose names match, sorted, outside node_modules and hidden folders. */
export function filesUnder(paths: readonly string[], pattern: RegExp): string[] {
  const found = paths.flatMap((each): string[] => {
    const stat = fs.statSync(each, { throwIfNoEntry: false });
    if (!stat?.isDirectory()) return stat && pattern.test(each) ? [each] : [];
    const names = fs.readdirSync(each).filter((name) => !name.startsWith('.') && name !== 'node_modules');
    return filesUnder(
      names.map((name) => path.join(each, name)),
      pattern,
    );
  });
  return [...new Set(found)].sort();
}

/** The file of this name, with any ending that Node or TypeScript gives a module. */
export function moduleAt(base: string): string | undefined {
  return ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
    .map((ending) => `${base}.${ending}`)
    .find((file) => fs.existsSync(file));
}

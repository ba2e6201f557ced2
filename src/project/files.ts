import fs from 'node:fs';
import path from 'node:path';

export const SPEC_FILE = /\.(spec|test)\.[cm]?[jt]s$/;
export const BINDING_FILE = /\.binding\.[cm]?[jt]s$/;
export const SCENARIO_FILE = /\.scenario\.[cm]?[jt]s$/;
export const DICTIONARY_FILE = /\.steps\.[cm]?[jt]s$/;

/** These paths and all under them, outside node_modules and hidden folders. A link back up is followed once. */
export function treeOf(paths: readonly string[], visited = new Set<string>()): { place: string; isFile: boolean }[] {
  return paths.flatMap((place) => {
    const stat = fs.statSync(place, { throwIfNoEntry: false });
    if (!stat?.isDirectory()) return { place, isFile: stat !== undefined };
    const real = fs.realpathSync.native(place);
    if (visited.has(real)) return [];
    visited.add(real);
    const inner = fs.readdirSync(place).filter((name) => !/^(\.[^.]|node_modules$)/.test(name));
    return [
      { place, isFile: false },
      ...treeOf(
        inner.map((name) => path.join(place, name)),
        visited,
      ),
    ];
  });
}

/** The files of that tree whose names match, sorted. */
export function filesUnder(paths: readonly string[], pattern: RegExp): string[] {
  const found = treeOf(paths).flatMap(({ place, isFile }) => (isFile && pattern.test(place) ? place : []));
  return [...new Set(found)].sort();
}

/** A name with each ending that Node or TypeScript gives a module. */
export const moduleNames = (base: string): string[] =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((ending) => `${base}.${ending}`);

export const moduleAt = (base: string): string | undefined => moduleNames(base).find((file) => fs.existsSync(file));

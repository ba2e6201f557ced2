// What a cached result depends on, beside the document. No key holds an absolute path, so a cache can be moved.
import { scryptSync } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { ReadOptions } from '../../import';
import { CODE_ROOT, PACKAGE_ROOT } from '../defaults';
import type { Project } from '../project';
import { digest, digestOfBytes } from './packed';
import { userCodeKey } from './user-code';

interface Manifest {
  version?: string;
  dependencies?: Record<string, string>;
}

let tool: string | undefined;

/** Our code, and the installed versions of the libraries that it uses. */
function toolKey(): string {
  return (tool ??= digest(codeUnder(path.join(CODE_ROOT, 'src')), libraryVersions()));
}

function codeUnder(folder: string): unknown[] {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return [entry.name, codeUnder(file)];
    return entry.name.endsWith('.d.ts') ? [] : [entry.name, digestOfBytes(fs.readFileSync(file))];
  });
}

function libraryVersions(): unknown[] {
  const manifestIn = (folder: string): Manifest | undefined => {
    const file = path.join(folder, 'package.json');
    return fs.existsSync(file) ? (JSON.parse(fs.readFileSync(file, 'utf8')) as Manifest) : undefined;
  };
  return Object.keys(manifestIn(PACKAGE_ROOT)?.dependencies ?? {}).map((name) => {
    const installed = (require.resolve.paths(name) ?? []).map((modules) => manifestIn(path.join(modules, name)));
    return [name, installed.find(Boolean)?.version];
  });
}

/** A password counts through a slow hash, so that a key is no quick way to guess it. */
export function readingKey({ password, ...spellings }: ReadOptions): string {
  return digest(toolKey(), spellings, password && scryptSync(password, toolKey(), 32).toString('hex'));
}

/** Undefined if the project's code may give another result though no file of it has changed. */
export function projectKey({ bench, files, root }: Project): string | undefined {
  const code = userCodeKey(files, root);
  return code && digest(toolKey(), { ...bench, file: undefined }, code);
}

import fs from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../defaults';
import { changedSinceStart } from '../stamps';
import { digest, digestOfBytes } from './packed';

const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//[^\n]*\n)*`;
/** What may stand between `import` or `export` and `from`. */
const NAMES = String.raw`(?:[\p{L}\p{N}_$*{},\s]|/\*(?:[^*]|\*(?!/))*\*/|//[^\n]*\n)*?`;
const IMPORT = new RegExp(
  String.raw`\b(?:(?:import|export)\b${NAMES}\bfrom|import|require)${GAP}\(?${GAP}(['"])([^'"\n]+)\1`,
  'gu',
);
const COMPUTED_IMPORT = /\b(?:import|require)\s*\((?!\s*(['"])[^'"\n]+\1\s*\))/;
const OUTSIDE_WORLD =
  /\bprocess\s*(?:\??\.\w|\[)|=\s*process\b|\bglobalThis\b|\bglobal\.\w|\bimport\.meta\b|\bDate[.(]\w?|\bnew Date\b|\bMath\.random\b|\b(?:crypto|performance)\.\w|\b(?:fetch|eval)\(/;
const ENDINGS = ['.ts', '.mts', '.cts', '.tsx', '.js', '.mjs', '.cjs', '.jsx', '.json'];

/**
 * These modules and all that they import. It is undefined, so that nothing is cached, unless their text is all that
 * they depend on: they import only each other and this package, and read no clock, file or variable.
 */
export function userCode(files: readonly string[]): Map<string, Buffer> | undefined {
  const pending = new Set(files);
  const code = new Map<string, Buffer>();
  for (const file of pending) {
    const bytes = fs.readFileSync(file);
    if (changedSinceStart(file)) return undefined;
    code.set(file, bytes);
    const imported = file.endsWith('.json') ? [] : importsOf(file, bytes.toString());
    if (!imported) return undefined;
    for (const each of imported) pending.add(each);
  }
  return code;
}

export function userCodeKey(files: readonly string[], root: string): string | undefined {
  const code = userCode(files);
  const parts = code && [...code].map(([file, bytes]) => [nameOf(file, root), digestOfBytes(bytes)]);
  return parts && digest(files.map((file) => nameOf(file, root)).sort(), parts.sort());
}

function nameOf(file: string, root: string): string {
  const shipped = file.startsWith(path.join(PACKAGE_ROOT, 'sequences', 'bindings') + path.sep);
  return shipped ? `shipped:${path.basename(file)}` : path.relative(root, file).replaceAll(path.sep, '/');
}

function importsOf(file: string, text: string): string[] | undefined {
  if (OUTSIDE_WORLD.test(text) || COMPUTED_IMPORT.test(text)) return undefined;
  const names = [...text.matchAll(IMPORT)].map(([, , name = '']) => name).filter((name) => name !== 'playwright-etcs');
  const folder = path.dirname(fs.realpathSync(file));
  const found = names.map((name) => (name.startsWith('.') ? candidates(path.resolve(folder, name)) : []));
  return found.every((each) => each.length > 0) ? found.flat() : undefined;
}

/** Every file that the name could mean. A folder's package.json could name any other, so such a folder has none. */
function candidates(target: string): string[] {
  if (fs.existsSync(path.join(target, 'package.json'))) return [];
  const stems = [target, target.replace(/\.[cm]?js$/, ''), path.join(target, 'index')];
  const all = [target, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))];
  return all.filter((each) => fs.existsSync(each) && fs.statSync(each).isFile());
}

import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { compileDocuments, type CorpusOptions } from './compile';
import { ProgressLine } from './corpus/progress';
import { filesUnder, SPEC_FILE } from './files';
import type { Project } from './project';

/** A whole edition has thousands of findings, which would bury the run's own output. */
const MOST_FINDINGS = 50;

/** Makes a folder hold one test file for each document, and no other. Tells what the compiler found on standard error. */
export async function generateTests(
  paths: readonly string[],
  project: Project,
  folder: string,
  options: CorpusOptions = {},
): Promise<{ files: string[]; findings: number }> {
  const written: string[] = [];
  const taken = new Set<string>();
  const progress = new ProgressLine(process.stderr);
  const shown: string[] = [];
  let found = 0;
  for await (const { source, findings, code } of compileDocuments(paths, project, {
    onProgress: (now) => progress.show(now),
    ...options,
  })) {
    shown.push(...findings.slice(0, MOST_FINDINGS - shown.length));
    found += findings.length;
    written.push(save(path.join(folder, untaken(generatedName(source), taken)), code));
  }
  progress.clear();
  for (const finding of shown) console.error(finding);
  if (found > shown.length) console.error(`There are ${found - shown.length} more findings: see "etcs check".`);

  const current = new Set(written.map(realName));
  for (const file of filesUnder([folder], SPEC_FILE))
    if (!current.has(realName(file))) fs.rmSync(file, { force: true });
  // They are loaded as CommonJS whatever the project is: see fixtures/generated-files.ts.
  save(path.join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  return { files: written, findings: found };
}

/** A zip may hold one name twice, and a file system may ignore case. Neither may cost a test. */
function untaken(name: string, taken: Set<string>): string {
  let free = name;
  for (let count = 2; taken.has(free.toLowerCase()); count++) free = `${name} (${count})`;
  taken.add(free.toLowerCase());
  return `${free}.spec.ts`;
}

/** The document's own path, so that Playwright's file filters find it and no other document can move it. */
function generatedName(source: string): string {
  const parts = source.split(/[\\/]/);
  const plain = parts.every((part) => /^[^.<>:"|?*][^<>:"|?*]*$/.test(part) && part !== 'node_modules');
  if (plain) return source;
  const hash = createHash('sha256').update(source).digest('hex').slice(0, 8);
  return path.join(hash, path.basename(source).replace(/^\.|[<>:"|?*]/g, '_'));
}

/** An unchanged file is left alone, so that watchers and caches stay quiet. Shards may start at once in one folder. */
function save(file: string, code: string): string {
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === code) return file;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}`;
  fs.writeFileSync(draft, code);
  fs.renameSync(draft, file);
  return file;
}

/** As the file system spells it, which after a renaming may be in another case than ours. */
function realName(file: string): string {
  return fs.existsSync(file) ? fs.realpathSync.native(file) : file;
}

import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { CompiledDocument } from '../compile';
import { compileDocuments } from './compile';
import { filesUnder, SPEC_FILE } from './files';
import type { Project } from './project';

/** Makes a folder hold one test file for each document, and no other. Tells what the compiler found on standard error. */
export async function generateTests(paths: readonly string[], project: Project, folder: string): Promise<string[]> {
  const written: string[] = [];
  for await (const document of compileDocuments(paths, project)) {
    for (const finding of document.findings) console.error(finding);
    written.push(save(path.join(folder, generatedName(document)), document.code));
  }
  const current = new Set(written);
  for (const file of filesUnder([folder], SPEC_FILE)) if (!current.has(file)) fs.rmSync(file);
  return written;
}

/** The document's own path, so that Playwright's file filters find it and no other document can move it. */
function generatedName({ source }: CompiledDocument): string {
  const parts = source.split(/[\\/]/);
  const plain = parts.every((part) => /^[^.<>:"|?*][^<>:"|?*]*$/.test(part) && part !== 'node_modules');
  if (plain) return `${source}.spec.ts`;
  const hash = createHash('sha256').update(source).digest('hex').slice(0, 8);
  return path.join(hash, `${path.basename(source).replace(/^\.|[<>:"|?*]/g, '_')}.spec.ts`);
}

/** An unchanged file is left alone, so that watchers and caches stay quiet. */
function save(file: string, code: string): string {
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === code) return file;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, code);
  return file;
}

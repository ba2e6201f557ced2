import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { sha256Schema } from '../record';
import { filesIn, isEvidence, LAYOUT } from './layout';
import { readStored, writeWhole } from './stored';

const KIND = 'playwright-etcs manifest';

const manifestSchema = z.object({
  kind: z.literal(KIND),
  format: z.literal(1),
  /** The signer's, as SPKI in PEM. */
  publicKey: z.string().optional(),
  files: z.array(z.object({ file: z.string(), size: z.int().nonnegative(), sha256: sha256Schema })),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Entry = Manifest['files'][number];

/** Playwright's scratch folder, and what a project has if the results lie in its root. */
const UNCOVERED = new Set([LAYOUT.manifest, LAYOUT.signature, 'test-results', 'node_modules', '.git']);

export function coveredFiles(folder: string): string[] {
  const places = fs.readdirSync(folder).filter((name) => !UNCOVERED.has(name));
  return places.sort().flatMap((place) => filesIn(folder, place));
}

export function readManifest(folder: string): Manifest | undefined {
  const file = path.join(folder, LAYOUT.manifest);
  return fs.existsSync(file) ? readStored(file, 'a manifest', manifestSchema) : undefined;
}

const chunk = Buffer.allocUnsafeSlow(2 ** 18);

/** Of the whole file, or of its first bytes. */
export function entryOf(folder: string, file: string, most = Infinity): Entry {
  const hash = createHash('sha256');
  const descriptor = fs.openSync(path.join(folder, file), 'r');
  let size = 0;
  for (let read; (read = fs.readSync(descriptor, chunk, 0, Math.min(chunk.length, most - size), size)); size += read)
    hash.update(chunk.subarray(0, read));
  fs.closeSync(descriptor);
  return { file, size, sha256: hash.digest('hex') };
}

/** A record or plan may have been entered while it was still being written. */
function hasGrown(folder: string, { file, size, sha256 }: Entry): boolean {
  const now = fs.statSync(path.join(folder, file), { throwIfNoEntry: false })?.size ?? 0;
  return file.endsWith('.jsonl') && now > size && entryOf(folder, file, size).sha256 === sha256;
}

export interface SealOptions {
  /** Files and folders to enter. The default is all. */
  places?: readonly string[];
  /** Entries that need not be worked out again. */
  known?: readonly Entry[];
  publicKey?: string;
}

/**
 * Brings the manifest up to date. Evidence keeps the hash that it was first entered with, so that sealing again never
 * hides a change or a removal. A signature no longer fits afterwards, and is taken away with a word of warning.
 */
export function seal(folder: string, { places, known = [], publicKey }: SealOptions = {}): void {
  const renewed = (file: string): boolean => places?.some((place) => `${file}/`.startsWith(`${place}/`)) ?? true;
  const kept = (readManifest(folder)?.files ?? []).filter(({ file }) => isEvidence(file) || !renewed(file));
  const entries = new Map([...known, ...kept].map((entry) => [entry.file, entry]));
  for (const file of places?.flatMap((place) => filesIn(folder, place)) ?? coveredFiles(folder)) {
    const entry = entries.get(file);
    if (!entry || hasGrown(folder, entry)) entries.set(file, entryOf(folder, file));
  }
  const files = [...entries.keys()].sort().map((file) => JSON.stringify(entries.get(file)));
  const head = JSON.stringify({ kind: KIND, format: 1, publicKey }).slice(0, -1);
  const text = `${head},"files":[\n${files.join(',\n')}\n]}\n`;
  writeWhole(path.join(folder, LAYOUT.manifest), text);

  const signature = path.join(folder, LAYOUT.signature);
  if (publicKey || !fs.existsSync(signature)) return;
  fs.rmSync(signature);
  console.error(`${folder} has changed, so it is no longer signed. Sign it again with "etcs report --sign".`);
}

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { readDocuments, type ReadOptions, type Refusal, type Sequence, type SourceDocument } from '..';

/** A folder with these files, removed when the test ends. */
export function folderWith(files: Record<string, string | Buffer>): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs import é '));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export const saved = (name: string, content: string | Buffer) => path.join(folderWith({ [name]: content }), name);

export async function documentsIn(file: string, options?: ReadOptions): Promise<SourceDocument[]> {
  const documents = [];
  for await (const document of readDocuments(file, options)) documents.push(document);
  return documents;
}

export async function sequencesIn<T extends Sequence = Sequence>(file: string, options?: ReadOptions): Promise<T[]> {
  const documents = await documentsIn(file, options);
  const refused = documents.find((document) => document.refused)?.refused;
  if (refused) throw new Error(refused);
  return documents.flatMap(({ sequences }) => sequences as T[]);
}

export async function refusalOf(file: string, options?: ReadOptions): Promise<Refusal> {
  const [document] = await documentsIn(file, options);
  if (!document?.refusal || document.sequences.length > 0) throw new Error(`${file} was not refused`);
  return document.refusal;
}

/** A copy without its places, which differ from form to form. */
export function placeless<T>(value: T): unknown {
  return JSON.parse(JSON.stringify(value, (key, inner: unknown) => (key === 'place' ? undefined : inner)));
}

import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import { rowsOfText } from './forms/plain-text';
import { refusedDocument } from './refusal';
import type { SourceDocument } from './sequence';
import { Vocabulary, type Spellings } from './spellings';
import { interpret } from './tables/interpret';
import { decodeText } from './text';

export interface ReadOptions extends Spellings {
  /** For Access databases. */
  password?: string;
}

/** The documents in a file. It never throws: what cannot be read comes as a document that is refused. */
export async function* readDocuments(file: string, options: ReadOptions = {}): AsyncIterable<SourceDocument> {
  let hash = '';
  try {
    const bytes = await fs.readFile(file);
    hash = createHash('sha256').update(bytes).digest('hex');
    const vocabulary = new Vocabulary(options);
    const rows = rowsOfText(file, await decodeText(bytes, file), vocabulary);
    yield { source: file, hash, sequences: interpret(file, rows, vocabulary) };
  } catch (error) {
    yield refusedDocument(file, hash, error);
  }
}

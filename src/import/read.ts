import { loadDocuments, type Loaded } from './load';
import { refusedDocument } from './refusal';
import type { SourceDocument } from './sequence';
import type { Spellings } from './spellings';

export interface ReadOptions extends Spellings {
  /** For Access databases and PDFs. */
  password?: string;
}

/**
 * The document in a file, or those in a zip, one at a time. It never throws: what cannot be read comes as a document
 * that is refused. A document in a zip has the source "outer.zip/inner.zip/name.pdf".
 */
export async function* readDocuments(file: string, options: ReadOptions = {}): AsyncIterable<SourceDocument> {
  for await (const loaded of loadDocuments(file)) yield await readLoaded(loaded, options);
}

export async function readLoaded(loaded: Loaded, options: ReadOptions): Promise<SourceDocument> {
  if (!('content' in loaded)) return loaded;
  const { content, chart, hash } = loaded;
  const { sequencesOf } = await import('./forms/choose.js');
  try {
    return { source: content.file, hash, sequences: await sequencesOf(content, chart, options) };
  } catch (error) {
    return refusedDocument(content.file, hash, error);
  }
}

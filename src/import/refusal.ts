import type { Place, Refusal, SourceDocument } from './sequence';

export const FETCH_AGAIN = 'Copy or download the whole document again';
export const WHOLE_FILE = 'whole file';

class RefusalError extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.cause);
  }
}

/** Gives up on the document being read. `readDocuments` turns this into a value. */
export function refuse(place: Place, cause: string, remedy: string): never {
  throw new RefusalError({ ...place, cause, remedy });
}

export function refuseFile(file: string, cause: string, remedy: string): never {
  refuse({ file, at: WHOLE_FILE }, cause, remedy);
}

/** Runs a library over a file's bytes. What it throws becomes a refusal that names the form. */
export async function readingAs<T>(form: string, file: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof RefusalError) throw error;
    refuseFile(file, `this ${form} is damaged or cut off (${messageOf(error)})`, FETCH_AGAIN);
  }
}

export function refusedDocument(source: string, hash: string, error: unknown): SourceDocument {
  const refusal =
    error instanceof RefusalError
      ? error.refusal
      : {
          file: source,
          at: WHOLE_FILE,
          cause: `it could not be read (${messageOf(error)})`,
          remedy: 'Check that the file exists and may be read',
        };
  const where = refusal.at === WHOLE_FILE ? refusal.file : `${refusal.file}, ${refusal.at}`;
  return { source, hash, sequences: [], refused: `${where}: ${refusal.cause}. ${refusal.remedy}.`, refusal };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A document's text, short enough for a message. */
export function quote(text: string): string {
  const line = text.replaceAll('\n', ' ');
  return `"${line.length > 80 ? `${line.slice(0, 77)}...` : line}"`;
}

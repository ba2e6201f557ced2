import type { Place, Refusal, SourceDocument } from './sequence';

export const FETCH_AGAIN = 'Copy or download the whole document again';
export const GIVE_PASSWORD =
  'Give its password with --password, in ETCS_PASSWORD, or as reading.password in etcs.config.ts';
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
    if (error instanceof RefusalError || (error instanceof Error && 'syscall' in error)) throw error;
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
  const refused = `${where}: ${refusal.cause}. ${refusal.remedy}.`;
  return {
    source,
    hash,
    sequences: [],
    refused,
    refusal,
    ...(!(error instanceof RefusalError) && { accidental: true }),
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A document's text, short enough for a message. */
export function quote(text: string): string {
  const line = text.replaceAll('\n', ' ');
  return `"${line.length > 80 ? `${line.slice(0, 77)}...` : line}"`;
}

import { compileDocument, type CompiledDocument } from '../compile';
import { findDocuments, readDocuments } from '../import';
import type { Project } from './project';
import { shownPath } from './user-files';

/** Reads and compiles every document at or under these paths. One that is refused does not stop the others. */
export async function* compileDocuments(paths: readonly string[], project: Project): AsyncGenerator<CompiledDocument> {
  for (const file of findDocuments([...paths])) {
    for await (const document of readDocuments(shownPath(file, process.cwd()), project.reading)) {
      yield compileDocument(document, project);
    }
  }
}

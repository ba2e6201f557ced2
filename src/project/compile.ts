import path from 'node:path';
import type { CompiledDocument } from '../compile';
import { findDocuments, type ReadOptions } from '../import';
import { Cache } from './corpus/cache';
import { CorpusCompiler, libraryOf } from './corpus/compile-corpus';
import type { Surroundings } from './corpus/jobs';
import { projectKey, readingKey } from './corpus/keys';
import { Pool } from './corpus/pool';
import type { Progress } from './corpus/progress';
import { CorpusReader } from './corpus/read-corpus';
import type { Project } from './project';
import { withReading } from './reading';
import { shownPath } from './user-files';

export interface CorpusOptions {
  /** Added to the project's. */
  reading?: ReadOptions;
  /** False neither uses nor fills the cache. Its folder is ETCS_CACHE, or `.etcs/cache` in the project. */
  cache?: boolean;
  /** How many documents are worked on at once. The default is all cores, once there is enough to do. */
  workers?: number;
  onProgress?(progress: Progress): void;
  onEnd?(effort: Effort): void;
}

/** How many documents had to be read and compiled; the rest came from the cache. */
export interface Effort {
  read: number;
  compiled: number;
}

/**
 * Reads and compiles every document at or under these paths, in their order. One that is refused does not stop the
 * others. All are read before any is compiled, since a `Use_FT` may draw on any of them.
 */
export async function* compileDocuments(
  paths: readonly string[],
  project: Project,
  options: CorpusOptions = {},
): AsyncGenerator<CompiledDocument> {
  const files = findDocuments([...paths]).map((file) => shownPath(file, process.cwd()));
  if (files.length === 0) return;

  const password = options.reading?.password ?? (process.env.ETCS_PASSWORD || undefined);
  const reading = withReading(project.reading, { ...options.reading, password });
  const key = projectKey(project);
  const folder = path.resolve(project.root, process.env.ETCS_CACHE || path.join('.etcs', 'cache'));
  const cache = new Cache(options.cache === false ? undefined : folder);
  const here: Surroundings = { reading, library: new Map(), project: () => Promise.resolve({ project, key }) };
  const pool = new Pool(here, { reading, options: project.options }, options.workers);
  try {
    const reader = new CorpusReader(cache, pool, readingKey(reading));
    const read = await reader.read(files, (filesOpened, documents) =>
      options.onProgress?.({ stage: 'reading', documents, filesOpened, files: files.length }),
    );
    here.library = libraryOf(read);
    const compiler = new CorpusCompiler(cache, pool, here.library, project, key);
    let documents = 0;
    for await (const document of compiler.compile(read)) {
      options.onProgress?.({ stage: 'compiling', documents: ++documents, of: read.length });
      yield document;
    }
    cache.prune();
    if (cache.trouble) console.error(`The cache was not kept (${cache.trouble}). Set ETCS_CACHE to another folder.`);
    options.onEnd?.({ read: reader.fresh, compiled: compiler.fresh });
  } finally {
    await pool.close();
  }
}

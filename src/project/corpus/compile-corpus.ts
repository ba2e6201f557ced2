import { compileDocument, type CompiledDocument } from '../../compile';
import { messageOf } from '../../import';
import type { Project } from '../project';
import type { Cache } from './cache';
import { shownFiles, type Compiled, type Library, type Shelved } from './jobs';
import { digest, unpack } from './packed';
import type { Pool } from './pool';

type Stored = Pick<Compiled, 'document' | 'asked' | 'named'> & { key: string };

export function libraryOf(documents: readonly Shelved[]): Library {
  const library = new Map<number, Shelved[]>();
  for (const document of documents) {
    for (const feature of document.features) library.set(feature, [...(library.get(feature) ?? []), document]);
  }
  return library;
}

/** Compiles a document again only if it, the project or a feature that it asked for has changed. */
export class CorpusCompiler {
  /** How many documents were not in the cache. */
  fresh = 0;
  private readonly files: Set<string>;

  constructor(
    private readonly cache: Cache,
    private readonly pool: Pool,
    private readonly library: Library,
    private readonly project: Project,
    private readonly projectKey: string | undefined,
  ) {
    this.files = new Set(shownFiles(project));
  }

  /** In the order given, with only a few results held at a time. */
  async *compile(documents: readonly Shelved[]): AsyncGenerator<CompiledDocument> {
    const ahead: Promise<CompiledDocument>[] = [];
    for (const document of documents) {
      ahead.push(this.compileOne(document));
      if (ahead.length > 4 * this.pool.size) yield await ahead.shift()!;
    }
    yield* ahead;
  }

  private async compileOne(shelved: Shelved): Promise<CompiledDocument> {
    const { source } = shelved;
    // Each bench has its own slots, so that going from one to another loses nothing.
    const slot = digest('compiled', source, this.project.bench.name);
    const stored = this.cache.get<Stored>(slot);
    const key = stored && this.keyOf(shelved, stored.asked, this.projectKey);
    if (stored && stored.key === key && stored.named.every((file) => this.files.has(file)))
      return unpack(stored.document);

    this.fresh++;
    try {
      const { document, asked, named, projectKey } = await this.pool.run('compile', shelved.document);
      const key = this.keyOf(shelved, asked, projectKey);
      if (key !== undefined) this.cache.put<Stored>(slot, { key, asked, named, document });
      return unpack(document);
    } catch (error) {
      const remedy =
        'If it has a binding or a scenario file, look there; if not, report this as a fault of playwright-etcs';
      const refused = `${source}: compiling it broke off (${messageOf(error)}). ${remedy}.`;
      return compileDocument({ source, hash: '', sequences: [], refused }, this.project);
    }
  }

  private keyOf(document: Shelved, asked: number[], projectKey: string | undefined): string | undefined {
    if (projectKey === undefined || document.accidental) return undefined;
    const drawnOn = asked.map((feature) => [feature, this.library.get(feature)?.map(({ key }) => key)]);
    return digest(projectKey, document.key, drawnOn);
  }
}

// The work on one document. It is the same in the main thread and in a worker.
import path from 'node:path';
import { compileDocument, type CompiledDocument } from '../../compile';
import {
  readLoaded,
  type Content,
  type Loaded,
  type ReadOptions,
  type SourceDocument,
  type TestCase,
} from '../../import';
import type { Project } from '../project';
import { shownPath } from '../user-files';
import { pack, unpack, type Packed } from './packed';

/** A document that has been read. */
export interface Shelved {
  source: string;
  /** Of its bytes, its name, and all else that the reading depends on. */
  key: string;
  /** Those that it has test cases of. */
  features: number[];
  /** It was refused, and another try may end otherwise. */
  accidental: boolean;
  document: Packed<SourceDocument>;
}

/** By feature, the documents that a `Use_FT` can draw on. */
export type Library = ReadonlyMap<number, readonly Shelved[]>;

export interface Compiled {
  document: Packed<CompiledDocument>;
  /** The features that were asked for, whether or not they were at hand. */
  asked: number[];
  /** The project's files that the test code may name. It does so by an absolute path if they lie outside the project. */
  named: string[];
  /** The key of the project as this thread loaded it. */
  projectKey: string | undefined;
}

export interface Surroundings {
  reading: ReadOptions;
  library: Library;
  project(): Promise<{ project: Project; key: string | undefined }>;
}

export function shelved(document: SourceDocument, key: string): Shelved {
  const { source, sequences, accidental = false } = document;
  const features = sequences.flatMap((each) => (each.kind === 'test-case' ? each.feature : []));
  return { source, key, features: [...new Set(features)], accidental, document: pack(document) };
}

export const JOBS = {
  async read({ loaded, key }: { loaded: Loaded; key: string }, { reading }: Surroundings): Promise<Shelved> {
    if ('content' in loaded) for (const each of [loaded.content, loaded.chart]) restoreBuffer(each);
    return shelved(await readLoaded(loaded, reading), key);
  },

  async compile(source: Packed<SourceDocument>, surroundings: Surroundings): Promise<Compiled> {
    const { project, key } = await surroundings.project();
    const asked = new Map<number, TestCase[]>();
    const features = (feature: number): TestCase[] => {
      const cases = asked.get(feature) ?? casesOf(feature, surroundings.library);
      asked.set(feature, cases);
      return cases;
    };
    const document = compileDocument(unpack(source), { ...project, features });
    const named = shownFiles(project).filter((file) => document.code.includes(path.basename(file)));
    return { document: pack(document), asked: [...asked.keys()], named, projectKey: key };
  },
};

export const shownFiles = ({ files, root }: Project): string[] => files.map((file) => shownPath(file, root));

function casesOf(feature: number, library: Library): TestCase[] {
  return (library.get(feature) ?? [])
    .flatMap(({ document }) => unpack(document).sequences)
    .filter((each): each is TestCase => each.kind === 'test-case' && each.feature === feature);
}

/** A Buffer reaches another thread as a plain array of bytes. */
function restoreBuffer(content: Content | undefined): void {
  if (content) content.bytes = Buffer.from(content.bytes.buffer, content.bytes.byteOffset, content.bytes.length);
}

export type JobName = keyof typeof JOBS;
export type Input<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Output<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export function doJob(name: JobName, input: unknown, surroundings: Surroundings): Promise<unknown> {
  return JOBS[name](input as never, surroundings);
}

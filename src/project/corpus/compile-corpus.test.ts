import { expect, test, vi } from 'vitest';
import type { CompileContext } from '../../compile';
import type { SourceDocument, TestCase } from '../../import';
import { folderWith } from '../../import/testing/read';
import { SIMULATED_BENCH } from '../defaults';
import type { Project } from '../project';
import { Cache } from './cache';
import { CorpusCompiler, libraryOf } from './compile-corpus';
import { shelved } from './jobs';
import { Pool } from './pool';

// A compiler in which the document "user" draws on feature 7, and names a binding.
vi.mock('../../compile', () => ({
  compileDocument: ({ source }: SourceDocument, { features }: CompileContext) => ({
    code:
      source === 'user'
        ? `a.binding.ts: ${features?.(7)
            .map(({ title }) => title)
            .join()}`
        : '',
  }),
}));

function featureDocument(feature: number, title: string) {
  const sequences = [{ kind: 'test-case', feature, title } as TestCase];
  return shelved({ source: `feature ${feature}`, hash: '', sequences }, title);
}

async function compileUser(folder: string, others: ReturnType<typeof shelved>[], binding = 'a.binding.ts') {
  const project = { bench: SIMULATED_BENCH, root: folder, files: [binding] } as Project;
  const library = libraryOf(others);
  const here = { reading: {}, library, project: () => Promise.resolve({ project, key: 'project' }) };
  const pool = new Pool(here, { reading: {}, options: {} }, 1);
  const compiler = new CorpusCompiler(new Cache(folder), pool, library, project, 'project');
  const user = shelved({ source: 'user', hash: '', sequences: [] }, 'user');
  for await (const { code } of compiler.compile([user])) return [code, compiler.fresh];
}

test('a document follows the feature that it draws on, as that comes, changes and goes, and no other', async () => {
  const folder = folderWith({});
  expect(await compileUser(folder, [])).toEqual(['a.binding.ts: ', 1]);
  expect(await compileUser(folder, [featureDocument(7, 'old')])).toEqual(['a.binding.ts: old', 1]);
  expect(await compileUser(folder, [featureDocument(7, 'old'), featureDocument(8, 'x')])).toEqual([
    'a.binding.ts: old',
    0,
  ]);
  expect(await compileUser(folder, [featureDocument(7, 'new')])).toEqual(['a.binding.ts: new', 1]);
  expect(await compileUser(folder, [])).toEqual(['a.binding.ts: ', 1]);
});

test('code that names a file outside the project is not used once that file has moved', async () => {
  const folder = folderWith({});
  const freshWith = async (binding: string) => (await compileUser(folder, [], binding))?.[1];
  expect([await freshWith('../x/a.binding.ts'), await freshWith('../x/a.binding.ts')]).toEqual([1, 0]);
  expect(await freshWith('../y/a.binding.ts')).toBe(1);
});

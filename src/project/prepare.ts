import fs from 'node:fs';
import path from 'node:path';
import { userCode } from './corpus/user-code';
import { CODE_ROOT, PACKAGE_ROOT } from './defaults';
import { moduleNames, treeOf } from './files';
import { generateTests } from './generate';
import { generatedFolder, preparedFile, type Prepared } from './prepared';
import { loadProject, type Project } from './project';
import { changedSinceStart, stampsOf, type Stamps } from './stamps';

/** The coarsest file times in use, those of FAT. Two changes closer than this may leave the same stamp. */
const TIME_STEP_MS = 2000;

/** Generates the test files of the project in the current folder, and leaves what its Playwright configuration needs. */
export async function prepare(benchFile: string | undefined): Promise<void> {
  const project = await loadProject({ bench: benchFile });
  const { root, sequences, bench } = project;
  const folder = generatedFolder(root, benchFile);
  const { findings } = await generateTests(fs.existsSync(sequences) ? [sequences] : [], project, folder);
  // Findings are told at every start.
  const stamps = findings === 0 ? stampsFor(project, folder) : undefined;
  const file = preparedFile(root, benchFile);
  fs.writeFileSync(path.join(root, '.etcs', '.gitignore'), '*\n');
  // Shards may start at once in one folder.
  fs.writeFileSync(
    `${file}.${process.pid}`,
    JSON.stringify({ tool: CODE_ROOT, sequences, bench, stamps } satisfies Prepared),
  );
  fs.renameSync(`${file}.${process.pid}`, file);
}

/** Of all that the result depends on. Undefined if that is more than files. */
function stampsFor({ root, sequences, files, options }: Project, generated: string): Stamps | undefined {
  const named = options.bench ?? process.env.ETCS_BENCH;
  const benches = named ? [path.resolve(root, named)] : moduleNames(path.join(root, 'etcs.bench'));
  const settings = [...moduleNames(path.join(root, 'etcs.config')), ...benches];
  const code = userCode([...files, ...settings.filter((file) => fs.existsSync(file))]);
  if (!code) return undefined;
  const tool = [__filename, path.join(CODE_ROOT, '.tsbuildinfo'), path.join(PACKAGE_ROOT, 'sequences', 'bindings')];
  const sources = [...tool, ...settings, ...code.keys(), ...allIn(sequences)];
  const stamps = stampsOf([...sources, ...allIn(generated)]);
  return sources.some((place) => changedSinceStart(place, TIME_STEP_MS)) ? undefined : stamps;
}

/** A folder's own stamp changes when an entry comes or goes. */
const allIn = (folder: string): string[] => treeOf([folder]).map(({ place }) => place);

import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { Binding, ScenarioFile, StepDictionary } from '../compile';
import { checkDictionary } from '../compile/wording';
import type { ReadOptions } from '../import';
import { loadBench } from './bench';
import { bindingSchema } from './binding-schema';
import { PACKAGE_ROOT } from './defaults';
import type { Bench, ProjectFile } from './definitions';
import { BINDING_FILE, DICTIONARY_FILE, filesUnder, moduleAt, SCENARIO_FILE } from './files';
import { readingSchema } from './reading';
import { scenarioSchema } from './scenario-schema';
import { loadUserFile, ProjectError, shownPath } from './user-files';

/** What a project adds to its documents. */
export interface Project {
  root: string;
  /** The folder of its specs and documents, which need not exist. */
  sequences: string;
  reading: ReadOptions;
  bench: Bench;
  bindings: Map<number, { binding: Binding; file: string }>;
  /** Those that ship with the package come first, so that the project's own win. */
  scenarios: { scenario: ScenarioFile; file: string }[];
  dictionary?: StepDictionary;
  dictionaryFiles: string[];
  /** What it was loaded with, so that another thread can load it too. */
  options: ProjectOptions;
  /** Every binding, dictionary and scenario file: cached results depend on them. */
  files: string[];
}

export interface ProjectOptions {
  root?: string;
  /** A bench file, in place of the variable ETCS_BENCH and of `etcs.bench.ts`. */
  bench?: string;
  /** Documents and folders outside the project's own; bindings and dictionaries beside them count too. */
  paths?: readonly string[];
}

const projectSchema: z.ZodType<ProjectFile> = z.strictObject({
  format: z.literal(1),
  sequences: z.string().min(1).optional(),
  reading: readingSchema.optional(),
});

const dictionarySchema = z.custom<StepDictionary>().superRefine((dictionary, context) => {
  try {
    checkDictionary(dictionary);
  } catch (error) {
    context.addIssue({ code: 'custom', message: (error as Error).message.replace(/\.$/, '') });
  }
});

export async function loadProject(options: ProjectOptions = {}): Promise<Project> {
  const root = path.resolve(options.root ?? '.');
  const projectFile = moduleAt(path.join(root, 'etcs.config'));
  const settings = projectFile ? await loadUserFile(projectFile, root, projectSchema) : undefined;
  const sequences = path.resolve(root, settings?.sequences ?? 'sequences');
  const places = [sequences, ...(options.paths ?? []).flatMap((each) => withNeighbours(path.resolve(root, each)))];
  const shipped = path.join(PACKAGE_ROOT, 'sequences', 'bindings');
  const dictionaryFiles = filesUnder(places, DICTIONARY_FILE);
  const dictionaries = dictionaryFiles.map((file) => loadUserFile(file, root, dictionarySchema));
  const scenarioFiles = [...new Set([...filesUnder([shipped], SCENARIO_FILE), ...filesUnder(places, SCENARIO_FILE)])];
  const scenarioOf = async (file: string): Promise<Project['scenarios'][number]> => ({
    scenario: await loadUserFile(file, root, scenarioSchema),
    file: shownPath(file, root),
  });
  return {
    options: { root, bench: options.bench, paths: options.paths },
    files: [...filesUnder([shipped, ...places], BINDING_FILE), ...dictionaryFiles, ...scenarioFiles],
    root,
    sequences,
    reading: settings?.reading ?? {},
    dictionary: merged(await Promise.all(dictionaries)),
    dictionaryFiles: dictionaryFiles.map((file) => shownPath(file, root)),
    scenarios: await Promise.all(scenarioFiles.map(scenarioOf)),
    bench: await loadBench(root, options.bench),
    // A project's binding for a feature replaces the one that ships with the package.
    bindings: new Map([...(await loadBindings([shipped], root)), ...(await loadBindings(places, root))]),
  };
}

function merged(dictionaries: StepDictionary[]): StepDictionary | undefined {
  if (dictionaries.length === 0) return undefined;
  return {
    format: 1,
    steps: dictionaries.flatMap(({ steps = [] }) => steps),
    comments: dictionaries.flatMap(({ comments = [] }) => comments),
  };
}

function withNeighbours(place: string): string[] {
  if (!fs.statSync(place, { throwIfNoEntry: false })?.isFile()) return [place];
  const entries = fs.readdirSync(path.dirname(place), { withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map(({ name }) => path.join(path.dirname(place), name));
}

async function loadBindings(places: string[], root: string): Promise<Project['bindings']> {
  const bindings: Project['bindings'] = new Map();
  for (const file of filesUnder(places, BINDING_FILE)) {
    const binding = await loadUserFile(file, root, bindingSchema);
    const other = bindings.get(binding.feature);
    const shown = shownPath(file, root);
    if (other)
      throw new ProjectError(
        `${shown}: feature ${binding.feature} is already bound by ${other.file}. Keep one of the two.`,
      );
    bindings.set(binding.feature, { binding, file: shown });
  }
  return bindings;
}

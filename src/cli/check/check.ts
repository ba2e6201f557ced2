import { once } from 'node:events';
import path from 'node:path';
import { compileDocuments, loadProject, ProgressLine, type Effort, type Project } from '../../project';
import { SCENARIO_FILE } from '../../project/files';
import { corpusOptions, type CorpusFlags } from '../corpus-options';
import { requireExisting, UsageError } from '../usage';
import { isClean, Tally, type Group } from './summary';
import { summaryText } from './text';

export interface CheckFlags extends CorpusFlags {
  bench?: string;
  workers?: string;
  all?: boolean;
  json?: boolean;
}

const MOST_ENTRIES = 20;
const MOST_EXAMPLES = 10;

/** Returns the exit status. */
export async function check(paths: string[], flags: CheckFlags): Promise<number> {
  requireExisting(paths);
  const options = { ...(await corpusOptions(flags)), workers: workersOf(flags.workers) };
  const project = await loadProject({ paths, bench: flags.bench });
  const tally = new Tally(flags.all ? Infinity : MOST_EXAMPLES);
  const progress = new ProgressLine(process.stderr);
  const applied = new Set<string>();
  let effort: Effort = { read: 0, compiled: 0 };
  let found = 0;

  const documents = compileDocuments(
    paths.filter((each) => !SCENARIO_FILE.test(each)),
    project,
    { ...options, onProgress: (now) => progress.show(now), onEnd: (ended) => (effort = ended) },
  );
  for await (const { source, refused, sequences, problems, scenarios } of documents) {
    tally.add({ refused, sequences, problems });
    for (const file of scenarios) applied.add(file);
    const start = found++ === 0 ? '{"documents":[' : ',';
    // An edition has too many steps to hold them all.
    if (flags.json) await print(start + JSON.stringify({ source, refused, sequences, problems }));
  }
  progress.clear();

  const scenarios = scenariosAt(paths, project);
  if (found + scenarios.length === 0) throw new UsageError(`There is no document in ${paths.join(', ')}.`);
  const summary = tally.summary();
  if (found > 0) summary.warnings.push(...unused(scenarios.filter((file) => !applied.has(file))));
  if (flags.json) {
    await print(`${found === 0 ? '{"documents":[' : ''}],${JSON.stringify({ summary, effort }).slice(1)}\n`);
  } else {
    if (scenarios.length > 0) await print(`Scenario files: ${scenarios.length} valid.\n`);
    if (found > 0) await print(`${summaryText(summary, flags.all ? Infinity : MOST_ENTRIES)}\n`);
  }
  return isClean(summary) ? 0 : 1;
}

function workersOf(given: string | undefined): number | undefined {
  if (given === undefined) return undefined;
  if (!/^[1-9]\d{0,2}$/.test(given)) throw new UsageError(`--workers: "${given}" is no whole number from 1 to 999.`);
  return Number(given);
}

/** The project's other scenario files may be for documents that were not asked about. */
function scenariosAt(paths: string[], { scenarios, root }: Project): string[] {
  const within = (file: string, place: string): boolean => {
    const relative = path.relative(place, path.resolve(root, file));
    return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
  };
  return scenarios.map(({ file }) => file).filter((file) => paths.some((place) => within(file, place)));
}

function unused(files: string[]): Group[] {
  const examples = files.map((file) => `${file}: it applies to none of these sequences. Check its "sequences".`);
  return files.length > 0 ? [{ name: 'unused-scenario', count: files.length, examples }] : [];
}

async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

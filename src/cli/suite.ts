import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { ReporterDescription } from '@playwright/test';
import { FAULTS } from '../../drivers/simulated';
import { BUILD, escapeRegExp, projectFor } from '../../fixtures/config';
import { BATCH_VARIABLE, newDestination } from '../../reporters/batch';
import type { RunSummary } from '../../reporters/verdicts';
import { CODE_ROOT, filesUnder, generateTests, loadProject, SPEC_FILE, type CorpusOptions } from '../project';
import type { BenchFacts } from '../record';
import { requireExisting, UsageError } from './usage';

/** Test files, compiled or written, with the bench that they are for. */
export interface Suite {
  files: string[];
  /** The folder of those that are compiled. */
  generated?: string;
  bench: BenchFacts;
  /** Its Playwright project's name, in place of the bench's, and a pattern for the titles that run. */
  project?: string;
  grep?: string;
}

export async function prepareSuite(
  paths: string[],
  out: string,
  bench: string | undefined,
  corpus?: CorpusOptions,
): Promise<Suite> {
  requireExisting(paths);
  const project = await loadProject({ paths, bench });
  const folder = path.resolve(out, 'generated');
  const { files: generated } = await generateTests(
    paths.filter((each) => !SPEC_FILE.test(each)),
    project,
    folder,
    corpus,
  );
  const written = filesUnder(
    paths.map((each) => path.resolve(each)),
    SPEC_FILE,
  ).filter((file) => !file.startsWith(folder + path.sep));
  if (generated.length + written.length === 0)
    throw new UsageError(`There is no document and no spec in ${paths.join(', ')}.`);
  const files = [...written, ...generated].map((file) => fs.realpathSync(file));
  return { files, generated: fs.realpathSync(folder), bench: project.bench };
}

export function requireFault(name: string): (typeof FAULTS)[number] {
  const fault = FAULTS.find((each) => each.name === name);
  if (!fault) throw new UsageError(`--fault: the simulated on-board has no fault "${name}". "etcs faults" lists them.`);
  return fault;
}

export interface PlayOptions {
  /** Playwright's own output folder. */
  outputDir: string;
  /** Gets the options that make the verdicts reporter write the summary. */
  reporters(verdicts: object): ReporterDescription[];
  /** Where Playwright's standard output goes. */
  output: 1 | 2 | 'ignore';
  arguments?: string[];
  /** The results folder. Without one the records go to `outputDir`. */
  results?: string;
  /** Leaves out what the results folder has as passed. */
  resume?: boolean;
  /** Ends the run as Ctrl-C does. */
  interrupt?: AbortSignal;
}

/** Runs a suite through Playwright. `clean` is false if Playwright itself was not content, as when a spec does not load. */
export async function play(
  suite: Suite | Suite[],
  options: PlayOptions,
): Promise<{ runs: RunSummary[]; clean: boolean }> {
  const work = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-'));
  try {
    const outputFile = path.join(work, 'runs.json');
    const config = writeConfig(work, [suite].flat(), options.outputDir, options.reporters({ outputFile, quiet: true }));
    const cli = require.resolve('@playwright/test/cli');
    const child = spawn(process.execPath, [cli, 'test', '--config', config, ...(options.arguments ?? [])], {
      stdio: ['ignore', options.output, 2],
      env: {
        ...process.env,
        NODE_PATH: nodePath(work, cli),
        [BATCH_VARIABLE]: options.results && newDestination(path.resolve(options.results), process.cwd()),
        ETCS_RESUME: options.resume ? '1' : undefined,
      },
    });
    options.interrupt?.addEventListener('abort', () => child.kill('SIGINT'));
    const status = await endOf(child);
    const summary = fs.existsSync(outputFile)
      ? (JSON.parse(fs.readFileSync(outputFile, 'utf8')) as { runs: RunSummary[] })
      : undefined;
    return { runs: summary?.runs ?? [], clean: status === 0 };
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

/** Outlives an interrupt, so that Playwright can power the unit down and its summary is still read. */
function endOf(child: ChildProcess): Promise<number | null> {
  // A terminal sends Ctrl-C to the child as well, and Playwright takes a second one as an order to stop at once.
  const interrupt = (): unknown => process.stdin.isTTY || child.kill('SIGINT');
  const terminate = (): unknown => child.kill('SIGINT');
  process.on('SIGINT', interrupt).on('SIGTERM', terminate);
  return new Promise<number | null>((resolve, reject) => child.on('close', resolve).on('error', reject)).finally(() =>
    process.off('SIGINT', interrupt).off('SIGTERM', terminate),
  );
}

function writeConfig(work: string, suites: Suite[], outputDir: string, reporter: ReporterDescription[]): string {
  const projects = suites.flatMap(({ files, bench, project = bench.name, grep = '' }) =>
    [...byRoot(files)].map(([testDir, own]) => ({ ...projectFor(bench), name: project, testDir, files: own, grep })),
  );
  const settings = { testDir: process.cwd(), outputDir: path.resolve(outputDir), reporter, build: BUILD };
  const patterns = projects.map(({ files: own, grep, ...project }) => {
    const pattern = `^(?:${own.map(escapeRegExp).join('|')})$`;
    return `{ ...${JSON.stringify(project)}, testMatch: new RegExp(${JSON.stringify(pattern)}), grep: new RegExp(${JSON.stringify(grep)}) }`;
  });
  const file = path.join(work, 'playwright.config.cjs');
  const loader = JSON.stringify(path.join(CODE_ROOT, 'fixtures', 'generated-files.js'));
  const loading = `require(${loader}).loadGeneratedDirectly(${JSON.stringify([...new Set(suites.flatMap(({ generated }) => generated ?? []))])});`;
  fs.writeFileSync(
    file,
    `${loading}\nmodule.exports = { ...${JSON.stringify(settings)}, projects: [${patterns.join(', ')}] };\n`,
  );
  return file;
}

/** The files, grouped under the topmost folders that hold any, since Playwright searches all of a `testDir`. */
function byRoot(files: string[]): Map<string, string[]> {
  const roots = new Map<string, string[]>();
  for (const file of files.toSorted((a, b) => path.dirname(a).length - path.dirname(b).length)) {
    const root = [...roots.keys()].find((each) => file.startsWith(each + path.sep)) ?? path.dirname(file);
    roots.set(root, [...(roots.get(root) ?? []), file]);
  }
  return roots;
}

/** Lets a spec import this package and Playwright from a folder where neither is installed. */
function nodePath(work: string, playwrightCli: string): string {
  const modules = path.join(work, 'node_modules');
  fs.mkdirSync(modules);
  const entry = JSON.stringify(path.join(CODE_ROOT, 'src', 'index.js'));
  fs.writeFileSync(path.join(modules, 'playwright-etcs.js'), `module.exports = require(${entry});\n`);
  const trackside = JSON.stringify(path.join(CODE_ROOT, 'fixtures', 'trackside', 'index.js'));
  fs.mkdirSync(path.join(modules, 'playwright-etcs'));
  fs.writeFileSync(path.join(modules, 'playwright-etcs', 'trackside.js'), `module.exports = require(${trackside});\n`);
  return [modules, path.resolve(playwrightCli, '../../..'), process.env.NODE_PATH].filter(Boolean).join(path.delimiter);
}

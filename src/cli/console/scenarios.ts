import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { ReporterDescription } from '@playwright/test';
import { escapeRegExp, etcsReporters } from '../../../fixtures/config';
import { seal } from '../../campaign';
import type { Scenarios } from '../../console/controller';
import type { Progress, ScenarioEntry } from '../../console/protocol';
import { messageOf } from '../../lab/halt';
import { SPEC_FILE, type CorpusOptions } from '../../project';
import { loadBench } from '../../project/bench';
import { shownPath } from '../../project/user-files';
import { play, prepareSuite, type PlayOptions, type Suite } from '../suite';
import { FREE_RUNS, writeFreeRuns } from './free-runs';
import type { Listing } from './listing-reporter';

export interface ScenarioOptions {
  paths: string[];
  out: string;
  bench?: string;
  fault?: string;
  corpus: CorpusOptions;
}

type Test = Listing['tests'][number];

/** Playwright matches a pattern against the project, the file and the titles, each followed by its tags. */
const patternFor = ({ file, titles }: Test): string =>
  `${[path.basename(file), ...titles].map((part) => `${escapeRegExp(part)}( @\\S+)*`).join(' +')}$`;

/** The project's tests and the free runs. Each is run through Playwright, as `etcs run` would. */
export class ProjectScenarios implements Scenarios {
  private tests = new Map<string, Test>();
  private readonly freeRuns: string;

  constructor(private readonly options: ScenarioOptions) {
    this.freeRuns = writeFreeRuns(options.out);
  }

  async list(): Promise<{ scenarios: ScenarioEntry[]; problem?: string }> {
    const listed = async (suite: Promise<Suite>): Promise<Listing> =>
      suite
        .then(async (each) => (await this.play(each, { arguments: ['--list'] })).listing)
        .catch((error: unknown) => ({ tests: [], errors: [messageOf(error)] }));
    const free = this.freeSuite();
    const all = this.options.paths.length === 0 ? free : this.projectSuite([this.freeRuns]);
    const { tests: found, errors } = await listed(all);
    // A spec that does not load leaves Playwright's list empty, but a free run needs none.
    const tests = found.length > 0 ? found : (await listed(free)).tests;
    const scenarios = tests.map((test) => {
      const group = test.file === this.freeRuns ? FREE_RUNS : this.nameOf(test.file);
      return { id: JSON.stringify([group, ...test.titles]), group, title: test.titles.join(' › ') };
    });
    this.tests = new Map(scenarios.map(({ id }, index) => [id, tests[index]!]));
    scenarios.sort((a, b) => Number(b.group === FREE_RUNS) - Number(a.group === FREE_RUNS));
    return { scenarios, problem: errors.join('\n') || undefined };
  }

  async run(id: string, interrupt: AbortSignal): Promise<Pick<Progress, 'verdict' | 'reason'>> {
    const { out } = this.options;
    const test = this.tests.get(id)!;
    const { bench } = await (test.file === this.freeRuns ? this.freeSuite() : this.projectSuite());
    const { runs, listing } = await this.play(
      { files: [test.file], bench, grep: patternFor(test) },
      { results: out, interrupt, arguments: ['--workers=1'] },
      (verdicts) => etcsReporters(path.resolve(out), verdicts),
    );
    seal(out, { places: ['generated', 'free-runs'] });
    const run = runs.find(({ verdict }) => verdict !== 'passed') ?? runs[0];
    if (run && listing.errors.length === 0) return { verdict: run.verdict, reason: run.reason };
    return { verdict: 'error', reason: listing.errors.join('\n') || 'It made no run of the lab.' };
  }

  private nameOf(file: string): string {
    const generated = path.join(fs.realpathSync(this.options.out), 'generated');
    if (!file.startsWith(generated + path.sep)) return shownPath(file, process.cwd());
    return shownPath(file, generated).replace(SPEC_FILE, '');
  }

  private async freeSuite(): Promise<Suite> {
    return { files: [this.freeRuns], bench: await loadBench(process.cwd(), this.options.bench) };
  }

  private async projectSuite(more: string[] = []): Promise<Suite> {
    const { paths, out, bench, corpus } = this.options;
    const suite = await prepareSuite(paths, out, bench, corpus);
    return { ...suite, files: [...new Set([...more, ...suite.files])] };
  }

  private async play(
    suite: Suite,
    options: Partial<PlayOptions>,
    reporters: PlayOptions['reporters'] = () => [],
  ): Promise<Awaited<ReturnType<typeof play>> & { listing: Listing }> {
    const { out, fault = suite.bench.fault } = this.options;
    const work = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-'));
    const outputFile = path.join(work, 'listing.json');
    const lister: ReporterDescription = [path.join(__dirname, 'listing-reporter.js'), { outputFile }];
    try {
      const played = await play(
        { ...suite, bench: { ...suite.bench, fault } },
        {
          outputDir: path.join(out, 'test-results'),
          output: 1,
          reporters: (it) => [lister, ...reporters(it)],
          ...options,
        },
      );
      if (!fs.existsSync(outputFile))
        throw new Error('Playwright ended early. The terminal of "etcs console" says why.');
      const { tests, errors } = JSON.parse(fs.readFileSync(outputFile, 'utf8')) as Listing;
      return { ...played, listing: { tests, errors: errors.map(stripVTControlCharacters) } };
    } finally {
      fs.rmSync(work, { recursive: true, force: true });
    }
  }
}

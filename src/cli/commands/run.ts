import path from 'node:path';
import type { Command } from 'commander';
import { RESULTS_FOLDER } from '../../project/defaults';
import { corpusOptions, withCorpusFlags, type CorpusFlags } from '../corpus-options';

interface Options extends CorpusFlags {
  out: string;
  bench?: string;
  fault?: string;
  grep?: string;
  workers?: string;
  retries?: string;
  shard?: string;
  resume?: boolean;
  json?: boolean;
}

export function register(program: Command): void {
  withCorpusFlags(program.command('run'))
    .description('compile documents or take specs, and run them through Playwright')
    .argument('<path...>', 'documents, specs, folders or zips')
    .option('--out <dir>', 'where the generated tests and the results go', RESULTS_FOLDER)
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--fault <name>', 'switch on a fault of the simulated on-board (see etcs faults)')
    .option('--grep <pattern>', 'run only the tests whose title or tags match')
    .option('--workers <count>', 'how many tests run at once')
    .option('--retries <count>', 'how often to try again a test that did not pass; the report shows every attempt')
    .option('--shard <current/total>', 'run one part of the tests, such as 1/2')
    .option('--resume', 'run only what the results folder does not have as passed, and judge the whole campaign')
    .option('--json', 'print the verdicts as JSON')
    .action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const { play, prepareSuite, requireFault } = await import('../suite.js');
  const { etcsReporters } = await import('../../../fixtures/config.js');
  const { tally } = await import('../../../reporters/verdicts.js');
  const { seal } = await import('../../campaign/index.js');
  const { allPassed, openResults, printVerdicts } = await import('../campaign.js');
  if (options.fault !== undefined) requireFault(options.fault);
  const suite = await prepareSuite(paths, options.out, options.bench, await corpusOptions(options));
  const { runs, clean } = await play(
    { ...suite, bench: { ...suite.bench, fault: options.fault ?? suite.bench.fault } },
    {
      outputDir: path.join(options.out, 'test-results'),
      reporters: (verdicts) => [['list'], ...etcsReporters(path.resolve(options.out), verdicts)],
      output: options.json ? 2 : 1,
      arguments: [
        ...(['grep', 'workers', 'retries', 'shard'] as const).flatMap((name) =>
          options[name] ? [`--${name}=${options[name]}`] : [],
        ),
        ...(options.resume ? ['--pass-with-no-tests'] : []),
      ],
      results: options.out,
      resume: options.resume,
    },
  );
  if (options.resume) process.exitCode = printVerdicts(openResults(options.out), options.json) || Number(!clean);
  else {
    console.log(options.json ? JSON.stringify({ runs }) : `\nETCS verdicts: ${tally(runs)}`);
    process.exitCode = clean && allPassed(runs) ? 0 : 1;
  }
  seal(options.out, { places: ['generated'] });
}

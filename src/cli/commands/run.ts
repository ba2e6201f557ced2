import path from 'node:path';
import type { Command } from 'commander';
import { RESULTS_FOLDER } from '../../project/defaults';

interface Options {
  out: string;
  bench?: string;
  fault?: string;
  grep?: string;
  workers?: string;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('run')
    .description('compile documents or take specs, and run them through Playwright')
    .argument('<path...>', 'documents, specs, folders or zips')
    .option('--out <dir>', 'where the generated tests and the results go', RESULTS_FOLDER)
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--fault <name>', 'switch on a fault of the simulated on-board (see etcs faults)')
    .option('--grep <pattern>', 'run only the tests whose title or tags match')
    .option('--workers <count>', 'how many tests run at once')
    .option('--json', 'print the verdicts as JSON')
    .action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const { play, prepareSuite, requireFault } = await import('../suite.js');
  const { etcsReporters } = await import('../../../fixtures/config.js');
  const { tally } = await import('../../../reporters/verdicts.js');
  if (options.fault !== undefined) requireFault(options.fault);
  const { files, bench } = await prepareSuite(paths, options.out, options.bench);
  const { runs, clean } = await play(
    { files, bench: { ...bench, fault: options.fault ?? bench.fault } },
    {
      outputDir: path.join(options.out, 'test-results'),
      reporters: (verdicts) => [['list'], ...etcsReporters(path.resolve(options.out), verdicts)],
      output: options.json ? 2 : 1,
      arguments: (['grep', 'workers'] as const).flatMap((name) =>
        options[name] ? [`--${name}=${options[name]}`] : [],
      ),
    },
  );
  console.log(options.json ? JSON.stringify({ runs }) : `\nETCS verdicts: ${tally(runs)}`);
  const verdicts = runs.map(({ verdict }) => verdict).filter((verdict) => verdict !== 'skipped');
  process.exitCode = clean && verdicts.length > 0 && verdicts.every((verdict) => verdict === 'passed') ? 0 : 1;
}

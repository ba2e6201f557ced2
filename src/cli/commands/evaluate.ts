import type { Command } from 'commander';
import { RESULTS_FOLDER } from '../../project/defaults';
import { requireExisting, UsageError } from '../usage';

interface Options {
  unit?: string;
  tolerances?: string;
  defaultTolerances?: boolean;
  recorder?: string;
  run?: string;
  clockAhead?: string;
  junit?: string;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('evaluate')
    .description('judge the stored records again')
    .argument('[dir]', 'the results folder', RESULTS_FOLDER)
    .option('--unit <name>', 'the unit, if the folder has results of several; the default is the last one tested')
    .option('--tolerances <file>', 'judge with these tolerances from now on; the report states them')
    .option('--default-tolerances', 'go back to the default tolerances')
    .option('--recorder <file>', "take in a file downloaded from the unit's recorder, binary or hex")
    .option('--run <title>', 'the one run that the recorder file holds')
    .option('--clock-ahead <seconds>', "by about how much the recorder's clock is ahead of this computer's")
    .option('--junit <file>', 'also write the results as JUnit XML')
    .option('--json', 'print the verdicts as JSON')
    .action(evaluate);
}

async function evaluate(folder: string, options: Options): Promise<void> {
  const { tolerances, recorder } = options;
  const clockAhead = options.clockAhead === undefined ? undefined : Number(options.clockAhead);
  requireExisting([folder, tolerances ?? [], recorder ?? []].flat());
  if (Number.isNaN(clockAhead)) throw new UsageError('--clock-ahead: give a number of seconds, such as 90 or -3600.');
  if (!recorder && (options.run ?? clockAhead) !== undefined)
    throw new UsageError('--run and --clock-ahead go with --recorder.');
  if (tolerances && options.defaultTolerances)
    throw new UsageError('Give --tolerances or --default-tolerances, not both.');
  const { adoptTolerances, takeInRecorderFile } = await import('../../campaign/index.js');
  const { openResults, printVerdicts, runNamed } = await import('../campaign.js');
  const { JUnit } = await import('../../../reporters/junit.js');

  if (tolerances ?? options.defaultTolerances) adoptTolerances(folder, tolerances);
  let campaign = openResults(folder, options);
  if (recorder) {
    const runs = options.run === undefined ? campaign.runs : [runNamed(campaign, options.run)];
    console.error(takeInRecorderFile(campaign, recorder, { runs, clockAhead }).join('\n'));
    campaign = openResults(folder, options);
  }
  const junit = new JUnit();
  process.exitCode = printVerdicts(campaign, options.json, (run, judged) => options.junit && junit.add(run, judged));
  if (options.junit) junit.write(options.junit);
}

import type { Command } from 'commander';
import { RESULTS_FOLDER } from '../../project/defaults';

interface Options {
  bench?: string;
  out: string;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('calibrate')
    .description("check every link of a bench, and measure it against Subset-094's limits")
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--out <dir>', 'the results folder, whose reports then show the calibration', RESULTS_FOLDER)
    .option('--json', 'print the calibration as JSON')
    .action(run);
}

async function run(options: Options): Promise<void> {
  const { readLinkedBench } = await import('../linked-bench.js');
  const { calibrate, describeCheck } = await import('../calibration/index.js');
  const { writeCalibration } = await import('../../record/index.js');
  const { LAYOUT, seal } = await import('../../campaign/index.js');
  const linked = await readLinkedBench(options.bench);
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interrupt.abort());
  console.error(`Calibrating the bench "${linked.bench.name}". The unit is powered up, and the train moves.`);
  const calibration = await calibrate(linked, interrupt.signal);
  console.log(options.json ? JSON.stringify(calibration) : calibration.checks.map(describeCheck).join('\n'));
  process.exitCode = calibration.passed ? 0 : 1;
  if (interrupt.signal.aborted) return console.error('The calibration was interrupted, and is not stored.');
  console.error(
    `The calibration ${calibration.passed ? 'passed' : 'failed'}: ${writeCalibration(options.out, calibration)}`,
  );
  seal(options.out, { places: [LAYOUT.calibrations] });
}

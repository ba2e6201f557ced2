import type { Command } from 'commander';
import { withCorpusFlags, type CorpusFlags } from '../corpus-options';

export interface MutateOptions extends CorpusFlags {
  bench?: string;
  fault?: string[];
  workers?: string;
  json?: boolean;
}

export function register(program: Command): void {
  withCorpusFlags(program.command('mutate'))
    .description('run a suite against each fault of the simulated on-board, and say which step catches it')
    .argument('<path...>', 'documents, specs, folders or zips')
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--fault <name>', 'try only this fault; may be repeated', (name, names: string[] = []) => [...names, name])
    .option('--workers <count>', 'how many tests run at once; by default, one for each processor')
    .option('--json', 'print the result as JSON')
    .action(async (paths: string[], options: MutateOptions) =>
      (await import('../mutation/mutate.js')).mutate(paths, options),
    );
}

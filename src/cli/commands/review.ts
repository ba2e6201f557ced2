import type { Command } from 'commander';
import { RESULTS_FOLDER } from '../../project/defaults';

export interface ReviewOptions {
  unit?: string;
  run?: string;
  step?: string;
  decision?: string;
  by?: string;
  reason?: string;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('review')
    .description('list the steps that wait for a person, or store a decision on one')
    .argument('[dir]', 'the results folder', RESULTS_FOLDER)
    .option('--unit <name>', 'the unit, if the folder has results of several')
    .option('--run <title>', 'a run, by a part of its title or by the id that the list gives')
    .option('--step <number>', "the step's number, or its id in the list, such as s4")
    .option('--decision <word>', 'passed, failed or not-applicable for a step not judged; accepted for a failed one')
    .option('--by <name>', 'who decides')
    .option('--reason <text>', 'why')
    .option('--json', 'print the list as JSON')
    .action(async (folder: string, options: ReviewOptions) => (await import('../review.js')).review(folder, options));
}

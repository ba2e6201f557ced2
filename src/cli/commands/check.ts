import type { Command } from 'commander';
import type { CheckFlags } from '../check/check';
import { withCorpusFlags } from '../corpus-options';

export function register(program: Command): void {
  withCorpusFlags(program.command('check'))
    .description('read and compile documents without running them')
    .argument('<path...>', 'documents, scenario files, folders or zips')
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .option('--workers <count>', 'how many documents are worked on at once (default: all cores, for a large corpus)')
    .option('--all', 'list every finding, not only the most frequent')
    .option('--json', 'print every step and finding as JSON')
    .action(async (paths: string[], flags: CheckFlags) => {
      const { check } = await import('../check/check.js');
      process.exitCode = await check(paths, flags);
    });
}

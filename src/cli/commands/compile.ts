import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('compile')
    .description("generate the project's test files, as the Playwright configuration does at each start")
    .option('--bench <file>', 'a bench file, in place of etcs.bench.ts')
    .action(async (options: { bench?: string }) => (await import('../../project/prepare.js')).prepare(options.bench));
}

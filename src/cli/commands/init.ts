import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('init')
    .description('set up a project: configuration, bench file, a sample spec and a sample document')
    .argument('[dir]', 'the project folder', '.')
    .option('--suite <name...>', 'copy suites that ship with the package, in place of the samples')
    .action(async (folder: string, options: { suite?: string[] }) => {
      const { init } = await import('../init.js');
      init(folder, options.suite);
    });
}

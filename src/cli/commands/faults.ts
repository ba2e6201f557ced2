import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('faults')
    .description('list the faults that the simulated on-board, odometer and cold movement detector can be given')
    .option('--json', 'print JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const { FAULTS } = await import('../../../drivers/simulated/index.js');
      if (json) return console.log(JSON.stringify({ faults: FAULTS }));
      const width = (key: 'name' | 'clause'): number => Math.max(...FAULTS.map((fault) => fault[key].length));
      for (const { name, clause, description } of FAULTS) {
        console.log(`${name.padEnd(width('name'))}  ${clause.padEnd(width('clause'))}  ${description}`);
      }
    });
}

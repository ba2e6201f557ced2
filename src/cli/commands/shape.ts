import type { Command } from 'commander';
import { filterHex } from '../hex-filter';

export function register(program: Command): void {
  program
    .command('shape')
    .description('encode Eurobalise telegrams: 210 or 830 user bits a line on standard input, as left-aligned hex')
    .action(async () => {
      const { shape } = await import('../../airgap/index.js');
      await filterHex((userBytes) => shape(userBytes));
    });
}

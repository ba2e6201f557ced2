import type { Command } from 'commander';
import { filterHex } from '../hex-filter';

export function register(program: Command): void {
  program
    .command('unshape')
    .description('decode Eurobalise telegrams: 341 or 1023 bits a line on standard input, as left-aligned hex')
    .action(async () => {
      const { brokenCondition, unshape } = await import('../../airgap/index.js');
      await filterHex((bytes, report) => {
        const result = unshape(bytes);
        if (!result.ok) throw new RangeError(result.error);
        if (result.inverted)
          throw new RangeError('The telegram is inverted: its inversion bit is 1 (Subset-036 4.3.4.2).');
        const broken = brokenCondition(bytes);
        if (broken) report(`The telegram can be read, but breaks the ${broken} condition (Subset-036 4.3.2.5).`);
        return result.userBytes;
      });
    });
}

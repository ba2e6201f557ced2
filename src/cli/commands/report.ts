import type { Command } from 'commander';
import { RESULTS_FOLDER } from '../../project/defaults';
import { requireExisting } from '../usage';

export function register(program: Command): void {
  program
    .command('report')
    .description('write the Allure report of a results folder')
    .argument('[dir]', 'the results folder', RESULTS_FOLDER)
    .action(async (folder: string) => {
      requireExisting([folder]);
      const { writeAllureReport } = await import('../../../reporters/allure-report.js');
      console.log(`Allure report: ${writeAllureReport(folder)}`);
    });
}

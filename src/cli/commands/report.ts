import type { Command } from 'commander';
import { RESULTS_FOLDER } from '../../project/defaults';

export interface ReportOptions {
  unit?: string;
  laboratory?: string;
  sign?: string;
  sheets: string;
  history?: string;
  allure: boolean;
}

export function register(program: Command): void {
  program
    .command('report')
    .description('write the Allure report and the test report for certification')
    .argument('[dir]', 'the results folder', RESULTS_FOLDER)
    .option('--unit <name>', 'the unit, if the folder has results of several; the default is the last one tested')
    .option('--laboratory <file>', 'the laboratory, the customer and the item, as JSON; it is kept in the folder')
    .option('--sign <key>', "sign the manifest with the laboratory's Ed25519 key, in PEM")
    .option('--sheets <count>', 'how many runs get a sheet with charts and every step, or "all"', '60')
    .option('--history <dir>', 'an earlier results folder, whose history Allure carries on')
    .option('--no-allure', 'leave out the Allure report')
    .action(async (folder: string, options: ReportOptions) => (await import('../report.js')).report(folder, options));
}

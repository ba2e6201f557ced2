import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** Turns a results folder's Allure results into one HTML file, and gives its path. */
export function writeAllureReport(folder: string): string {
  const results = path.resolve(folder, 'allure-results');
  if (!fs.existsSync(results)) throw new Error(`${results}: there are no Allure results. Run the tests first.`);
  const report = path.resolve(folder, 'allure-report');
  const home = path.join(path.dirname(require.resolve('allure-commandline')), 'dist');
  const java = process.env.JAVA_HOME ? path.join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
  const classPath = [path.join(home, 'lib', '*'), path.join(home, 'lib', 'config')].join(path.delimiter);
  const command = [
    '-cp',
    classPath,
    'io.qameta.allure.CommandLine',
    'generate',
    results,
    '--clean',
    '--single-file',
    '-o',
    report,
  ];
  // Without this variable both the generator and the report call an analytics service.
  const env = { ...process.env, APP_HOME: home, ALLURE_NO_ANALYTICS: 'true' };
  const { error, status, stderr } = spawnSync(java, command, { env, encoding: 'utf8' });
  if (error) throw new Error('Allure needs Java 8 or later. Install it, and put it on the PATH or in JAVA_HOME.');
  if (status !== 0) throw new Error(`Allure could not write its report:\n${stderr}`);
  return path.join(report, 'index.html');
}

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Campaign } from '../../src/campaign';
import { isSmall, writeAllureResults } from './results';

const java = (): string => (process.env.JAVA_HOME ? path.join(process.env.JAVA_HOME, 'bin', 'java') : 'java');

export const hasJava = (): boolean => spawnSync(java(), ['-version']).status === 0;

export interface AllureOptions {
  notices: readonly string[];
  /** The Allure report of an earlier campaign, whose history goes on. */
  earlier?: string;
}

/** Writes a campaign's Allure report into a folder: as one HTML file, unless the campaign is large. */
export function writeAllureReport(campaign: Campaign, report: string, { notices, earlier }: AllureOptions): void {
  const results = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-allure-'));
  try {
    writeAllureResults(campaign, results, notices);
    if (earlier) fs.cpSync(path.join(earlier, 'history'), path.join(results, 'history'), { recursive: true });
    generate(results, report, isSmall(campaign) ? ['--single-file'] : []);
    if (isSmall(campaign)) unpackHistory(report);
  } finally {
    fs.rmSync(results, { recursive: true, force: true });
  }
}

function generate(results: string, report: string, options: string[]): void {
  const home = path.join(path.dirname(require.resolve('allure-commandline')), 'dist');
  const classPath = [path.join(home, 'lib', '*'), path.join(home, 'lib', 'config')].join(path.delimiter);
  const command = ['-Dfile.encoding=UTF-8', '-cp', classPath, 'io.qameta.allure.CommandLine', 'generate', results];
  // Without this variable both the generator and the report call an analytics service.
  const env = { ...process.env, APP_HOME: home, ALLURE_NO_ANALYTICS: 'true' };
  // Java would need a locale to read a path outside ASCII, so it writes beside the results.
  const out = path.join(results, 'report');
  const { error, status, stderr } = spawnSync(java(), [...command, ...options, '--name', 'ETCS tests', '-o', out], {
    env,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`Allure could not write its report:\n${error?.message ?? stderr}`);
  fs.cpSync(out, report, { recursive: true });
}

/** A single file holds its history within, where the next report could not read it. */
function unpackHistory(report: string): void {
  const html = fs.readFileSync(path.join(report, 'index.html'), 'latin1');
  fs.mkdirSync(path.join(report, 'history'), { recursive: true });
  for (const [, name, base64] of html.matchAll(/['"]history\/([\w-]+\.json)['"]\s*[,:]\s*['"]([^'"]*)['"]/g))
    fs.writeFileSync(path.join(report, 'history', name!), Buffer.from(base64!, 'base64'));
}

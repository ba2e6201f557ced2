import fs from 'node:fs';
import path from 'node:path';
import { writeCertificationReport } from '../../reporters/certification';
import { adoptParticulars, fingerprintOf, LAYOUT, readPrivateKey, seal, sealAndSign, type Campaign } from '../campaign';
import { TOOL_VERSION } from '../project/defaults';
import { openResults } from './campaign';
import type { ReportOptions } from './commands/report';
import { requireExisting, UsageError } from './usage';

const ALLURE = 'allure-report';

export async function report(folder: string, options: ReportOptions): Promise<void> {
  const earlier = options.history && path.join(options.history, LAYOUT.reports, ALLURE);
  requireExisting(
    [folder, options.laboratory ?? [], options.sign ?? [], earlier ? path.join(earlier, 'history') : []].flat(),
  );
  if (!/^(\d+|all)$/.test(options.sheets)) throw new UsageError('--sheets: give a whole number, or "all".');
  const sheets = options.sheets === 'all' ? Infinity : Number(options.sheets);
  const key = options.sign === undefined ? undefined : readPrivateKey(options.sign);
  if (
    options.sign &&
    !path.relative(folder, options.sign).startsWith('..') &&
    !path.isAbsolute(path.relative(folder, options.sign))
  )
    throw new UsageError(
      `--sign: the private key lies in ${folder}, and would be handed over with it. Keep it elsewhere.`,
    );
  const campaign = openResults(folder, options);
  if (options.laboratory) adoptParticulars(folder, options.laboratory);

  // The reports that are there stay until the new ones are whole.
  const reports = path.join(folder, LAYOUT.reports);
  const draft = `${reports}.partial`;
  fs.rmSync(draft, { recursive: true, force: true });
  fs.mkdirSync(draft);
  let allure: string | undefined;
  try {
    const issue = { date: new Date(), toolVersion: TOOL_VERSION, signer: key && fingerprintOf(key), sheets };
    const notices = await writeCertificationReport(campaign, draft, issue);
    for (const notice of notices) console.log(`  ${notice}`);
    if (options.allure) allure = await addAllure(campaign, draft, notices, earlier);
    fs.rmSync(reports, { recursive: true, force: true });
    fs.renameSync(draft, reports);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  if (key) sealAndSign(folder, key);
  else seal(folder);
  console.log(
    `Test report: ${path.join(reports, 'test-report.pdf')} and .html, with matrix.csv, steps.csv and junit.xml`,
  );
  if (allure) console.log(`Allure report: ${allure}`);
}

/** Gives how to open it. The test report is written whatever becomes of Allure's. */
async function addAllure(
  campaign: Campaign,
  draft: string,
  notices: string[],
  earlier: string | undefined,
): Promise<string | undefined> {
  const { hasJava, writeAllureReport } = await import('../../reporters/allure/generate.js');
  const { isSmall } = await import('../../reporters/allure/results.js');
  if (!hasJava()) {
    console.error(
      'There is no Allure report: Allure needs Java 8 or later. Install it, and put it on the PATH or in JAVA_HOME.',
    );
    return undefined;
  }
  try {
    writeAllureReport(campaign, path.join(draft, ALLURE), { notices, earlier });
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
    return undefined;
  }
  const place = path.join(campaign.folder, LAYOUT.reports, ALLURE);
  return isSmall(campaign)
    ? path.join(place, 'index.html')
    : `${place} (too large for one file: serve it with "npx allure open")`;
}

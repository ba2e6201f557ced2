import path from 'node:path';
import { judgeRun, type Campaign } from '../../src/campaign';
import { writeHtml } from '../document/html';
import { writePdf } from '../document/pdf';
import { JUnit } from '../junit';
import { digestOf } from './digest';
import { noticesOf } from './notices';
import { documentOf } from './sections';
import { subjectOf, type Issue } from './subject';
import { StepsCsv, writeMatrix } from './tables';

/**
 * Writes the report for certification and its tables into a folder, holding one record in memory at a time.
 * Gives the notices of its first page.
 */
export async function writeCertificationReport(campaign: Campaign, out: string, issue: Issue): Promise<string[]> {
  const steps = new StepsCsv(path.join(out, 'steps.csv'));
  const junit = new JUnit();
  const digests = campaign.runs.map((run, index) => {
    const judged = judgeRun(campaign, run);
    const digest = digestOf(campaign, run, judged, `R${index + 1}`);
    steps.add(digest, judged);
    junit.add(run, judged);
    return digest;
  });
  steps.close();
  junit.write(path.join(out, 'junit.xml'));

  const subject = subjectOf(campaign, digests, issue);
  writeMatrix(subject, path.join(out, 'matrix.csv'));
  const document = documentOf(subject);
  writeHtml(document, path.join(out, 'test-report.html'));
  await writePdf(document, path.join(out, 'test-report.pdf'));
  return noticesOf(subject).map(({ title, text }) => `${title}: ${text}`);
}

import { nameOf, writeWhole, type CampaignRun, type Judged, type Standing } from '../src/campaign';
import { escaped } from './markup';
import { reviewText, stepTitle } from './step-text';

type Element = 'failure' | 'error' | 'skipped';

/** JUnit knows no review. A reviewed run is shown as skipped, so that it neither breaks a build nor counts as passed. */
const ELEMENTS: Record<Standing, Element | undefined> = {
  passed: undefined,
  failed: 'failure',
  inconclusive: 'error',
  error: 'error',
  'not-run': 'error',
  reviewed: 'skipped',
  skipped: 'skipped',
};

interface Case {
  element: Element | undefined;
  xml: string;
}

/** A campaign as JUnit XML: a suite for each source, and a case for each run. */
export class JUnit {
  private readonly suites = new Map<string, Case[]>();

  add({ identity }: CampaignRun, { standing, reason, result, reviews, attempt }: Judged): void {
    const element = ELEMENTS[standing];
    const open = result.steps.filter(({ verdict }) => verdict === 'failed' || verdict === 'not-judged');
    const details = [
      ...open.map((step) => `${step.verdict}: ${stepTitle(step)}\n  ${step.reason}`),
      ...reviews.map(reviewText),
    ];
    const message = escaped([standing, reason?.split('\n', 1)[0]].filter(Boolean).join(': '));
    const finding = element
      ? `<${element} message="${message}"${element === 'skipped' ? '' : ` type="${standing}"`}>${escaped(details.join('\n'))}</${element}>`
      : '';
    const record = attempt?.file ? `<system-out>Record: ${escaped(attempt.file)}</system-out>` : '';
    const time = (attempt?.ending?.duration ?? 0) / 1000;
    const xml = `<testcase name="${escaped(nameOf(identity))}" classname="${escaped(identity.source)}" time="${time.toFixed(3)}">${finding}${record}</testcase>\n`;
    if (!this.suites.has(identity.source)) this.suites.set(identity.source, []);
    this.suites.get(identity.source)?.push({ element, xml });
  }

  write(file: string): void {
    const counts = (cases: Case[]): string => {
      const count = (element: Element): number => cases.filter((each) => each.element === element).length;
      return `tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
    };
    const suites = [...this.suites].map(
      ([source, cases]) =>
        `<testsuite name="${escaped(source)}" ${counts(cases)}>\n${cases.map(({ xml }) => xml).join('')}</testsuite>\n`,
    );
    const all = counts([...this.suites.values()].flat());
    writeWhole(
      file,
      `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="ETCS" ${all}>\n${suites.join('')}</testsuites>\n`,
    );
  }
}

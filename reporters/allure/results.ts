import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Attachment, TestResult as AllureResult } from 'allure-js-commons';
import { createTestResult, FileSystemWriter } from 'allure-js-commons/sdk/reporter';
import {
  filesIn,
  judgeAttempt,
  judgeRun,
  LAYOUT,
  type Campaign,
  type CampaignRun,
  type Judged,
} from '../../src/campaign';
import type { BenchFacts } from '../../src/record';
import { chartsOf } from '../charts';
import { svgOf } from '../charts/svg';
import { logText } from '../log-text';
import { LOG_ATTACHMENT, RECORD_ATTACHMENT } from '../outcome';
import { bytesOf, isPicture, reviewText } from '../step-text';
import { ATTEMPT_LABEL, CATEGORIES, describeRun, environmentOf, STATUS } from './content';

/** Above this many attempts, one HTML file is more than a browser opens with ease. */
const SMALL = 200;

export const isSmall = ({ runs }: Campaign): boolean =>
  runs.reduce((sum, { attempts }) => sum + attempts.length, 0) <= SMALL;

/** What allure-playwright wrote of each attempt: it has the test's own labels, links, output and stack. */
function liveResults(folder: string): Map<string, AllureResult> {
  const results = new Map<string, AllureResult>();
  for (const file of filesIn(folder, LAYOUT.allureResults, '-result.json')) {
    try {
      const result = JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8')) as AllureResult;
      const attempt = result.labels.find(({ name }) => name === ATTEMPT_LABEL)?.value;
      if (attempt) results.set(attempt, { ...result, steps: [] });
    } catch {
      // One that was cut off costs only those extras.
    }
  }
  return results;
}

class Results {
  readonly benches = new Map<string, BenchFacts>();
  private readonly live: Map<string, AllureResult>;
  private readonly small: boolean;

  constructor(
    private readonly campaign: Campaign,
    private readonly out: string,
  ) {
    this.live = liveResults(campaign.folder);
    this.small = isSmall(campaign);
  }

  /** Allure takes the attempt that began last as the result, and the others as its retries. */
  add({ identity }: CampaignRun, judged: Judged, notBefore = 0): void {
    const { attempt, record, result, standing, reviews } = judged;
    const live = this.live.get(`${attempt?.key} ${attempt?.ending?.started}`);
    const allure = {
      ...createTestResult(randomUUID()),
      ...live,
      uuid: randomUUID(),
      stage: 'finished',
    } as AllureResult;
    const reason =
      standing === 'reviewed'
        ? `the automatic verdict is ${result.verdict}.\n${reviews.map(reviewText).join('\n')}`
        : judged.reason;
    allure.start = Math.max(notBefore, Date.parse(attempt?.started ?? '') || 0);
    allure.stop = allure.start + (attempt?.ending?.duration ?? 0);
    describeRun(allure, { run: identity, remarks: record?.remarks ?? [], result: { ...result, reason } }, standing);
    const inRecord = new Set([LOG_ATTACHMENT, ...(record?.attachments ?? []).map(({ name }) => name)]);
    allure.attachments = allure.attachments
      .filter(({ name }) => !inRecord.has(name))
      .flatMap((each) => this.copied(each));
    this.addEvidence(allure, judged);
    fs.writeFileSync(path.join(this.out, `${allure.uuid}-result.json`), JSON.stringify(allure));
  }

  private addEvidence(
    allure: AllureResult,
    { attempt, record, result, remaining, standing, reviews, sha256, nameOfEntry }: Judged,
  ): void {
    if (!record || !attempt?.file) return;
    const { bench, operator } = record.run;
    this.benches.set(JSON.stringify(bench), bench);
    const facts = Object.entries({ bench: bench.name, operator, record: attempt.file, 'SHA-256': sha256 });
    // Parameters would crowd the list of tests, and a description would be read as markup.
    allure.attachments.unshift(
      ...chartsOf(record, result).map((pages) => this.attached(pages[0]!.title, 'image/svg+xml', 'svg', svgOf(pages))),
      this.attached(
        'Origin',
        'text/plain',
        'txt',
        facts.flatMap(([name, value]) => (value ? `${name}: ${value}\n` : [])).join(''),
      ),
    );
    if (this.small || standing !== 'passed') {
      const stored = fs.readFileSync(path.join(this.campaign.folder, attempt.file));
      allure.attachments.push(
        this.attached(LOG_ATTACHMENT, 'text/plain', 'txt', logText(record, nameOfEntry)),
        this.attached(RECORD_ATTACHMENT, 'application/x-ndjson', 'jsonl', stored),
      );
    }
    for (const { id, checks } of result.steps) {
      const entries = checks.flatMap(({ entry }) =>
        entry === undefined ? [] : `${nameOfEntry(entry)} ${bytesOf(record.log[entry]) ?? ''}`.trim(),
      );
      allure.steps[id]?.parameters.push(...[...new Set(entries)].map((value) => ({ name: 'log entry', value })));
    }
    for (const review of reviews) {
      const step = allure.steps[review.step.id]!;
      step.parameters.push({ name: 'review', value: reviewText(review) });
      const { verdict } = remaining.steps[review.step.id]!;
      step.status = STATUS[verdict === 'passed' || verdict === 'not-applicable' ? 'reviewed' : verdict];
    }
    for (const { step, name, contentType, base64 } of record.attachments) {
      const type = isPicture(contentType)
        ? contentType
        : /^text\/|json/.test(contentType)
          ? 'text/plain'
          : 'application/octet-stream';
      const ending = { 'image/png': 'png', 'image/jpeg': 'jpg', 'text/plain': 'txt' }[type] ?? 'bin';
      if (base64 !== undefined)
        (allure.steps[step ?? -1] ?? allure).attachments.push(
          this.attached(name, type, ending, Buffer.from(base64, 'base64')),
        );
    }
  }

  private attached(name: string, type: string, ending: string, content: string | Buffer): Attachment {
    const source = `${randomUUID()}-attachment.${ending}`;
    fs.writeFileSync(path.join(this.out, source), content);
    return { name, type, source };
  }

  private copied(attachment: Attachment): Attachment[] {
    const source = path.basename(attachment.source);
    const from = path.join(this.campaign.folder, LAYOUT.allureResults, source);
    if (!fs.existsSync(from)) return [];
    fs.copyFileSync(from, path.join(this.out, source));
    return [{ ...attachment, source }];
  }
}

/** Allure's results for a campaign as it now stands, with its reviews, charts and logs, in a new folder. */
export function writeAllureResults(campaign: Campaign, out: string, notices: readonly string[]): void {
  fs.mkdirSync(out, { recursive: true });
  const results = new Results(campaign, out);
  for (const run of campaign.runs) {
    const others = run.attempts.filter((attempt) => attempt !== run.counted);
    for (const attempt of others) results.add(run, judgeAttempt(campaign, attempt));
    const after = others.at(-1)?.started ?? campaign.plans[0]?.started;
    results.add(run, judgeRun(campaign, run), after ? Date.parse(after) + Number(others.length > 0) : 0);
  }
  const writer = new FileSystemWriter({ resultsDir: out });
  writer.writeCategoriesDefinitions(CATEGORIES);
  const noted = notices.map((notice) => notice.split(/: (.*)/s, 2) as [string, string]);
  writer.writeEnvironmentInfo({ ...environmentOf([...results.benches.values()]), ...Object.fromEntries(noted) });
}

import fs from 'node:fs';
import path from 'node:path';
import type {
  FullConfig,
  FullResult,
  Reporter,
  Suite,
  TestCase,
  TestError,
  TestResult,
  TestRun,
} from '@playwright/test/reporter';
import { keyOf, recordFileOf } from '../src/campaign/identity';
import { LAYOUT } from '../src/campaign/layout';
import { entryOf, seal, type Entry } from '../src/campaign/manifest';
import { PlanWriter } from '../src/campaign/plan';
import { copyWhole } from '../src/campaign/stored';
import { readRunInfo } from '../src/record';
import { batchOf, destination, type Destination } from './batch';
import { described, identityOf, inputsOf, unitFor } from './identity';
import { attachedOutcome, labTests, outcomeOf, plainMessage, RECORD_ATTACHMENT, wasPassedOver } from './outcome';

/** Stores the plan and how each attempt ends, gathers the records of merged shards, and enters all in the manifest. */
export default class CampaignReporter implements Reporter {
  private readonly to = destination() as Destination;
  private config!: FullConfig;
  private planned: Set<TestCase> | undefined;
  private plan: PlanWriter | undefined;
  private readonly records: Entry[] = [];
  private failed = false;

  printsToStdio(): boolean {
    return false;
  }

  /** Sees the tests of all shards, so that those of a shard that never reports are known to be missing. */
  async preprocess({ config, suite, testRun }: { config: FullConfig; suite: Suite; testRun: TestRun }): Promise<void> {
    this.planned = new Set(labTests(config, suite));
    if (!process.env.ETCS_RESUME) return;
    // Only resuming needs the evaluator in this process.
    const { excludeSettled } = await import('./resume.js');
    excludeSettled(this.to.folder, [...this.planned], testRun);
  }

  onBegin(config: FullConfig, suite: Suite): void {
    this.config = config;
    this.planned ??= new Set(labTests(config, suite));
  }

  /** Not before, because `--list` also begins and ends. */
  onTestBegin(test: TestCase): void {
    if (this.planned?.has(test)) this.guarded(() => this.opened());
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    if (!this.planned?.has(test) || wasPassedOver(test, result)) return;
    this.guarded(() => {
      const outcome = outcomeOf(test, result);
      const record = this.gather(result);
      this.opened().add({
        ended: {
          key: keyOf(identityOf(described(test))),
          started: result.startTime.toISOString(),
          duration: result.duration,
          record: record && { file: record.file, sha256: record.sha256 },
          verdict: outcome.result.verdict,
          overruled: outcome === attachedOutcome(result) ? undefined : outcome.result.reason,
        },
      });
    });
  }

  onError(error: TestError): void {
    this.guarded(() => this.plan?.add({ error: plainMessage(error) }));
  }

  /** It comes last among the reporters, so that Allure's files are there. */
  onEnd(): Promise<{ status: FullResult['status'] } | undefined> {
    const { plan, to, records } = this;
    const places = [`${LAYOUT.records}/${to.id}`, LAYOUT.allureResults];
    if (plan) this.guarded(() => seal(to.folder, { places: [plan.file, ...places], known: records }));
    return Promise.resolve(this.failed ? { status: 'failed' } : undefined);
  }

  private opened(): PlanWriter {
    if (this.plan) return this.plan;
    const tests = [...(this.planned ?? [])];
    const [unit, otherUnit] = new Set(tests.map(unitFor));
    const batch = batchOf(this.to.id, this.config);
    if (tests.some(isFocused)) batch.filter = `${batch.filter ?? ''} test.only`.trim();
    return (this.plan = new PlanWriter(this.to.folder, {
      batch,
      started: new Date().toISOString(),
      unit: otherUnit ? undefined : unit,
      tests: tests.map(described).map((test) => ({ ...identityOf(test), inputs: inputsOf(test) })),
    }));
  }

  /** A worker writes its record into the results folder. That of a shard comes out of a blob report. */
  private gather({ attachments }: TestResult): Entry | undefined {
    const { folder } = this.to;
    const from = attachments.find(({ name }) => name === RECORD_ATTACHMENT)?.path;
    if (!from || !fs.existsSync(from)) return undefined;
    let file = path.relative(folder, from).replaceAll(path.sep, '/');
    if (!file.startsWith(`${LAYOUT.records}/`)) {
      const { provenance, ...run } = readRunInfo(from);
      if (!provenance) return undefined;
      file = recordFileOf({ ...run, provenance });
      if (!fs.existsSync(path.join(folder, file))) copyWhole(from, path.join(folder, file));
    }
    const entry = { ...entryOf(path.dirname(from), path.basename(from)), file };
    this.records.push(entry);
    return entry;
  }

  /** The tests go on when the plan cannot be written, but the call does not succeed. */
  private guarded(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      if (!this.failed) console.error(error instanceof Error ? error.message : error);
      this.failed = true;
    }
  }
}

/** Playwright has no public way to ask for `.only`. */
function isFocused(node: TestCase | Suite | undefined): boolean {
  return node !== undefined && ((node as { _only?: boolean })._only === true || isFocused(node.parent));
}

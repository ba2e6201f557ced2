import fs from 'node:fs';
import path from 'node:path';
import type { FullConfig, FullResult, Reporter, Suite, TestCase, TestResult } from '@playwright/test/reporter';
import type { RunVerdict, StepVerdict } from '../src/evaluate';
import { hasOutcome, labTests, outcomeOf, type Outcome } from './outcome';

/** One entry of `etcs run --json`. */
export interface RunSummary {
  title: string;
  source: string;
  feature?: number;
  testCase?: number;
  level?: string;
  mode?: string;
  verdict: RunVerdict;
  reason?: string;
  steps: { number?: number; title: string; verdict: StepVerdict; reason?: string; corrections?: string[] }[];
}

export function summaryOf({ run, result, remarks }: Outcome): RunSummary {
  const { title, source, feature, testCase, level, mode } = run;
  const steps = result.steps.map(({ id, number, title, verdict, reason }) => {
    const corrections = remarks
      .filter(({ step, kind }) => step === id && kind === 'correction')
      .map(({ text }) => text);
    return { number, title, verdict, reason, ...(corrections.length > 0 && { corrections }) };
  });
  return { title, source, feature, testCase, level, mode, verdict: result.verdict, reason: result.reason, steps };
}

export function tally(runs: readonly { verdict: RunVerdict }[]): string {
  const verdicts: RunVerdict[] = ['passed', 'failed', 'inconclusive', 'error', 'skipped'];
  return verdicts.map((verdict) => `${runs.filter((run) => run.verdict === verdict).length} ${verdict}`).join(', ');
}

/** Counts the verdicts, and fails a run in which nothing passed, which Playwright alone would let through. */
export default class VerdictsReporter implements Reporter {
  private tests: TestCase[] = [];
  private readonly verdicts = new Map<TestResult | undefined, RunVerdict>();

  constructor(private readonly options: { outputFile?: string; quiet?: boolean } = {}) {}

  printsToStdio(): boolean {
    return false;
  }

  onBegin(config: FullConfig, suite: Suite): void {
    this.tests = labTests(config, suite);
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    this.verdicts.set(result, outcomeOf(test, result).result.verdict);
  }

  onEnd({ status }: FullResult): Promise<{ status: FullResult['status'] } | undefined> {
    const { tests } = this;
    const { outputFile, quiet } = this.options;
    const summaries = (some: TestCase[]): RunSummary[] =>
      some.map((test) => summaryOf(outcomeOf(test, test.results.at(-1))));
    if (outputFile) {
      fs.mkdirSync(path.dirname(outputFile), { recursive: true });
      fs.writeFileSync(outputFile, JSON.stringify({ runs: summaries(tests) }));
    }
    // With --list nothing has a result.
    const ran = tests.filter(({ results }) => results.length > 0);
    const ofLab = ran.filter((test) => test.outcome() === 'skipped' || test.results.some(hasOutcome));
    const verdicts = ofLab.map(({ results }) => ({ verdict: this.verdicts.get(results.at(-1)) ?? 'error' }));
    if (!quiet && ofLab.length > 0) console.log(`\nETCS verdicts: ${tally(verdicts)}`);
    const nothingPassed = ran.length > 0 && !ran.some(({ results }) => results.at(-1)?.status === 'passed');
    return Promise.resolve(status === 'passed' && nothingPassed ? { status: 'failed' } : undefined);
  }
}

import { stripVTControlCharacters } from 'node:util';
import type { FullConfig, FullProject, Suite, TestCase, TestError, TestResult } from '@playwright/test/reporter';
import type { RunIdentity } from '../src/campaign';
import type { RunResult } from '../src/evaluate';
import type { Remark, RunInfo } from '../src/record';
import { benchNameOf, described, identityOf } from './identity';
import { stepTitle } from './step-text';

/** What a test hands to the reporters. Playwright's own reporters hide an attachment whose name begins like this. */
export const OUTCOME_ATTACHMENT = '_etcs-outcome';
export const RECORD_ATTACHMENT = 'Run record';
export const LOG_ATTACHMENT = 'Log';

export interface Outcome {
  run: RunIdentity & Partial<RunInfo>;
  remarks: Remark[];
  result: RunResult;
  /** Those that the record keeps, in their order. */
  attachments?: { name: string; step?: number }[];
}

/** The tests of the lab's projects. A project may have others beside them, which are no runs. */
export function labTests(config: FullConfig, suite: Suite): TestCase[] {
  const isOfLab = (project: FullProject | undefined): boolean => benchNameOf(project) !== undefined;
  // A configuration that replaces the projects of `etcs()` with its own has no other tests.
  const marked = config.projects.some(isOfLab);
  return suite.allTests().filter(({ parent }) => !marked || isOfLab(parent.project()));
}

const bodyOf = ({ attachments }: TestResult): Buffer | undefined =>
  attachments.find(({ name }) => name === OUTCOME_ATTACHMENT)?.body;

export const hasOutcome = (result: TestResult): boolean => bodyOf(result) !== undefined;

/** The reporters ask about one result after the other. To keep all would take hundreds of MB in a campaign. */
let parsed: { result: TestResult; outcome: Outcome } | undefined;

export function attachedOutcome(result: TestResult): Outcome | undefined {
  const body = bodyOf(result);
  if (!body) return undefined;
  if (parsed?.result !== result) parsed = { result, outcome: JSON.parse(body.toString()) as Outcome };
  return parsed.outcome;
}

export function plainMessage({ message, value }: TestError): string {
  return stripVTControlCharacters(message ?? value ?? 'An error without a message.');
}

function skipOf(test: TestCase, result: TestResult | undefined): { description?: string } | undefined {
  return [...test.annotations, ...(result?.annotations ?? [])].find(({ type }) => type === 'skip' || type === 'fixme');
}

/** Playwright also calls a test skipped that it never got to. */
export function wasPassedOver(test: TestCase, result: TestResult): boolean {
  return result.status === 'skipped' && !skipOf(test, result);
}

/** The outcome of any test. One that never judged a log, or that went wrong after it, has not passed. */
export function outcomeOf(test: TestCase, result: TestResult | undefined): Outcome {
  const attached = result && attachedOutcome(result);
  if (attached && (attached.result.verdict !== 'passed' || result.status === 'passed')) return attached;
  const run = attached?.run ?? identityOf(described(test));
  return {
    run,
    remarks: attached?.remarks ?? [],
    result: { steps: attached?.result.steps ?? [], ...withoutLab(test, result) },
  };
}

function withoutLab(test: TestCase, result: TestResult | undefined): Pick<RunResult, 'verdict' | 'reason'> {
  const skip = skipOf(test, result);
  if (skip && result?.status === 'skipped')
    return {
      verdict: 'skipped',
      reason: skip.description ?? identityOf(described(test)).notTestable ?? 'The test is marked as skipped.',
    };
  if (result?.status === 'passed')
    return { verdict: 'inconclusive', reason: 'The test uses no fixture of the lab, so no output was judged.' };
  return { verdict: 'error', reason: result?.error ? plainMessage(result.error) : 'The test did not run to its end.' };
}

/** Why a run did not pass. Steps that were not run only follow from the rest, and are left out. */
export function problemsOf({ verdict, reason, steps }: RunResult): { subject: string; reason: string }[] {
  const problems = steps
    .filter((step) => step.verdict === 'failed' || step.verdict === 'not-judged')
    .map((step) => ({ subject: `${step.verdict}: ${stepTitle(step)}`, reason: step.reason ?? '' }));
  const told = reason === undefined || problems.some((problem) => reason.includes(problem.reason));
  return told ? problems : [...problems, { subject: verdict, reason }];
}

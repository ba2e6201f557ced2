import path from 'node:path';
import type { TestCase, TestResult } from '@playwright/test/reporter';
import type { RunResult, StepResult } from '../src/evaluate';
import type { Level, Mode } from '../src/language';
import type { Remark, RunInfo } from '../src/record';

/** What a test hands to the reporters. Playwright's own reporters hide an attachment whose name begins like this. */
export const OUTCOME_ATTACHMENT = '_etcs-outcome';

export type RunIdentity = Omit<RunInfo, 'bench' | 'seed' | 'toolVersion'>;

export interface Outcome {
  run: RunIdentity & Partial<RunInfo>;
  remarks: Remark[];
  result: RunResult;
}

interface Described {
  title: string;
  tags: string[];
  annotations: { type: string; description?: string }[];
}

const CLAUSE_TAG = /^@(?:[A-Z]|\d+)(?:\.\d+)+/;

/** A test says what it is about by tags that are clauses, and by annotations. */
export function runInfoOf({ title, tags, annotations }: Described, file: string): RunIdentity {
  const note = (type: string): string | undefined => annotations.find((each) => each.type === type)?.description;
  const number = (type: string): number | undefined =>
    /^\d+$/.test(note(type) ?? '') ? Number(note(type)) : undefined;
  return {
    title,
    source: note('source') ?? path.relative(process.cwd(), file).replaceAll(path.sep, '/'),
    feature: number('feature'),
    testCase: number('test case'),
    level: note('level') as Level | undefined,
    mode: note('mode') as Mode | undefined,
    requirements: [...new Set(tags.filter((tag) => CLAUSE_TAG.test(tag)).map((tag) => tag.slice(1)))],
  };
}

export function attachedOutcome(result: TestResult): Outcome | undefined {
  const body = result.attachments.find(({ name }) => name === OUTCOME_ATTACHMENT)?.body;
  return body && (JSON.parse(body.toString()) as Outcome);
}

/** The outcome of any test. One that never judged a log, or that went wrong after it, has not passed. */
export function outcomeOf(test: TestCase, result: TestResult | undefined): Outcome {
  const attached = result && attachedOutcome(result);
  if (attached && (attached.result.verdict !== 'passed' || result.status === 'passed')) return attached;
  const run = attached?.run ?? runInfoOf(test, test.location.file);
  return {
    run,
    remarks: attached?.remarks ?? [],
    result: { steps: attached?.result.steps ?? [], ...withoutLab(test, result) },
  };
}

function withoutLab(test: TestCase, result: TestResult | undefined): Pick<RunResult, 'verdict' | 'reason'> {
  const skip = [...test.annotations, ...(result?.annotations ?? [])].find(
    ({ type }) => type === 'skip' || type === 'fixme',
  );
  if (skip && result?.status === 'skipped')
    return { verdict: 'skipped', reason: skip.description ?? 'The test is marked as skipped.' };
  if (result?.status === 'passed')
    return { verdict: 'inconclusive', reason: 'The test uses no fixture of the lab, so no output was judged.' };
  return { verdict: 'error', reason: result?.error?.message ?? 'The test did not run to its end.' };
}

export function stepTitle({ number, title }: StepResult): string {
  return number === undefined ? title : `${number}. ${title}`;
}

/** Why a run did not pass. Steps that were not run only follow from the rest, and are left out. */
export function problemsOf({ verdict, reason, steps }: RunResult): { subject: string; reason: string }[] {
  const problems = steps
    .filter((step) => step.verdict === 'failed' || step.verdict === 'not-judged')
    .map((step) => ({ subject: `${step.verdict}: ${stepTitle(step)}`, reason: step.reason ?? '' }));
  const told = reason === undefined || problems.some((problem) => reason.includes(problem.reason));
  return told ? problems : [...problems, { subject: verdict, reason }];
}

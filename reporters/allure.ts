import type { TestCase, TestResult, TestStep } from '@playwright/test/reporter';
import { Stage, Status, type StepResult as AllureStep, type TestResult as AllureResult } from 'allure-js-commons';
import AllureReporter from 'allure-playwright';
import type { RunVerdict, StepResult, StepVerdict } from '../src/evaluate';
import type { Remark } from '../src/record';
import { attachedOutcome, OUTCOME_ATTACHMENT, outcomeOf, RECORD_ATTACHMENT, type Outcome } from './outcome';
import { stepTitle } from './step-text';

const RUN_STATUS: Record<RunVerdict, Status> = {
  passed: Status.PASSED,
  failed: Status.FAILED,
  error: Status.BROKEN,
  inconclusive: Status.BROKEN,
  skipped: Status.SKIPPED,
};

const STEP_STATUS: Record<StepVerdict, Status> = {
  passed: Status.PASSED,
  failed: Status.FAILED,
  'not-judged': Status.BROKEN,
  'not-applicable': Status.SKIPPED,
  'not-run': Status.SKIPPED,
};

/** allure-playwright, with the AET's steps and verdicts in place of Playwright's for every test that ran the lab. */
export default class EtcsAllureReporter extends AllureReporter {
  private readonly begun: { last?: string };
  private readonly uuids = new Map<string, string | undefined>();
  private readonly outcomes: Map<string | undefined, Outcome>;

  constructor(options: { resultsDir?: string } = {}) {
    const begun: { last?: string } = {};
    const outcomes = new Map<string | undefined, Outcome>();
    const listener = {
      beforeTestResultStart: (result: AllureResult) => (begun.last = result.uuid),
      beforeTestResultWrite: (result: AllureResult) => {
        const outcome = outcomes.get(result.uuid);
        if (outcome) rewrite(result, outcome);
        outcomes.delete(result.uuid);
      },
    };
    super({ ...options, detail: false, reportAnnotations: false, listeners: [listener] });
    this.begun = begun;
    this.outcomes = outcomes;
  }

  override onTestBegin(test: TestCase, result: TestResult): void {
    super.onTestBegin(test, result);
    this.uuids.set(test.id, this.begun.last);
  }

  /** Steps wait for the test's end, which tells whose they are. */
  override onStepBegin(): void {}
  override onStepEnd(): void {}

  override async onTestEnd(test: TestCase, result: TestResult): Promise<void> {
    if (attachedOutcome(result) || result.status === 'skipped') {
      this.outcomes.set(this.uuids.get(test.id), outcomeOf(test, result));
    } else {
      this.replay(test, result, result.steps);
    }
    const attachments = result.attachments.filter(
      ({ name }) => name !== OUTCOME_ATTACHMENT && name !== RECORD_ATTACHMENT,
    );
    await super.onTestEnd(test, { ...result, attachments });
  }

  private replay(test: TestCase, result: TestResult, steps: TestStep[]): void {
    for (const step of steps) {
      super.onStepBegin(test, result, step);
      this.replay(test, result, step.steps);
      super.onStepEnd(test, result, step);
    }
  }
}

function rewrite(allure: AllureResult, { run, result, remarks }: Outcome): void {
  allure.status = RUN_STATUS[result.verdict];
  if (result.reason) allure.statusDetails = { ...allure.statusDetails, message: `${result.verdict}: ${result.reason}` };
  // What is left of Playwright's steps are the wrappers of attachments.
  allure.attachments.push(...allure.steps.flatMap((step) => step.attachments));
  allure.steps = result.steps.map((step) => allureStep(step, remarks));
  if (run.feature !== undefined) allure.labels.push({ name: 'feature', value: String(run.feature) });
  allure.labels.push(...run.requirements.map((value) => ({ name: 'requirement', value })));
  for (const name of ['level', 'mode'] as const) {
    const value = run[name];
    if (value) allure.parameters.push({ name, value });
  }
}

function allureStep(step: StepResult, remarks: Remark[]): AllureStep {
  const told = remarks.filter(({ step: id, kind }) => id === step.id && (kind === 'comment' || kind === 'correction'));
  return {
    name: stepTitle(step),
    status: STEP_STATUS[step.verdict],
    statusDetails: step.verdict === 'passed' ? {} : { message: `${step.verdict}: ${step.reason}` },
    stage: Stage.FINISHED,
    steps: [],
    attachments: [],
    parameters: [
      ...told.map(({ kind, text }) => ({ name: kind, value: text })),
      ...step.checks.flatMap(({ expected, observed }) => [
        { name: 'expected', value: expected },
        ...(observed ? [{ name: 'observed', value: observed }] : []),
      ]),
    ],
  };
}

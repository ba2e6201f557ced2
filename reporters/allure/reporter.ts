import type { Suite, TestCase, TestResult, TestStep } from '@playwright/test/reporter';
import type { TestResult as AllureResult } from 'allure-js-commons';
import AllureReporter from 'allure-playwright';
import { keyOf } from '../../src/campaign/identity';
import type { BenchFacts } from '../../src/record';
import {
  hasOutcome,
  labTests,
  OUTCOME_ATTACHMENT,
  outcomeOf,
  RECORD_ATTACHMENT,
  wasPassedOver,
  type Outcome,
} from '../outcome';
import { ATTEMPT_LABEL, CATEGORIES, describeRun, environmentOf } from './content';

/** allure-playwright, with the AET's steps and verdicts in place of Playwright's for every test of the lab. */
export default class EtcsAllureReporter extends AllureReporter {
  private readonly begun: { last?: string };
  private readonly uuids = new Map<string, string | undefined>();
  private readonly rewrites: Map<string | undefined, (result: AllureResult) => void>;
  private readonly benches = new Map<string, BenchFacts>();
  private readonly environment: Record<string, string | undefined>;
  private ofLab = new Set<TestCase>();

  constructor(options: { resultsDir?: string } = {}) {
    const begun: { last?: string } = {};
    const rewrites = new Map<string | undefined, (result: AllureResult) => void>();
    const environmentInfo = {};
    const listener = {
      beforeTestResultStart: (result: AllureResult) => (begun.last = result.uuid),
      beforeTestResultWrite: (result: AllureResult) => {
        rewrites.get(result.uuid)?.(result);
        rewrites.delete(result.uuid);
      },
    };
    super({
      ...options,
      detail: false,
      reportAnnotations: false,
      listeners: [listener],
      categories: CATEGORIES,
      environmentInfo,
    });
    this.begun = begun;
    this.rewrites = rewrites;
    this.environment = environmentInfo;
  }

  override onBegin(suite: Suite): void {
    super.onBegin(suite);
    this.ofLab = new Set(labTests(this.config, suite));
  }

  override onTestBegin(test: TestCase, result: TestResult): void {
    super.onTestBegin(test, result);
    this.uuids.set(test.id, this.begun.last);
  }

  /** Steps wait for the test's end, which tells whose they are. */
  override onStepBegin(): void {}
  override onStepEnd(): void {}

  override async onTestEnd(test: TestCase, result: TestResult): Promise<void> {
    if (this.ofLab.has(test) || hasOutcome(result)) {
      const outcome = outcomeOf(test, result);
      const { bench } = outcome.run;
      if (bench) this.benches.set(JSON.stringify(bench), bench);
      this.rewrites.set(this.uuids.get(test.id), (allure) =>
        rewrite(allure, outcome, result, wasPassedOver(test, result)),
      );
    } else {
      this.replay(test, result, result.steps);
    }
    // The record is in the results folder already, and would double its size.
    const attachments = result.attachments.filter(
      ({ name }) => name !== OUTCOME_ATTACHMENT && name !== RECORD_ATTACHMENT,
    );
    // In a merge of shards a result has getters, which a copy would lose.
    await super.onTestEnd(test, Object.create(result, { attachments: { value: attachments } }) as TestResult);
  }

  /** With `--list`, nothing has begun, and allure-playwright would store every test as skipped. */
  override async onEnd(): Promise<void> {
    if (this.uuids.size === 0) return;
    Object.assign(this.environment, environmentOf([...this.benches.values()]));
    await super.onEnd();
  }

  private replay(test: TestCase, result: TestResult, steps: TestStep[]): void {
    for (const step of steps) {
      super.onStepBegin(test, result, step);
      this.replay(test, result, step.steps);
      super.onStepEnd(test, result, step);
    }
  }
}

function rewrite(allure: AllureResult, outcome: Outcome, { startTime }: TestResult, passedOver: boolean): void {
  // What is left of Playwright's steps are the wrappers of attachments.
  const attachments = [...allure.attachments, ...allure.steps.flatMap((step) => step.attachments)];
  describeRun(allure, outcome, passedOver ? 'not-run' : undefined);
  allure.attachments = [];
  for (const { name, step } of outcome.attachments ?? []) {
    const index = attachments.findIndex((attachment) => attachment.name === name);
    const [attachment] = index < 0 ? [] : attachments.splice(index, 1);
    if (attachment) (allure.steps[step ?? -1] ?? allure).attachments.push(attachment);
  }
  allure.attachments.push(...attachments);
  allure.labels.push({ name: ATTEMPT_LABEL, value: `${keyOf(outcome.run)} ${startTime.toISOString()}` });
}

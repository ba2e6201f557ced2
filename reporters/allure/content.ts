import type {
  Label,
  Parameter,
  Stage,
  Status,
  StepResult as AllureStep,
  TestResult as AllureResult,
} from 'allure-js-commons';
import type { Category, EnvironmentInfo } from 'allure-js-commons/sdk';
import type { Standing } from '../../src/campaign';
import { keyOf, nameOf, unitOf } from '../../src/campaign/identity';
import type { StepResult, StepVerdict } from '../../src/evaluate';
import type { BenchFacts, Remark } from '../../src/record';
import type { Outcome } from '../outcome';
import { stepTitle } from '../step-text';

/** The label by which `etcs report` finds what allure-playwright wrote of an attempt. */
export const ATTEMPT_LABEL = 'etcs.attempt';

/** Allure has five statuses. A review gets the one that is neither good nor bad. */
export const STATUS = {
  passed: 'passed',
  failed: 'failed',
  error: 'broken',
  inconclusive: 'broken',
  'not-judged': 'broken',
  reviewed: 'unknown',
  skipped: 'skipped',
  'not-applicable': 'skipped',
  'not-run': 'skipped',
} as unknown as Record<Standing | StepVerdict, Status>;

/** By the words that the message of a result begins with. */
export const CATEGORIES: Category[] = Object.entries({
  failed: 'Failures of the unit',
  error: 'Errors of the lab',
  defect: 'Defects of the sequence',
  'not judged': 'Steps not judged',
  inconclusive: 'Inconclusive for another reason',
  reviewed: 'Settled by review',
  'not-run': 'Planned and not run',
  skipped: 'Not applicable',
}).map(([words, name]) => ({ name, messageRegex: `(?s)${words}: .*` }));

function leadOf(standing: Standing, { result, remarks }: Outcome): string {
  if (standing === 'error' && remarks.some(({ kind, text }) => kind === 'defect' && result.reason?.endsWith(text)))
    return 'defect';
  const unjudged = result.steps.some(
    ({ verdict, reason }) => verdict === 'not-judged' && reason && result.reason?.endsWith(reason),
  );
  return standing === 'inconclusive' && unjudged ? 'not judged' : standing;
}

const OWN_LABELS = new Set(['parentSuite', 'suite', 'subSuite', 'requirement']);
const TOLD = new Set<Remark['kind']>(['test-case', 'requirement', 'comment', 'correction']);

function labelsOf({ run, remarks }: Outcome): Label[] {
  const { feature, testCase, source, group = [], requirements } = run;
  const said = (kind: Remark['kind']): string[] =>
    remarks.flatMap((remark) => (remark.kind === kind ? remark.text : []));
  const isCase = feature !== undefined && testCase !== undefined;
  const labels = {
    parentSuite: [isCase ? `Feature ${feature}` : 'Sequences'],
    suite: [isCase ? `Test case ${testCase}` : source],
    subSuite: group.length > 0 ? [group.join(' › ')] : [],
    feature: [feature?.toString() ?? [], said('test-case').map((name) => name.replace(/\.[^.]*$/, ''))].flat(),
    story: isCase ? [`Test case ${testCase}`] : [],
    requirement: [...requirements, ...said('requirement')],
  };
  return Object.entries(labels).flatMap(([name, values]) => [...new Set(values)].map((value) => ({ name, value })));
}

function allureStep(step: StepResult, remarks: readonly Remark[]): AllureStep {
  return {
    name: stepTitle(step),
    status: STATUS[step.verdict],
    statusDetails: step.verdict === 'passed' ? {} : { message: `${step.verdict}: ${step.reason}` },
    stage: 'finished' as Stage,
    steps: [],
    attachments: [],
    parameters: [
      ...remarks
        .filter(({ step: id, kind }) => id === step.id && TOLD.has(kind))
        .map(({ kind, text }) => ({ name: kind, value: text })),
      ...step.checks.flatMap(({ expected, observed }): Parameter[] => [
        { name: 'expected', value: expected },
        ...(observed ? [{ name: 'observed', value: observed }] : []),
      ]),
    ],
  };
}

/** Puts a run's identity, verdict and steps in place of Playwright's. The identity is the same on every day and bench. */
export function describeRun(allure: AllureResult, outcome: Outcome, standing: Standing = outcome.result.verdict): void {
  const { run, result, remarks } = outcome;
  const message = result.reason && `${leadOf(standing, outcome)}: ${result.reason}`;
  const own = labelsOf(outcome);
  const kept = allure.labels.filter(
    ({ name, value }) => !OWN_LABELS.has(name) && !own.some((label) => label.name === name && label.value === value),
  );
  const parameters = Object.entries({ level: run.level, mode: run.mode, variant: run.variant });
  Object.assign(allure, {
    name: run.title,
    fullName: `${run.source} › ${nameOf(run)}`,
    historyId: keyOf(run),
    testCaseId: keyOf(run),
    status: standing === 'not-run' ? STATUS.error : STATUS[standing],
    statusDetails: message ? { ...allure.statusDetails, message } : {},
    labels: [...own, ...kept],
    parameters: [
      ...parameters.flatMap(([name, value]) => (value ? [{ name, value }] : [])),
      ...allure.parameters.filter(({ name }) => name !== 'Project' && !parameters.some(([other]) => other === name)),
    ],
    // Steps overlap in lab time, so none has a duration. Without times, Allure would print "Unknown" beside each.
    steps: result.steps.map((step) => ({ ...allureStep(step, remarks), start: allure.start, stop: allure.start })),
  } satisfies Partial<AllureResult>);
}

export function environmentOf(benches: readonly BenchFacts[]): EnvironmentInfo {
  const all = (fact: (bench: BenchFacts) => string): string => [...new Set(benches.map(fact))].join('; ');
  return {
    Unit: all(unitOf),
    Bench: all(({ name }) => name),
    'System version': all(({ unit }) => unit.systemVersion),
    Recorder: all(({ unit }) => `Subset-027 v${unit.recorderVersion}`),
    Clock: all(({ link }) => link?.clock ?? 'virtual'),
    Observed: all(({ observes }) => observes.join(', ')),
  };
}

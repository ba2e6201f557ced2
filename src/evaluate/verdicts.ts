import type { Remark, RunRecord, Step, Stimulus } from '../record';
import type { Evidence } from './evidence/evidence';
import type { Check, RunResult, StepResult, StepVerdict } from './result';
import { describeFailure } from './text/expectation';
import { nameOfStep } from './text/window';

interface Finding {
  verdict: StepVerdict;
  reason?: string;
}

/** The first of these that any part of a step has is the step's. */
const PRECEDENCE: readonly StepVerdict[] = ['failed', 'not-run', 'not-judged', 'passed', 'not-applicable'];

/** What ended the run early, or spoils it from a step on. */
interface Break {
  error: boolean;
  reason: string;
  step?: number;
}

function breaksOf({ record, halt }: Evidence): Break[] {
  const defects = record.remarks.filter(({ kind }) => kind === 'defect');
  return [
    ...(halt ? [{ error: halt.cause === 'error', reason: halt.reason, step: halt.step }] : []),
    ...defects.map(({ step, text }) => ({ error: true, reason: `defect of the sequence: ${text}`, step })),
  ].sort((a, b) => (a.step ?? record.steps.length) - (b.step ?? record.steps.length));
}

function findingOfStimulus({ edges }: Evidence, { id, optional, description }: Stimulus): Finding {
  if (edges.applied.has(id)) return { verdict: 'passed' };
  return { verdict: optional ? 'not-applicable' : 'not-run', reason: `not applied: ${description}` };
}

function findingOfCheck(check: Check): Finding {
  if (check.verdict === 'passed') return { verdict: 'passed' };
  return { verdict: check.verdict, reason: check.verdict === 'failed' ? describeFailure(check) : check.observed };
}

function findingsOfRemark({ kind, text }: Remark): Finding[] {
  return kind === 'not-judged' || kind === 'not-applicable' || kind === 'not-run'
    ? [{ verdict: kind, reason: text }]
    : [];
}

function combine(findings: Finding[]): Finding {
  const verdict = PRECEDENCE.find((it) => findings.some((finding) => finding.verdict === it));
  if (!verdict) return { verdict: 'not-judged', reason: 'the step has neither an input nor an expectation' };
  const reasons = findings.flatMap((it) => (it.verdict === verdict && it.reason !== undefined ? [it.reason] : []));
  return reasons.length ? { verdict, reason: [...new Set(reasons)].join('\n') } : { verdict };
}

function byStep<T>(steps: readonly Step[], items: readonly T[], stepOf: (item: T) => number): T[][] {
  const lists = steps.map((): T[] => []);
  for (const item of items) lists[stepOf(item)]?.push(item);
  return lists;
}

export function judgeSteps(evidence: Evidence, allChecks: readonly Check[]): StepResult[] {
  const { record } = evidence;
  const { steps } = record;
  const stimuli = byStep(steps, record.stimuli, ({ step }) => step);
  const remarks = byStep(steps, record.remarks, ({ step }) => step);
  const checks = byStep(steps, allChecks, ({ expectation }) => record.expectations[expectation]!.step);
  const breaks = breaksOf(evidence);

  return steps.map(({ id, number, title }) => {
    const heading = { id, ...(number !== undefined && { number }), title };
    const error = breaks.find((it) => it.error && it.step !== undefined && it.step < id);
    if (error) {
      const reason = `the run ended with an error at ${nameOfStep(record, error.step!)}`;
      const notRun = checks[id]!.map(({ expectation, expected }): Check => ({
        expectation,
        verdict: 'not-run',
        expected,
      }));
      return { ...heading, verdict: 'not-run', reason, checks: notRun };
    }
    const remarked = remarks[id]!.flatMap(findingsOfRemark);
    // An input that was not understood is itself not judged; only what follows it is not run.
    const own = breaks.filter(
      (it) => it.step === id && (it.error || remarked.every(({ reason }) => reason !== it.reason)),
    );
    const findings = [
      ...own.map(({ reason }): Finding => ({ verdict: 'not-run', reason })),
      ...remarked,
      ...stimuli[id]!.map((stimulus) => findingOfStimulus(evidence, stimulus)),
      ...checks[id]!.map(findingOfCheck),
    ];
    const applies = remarked.every(({ verdict }) => verdict !== 'not-applicable');
    return {
      ...heading,
      ...combine(findings.filter(({ verdict }) => applies || verdict !== 'passed')),
      checks: checks[id]!,
    };
  });
}

function outputJudged({ steps }: RunRecord, results: readonly StepResult[]): boolean {
  return results.some(
    ({ id, verdict, checks }) =>
      !steps[id]?.setup && verdict === 'passed' && checks.some((it) => it.verdict === 'passed'),
  );
}

/** `unsupported` is what a simulated unit says it does not implement. */
export function judgeRun(
  evidence: Evidence,
  steps: readonly StepResult[],
  unsupported: string[],
): Omit<RunResult, 'steps'> {
  const { record } = evidence;
  const at = (step: number | undefined, reason = ''): string =>
    step === undefined ? reason : `${nameOfStep(record, step)}: ${reason}`;
  const first = (...verdicts: StepVerdict[]): string | undefined => {
    const step = steps.find(({ verdict }) => verdicts.includes(verdict));
    return step && at(step.id, step.reason);
  };
  const breaks = breaksOf(evidence);
  const error = breaks.find((it) => it.error);

  const rules: [RunResult['verdict'], string | undefined | false][] = [
    ['skipped', record.run.skipped],
    ['error', error && at(error.step, error.reason)],
    ['failed', first('failed')],
    ['inconclusive', unsupported.length > 0 && `the simulated unit does not implement: ${unsupported.join('; ')}`],
    ['inconclusive', breaks[0] && at(breaks[0].step, breaks[0].reason)],
    ['inconclusive', !record.complete && 'the record is incomplete: the run did not come to its end'],
    ['inconclusive', first('not-judged', 'not-run')],
    ['inconclusive', !outputJudged(record, steps) && 'no output was judged'],
  ];
  for (const [verdict, reason] of rules) if (typeof reason === 'string') return { verdict, reason };
  return { verdict: 'passed' };
}

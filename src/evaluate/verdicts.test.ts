import { describe, expect, it } from 'vitest';
import { evaluate } from '.';
import type { Observable, Remark } from '../record';
import { RUN_INFO } from '../record/testing/run-info';
import { between, Run, telegram } from './testing/run';

const GENERAL: Observable = { kind: 'jru', message: 1 };
const MISSING: Observable = { kind: 'jru', message: 6 };

/** A run whose step 1 passes. */
function passing(bench = {}): Run {
  const run = new Run(bench);
  run.expect(GENERAL, between(0, 1000));
  return run;
}

function summary(run: Run, after?: number): string {
  const { verdict, steps } = run.finish(after);
  return `${verdict}: ${steps
    .slice(1)
    .map((step) => step.verdict)
    .join(' ')}`;
}

const remark = (run: Run, kind: Remark['kind'], step = run.step()): void =>
  run.writer.remark({ step, kind, text: 'why' });
const fail = (run: Run, more = {}): number => run.expect(MISSING, between(0, 1000), more);
const arm = (run: Run, optional = false): number =>
  run.writer.stimulus({ step: run.step(), kind: 'balise', description: 'group', optional }).id;
const after = (stimulus: number) =>
  ({ from: { stimulus, edge: 'begun' }, to: { stimulus, edge: 'applied', plus: 1000 } }) as const;
const unsupported = (run: Run): number =>
  run.jru({ NID_MESSAGE: 255, PROPRIETARY_DATA: Buffer.from('paquet 88 é', 'latin1') });

describe('verdicts', () => {
  it.each<[string, (run: Run) => unknown, string]>([
    ['nothing else', () => {}, 'passed: passed'],
    ['a failed step', fail, 'failed: passed failed'],
    ['an empty step', (run) => run.step(), 'inconclusive: passed not-judged'],
    ['a step with only a comment', (run) => remark(run, 'comment'), 'inconclusive: passed not-judged'],
    ['a step that does not apply', (run) => remark(run, 'not-applicable'), 'passed: passed not-applicable'],
    ['a remark beside a passed check', (run) => remark(run, 'not-judged', 1), 'inconclusive: not-judged'],
    ['a remark beside a failed check', (run) => (fail(run), remark(run, 'not-judged', 2)), 'failed: passed failed'],
    ['an optional output that is missing', (run) => fail(run, { optional: true }), 'passed: passed not-applicable'],
    ['an input that was not applied', arm, 'inconclusive: passed not-run'],
    [
      'an optional input, and its output',
      (run) => run.expect(MISSING, after(arm(run, true))),
      'passed: passed not-applicable not-applicable',
    ],
    ['a defect', (run) => (fail(run), remark(run, 'defect'), fail(run)), 'error: passed failed not-run not-run'],
    ['a skip', (run) => (fail(run), run.writer.update({ skipped: 'no radio' })), 'skipped: passed failed'],
    ['message 255 and a failure', (run) => (unsupported(run), fail(run)), 'failed: passed failed'],
  ])('with %s', (_, script, wanted) => {
    const run = passing();
    script(run);
    expect(summary(run)).toBe(wanted);
  });

  it.each([
    ['error', false, 'error: passed not-run not-run'],
    ['error', true, 'error: passed failed not-run not-run'],
    ['blocked', false, 'inconclusive: passed not-run not-run'],
    ['blocked', true, 'failed: passed failed not-run not-run'],
    ['aborted', false, 'inconclusive: passed not-run not-run'],
  ] as const)('after a halt "%s" (earlier failure: %s)', (cause, failure, wanted) => {
    const run = passing();
    if (failure) fail(run);
    arm(run);
    const step = run.record.steps.length - 1;
    run.expect(MISSING, between(5000, 9000));
    run.at(8000).log({ kind: 'halt', cause, reason: 'it stopped', step });
    run.jru(telegram(1));
    expect(summary(run)).toBe(wanted);
    if (cause === 'error') expect(evaluate(run.record).reason).toBe(`step ${step}: it stopped`);
  });

  it('never passes a run that halted, or whose record is incomplete', () => {
    const halted = passing();
    halted.at(9000).log({ kind: 'halt', cause: 'aborted', reason: 'the test threw' });
    expect(halted.finish()).toMatchObject({ verdict: 'inconclusive', reason: 'the test threw' });
    expect(evaluate(passing().at(9000).record).reason).toMatch(/incomplete/);
  });

  it('needs an output judged outside the setup', () => {
    const run = new Run();
    run.expect(GENERAL, between(0, 1000), { step: 0 });
    expect(run.finish()).toMatchObject({ verdict: 'inconclusive', reason: 'no output was judged' });
  });

  it('takes message 255 as a gap of a simulated unit, and of no other', () => {
    const [simulated, real] = [true, false].map((simulated) => {
      const run = passing({ unit: { ...RUN_INFO.bench.unit, simulated } });
      unsupported(run);
      return run.finish();
    });
    expect(simulated).toMatchObject({
      verdict: 'inconclusive',
      reason: 'the simulated unit does not implement: paquet 88 é',
    });
    expect(real?.verdict).toBe('passed');
  });
});

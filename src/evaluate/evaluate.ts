import type { Expectation, RunRecord } from '../record';
import type { Evidence } from './evidence/evidence';
import { valueOf } from './evidence/variables';
import { Judge } from './judge/judge';
import type { Outcome } from './judge/outcome';
import type { Check, RunResult, StepResult, StepVerdict } from './result';
import { DEFAULT_TOLERANCES, type Tolerances } from './tolerances';
import { judgeRun, judgeSteps } from './verdicts';

const PROPRIETARY_RECORD = 255;

/** The verdict on an expectation once no more evidence will come. */
export function finalVerdict(
  { record, halt, edges }: Evidence,
  { window, optional }: Expectation,
  { status }: Outcome,
): StepVerdict {
  if (status !== 'pending') return status;
  if (halt) return 'not-run';
  const trigger = 'stimulus' in window.from ? record.stimuli[window.from.stimulus] : undefined;
  return optional || (trigger?.optional && !edges.begun.has(trigger.id)) ? 'not-applicable' : 'not-judged';
}

function unsupported(evidence: Evidence): string[] {
  if (!evidence.record.run.bench.unit.simulated) return [];
  const records = evidence.recorder.messages.of(PROPRIETARY_RECORD).items;
  const texts = records.map(({ entry }) =>
    String(valueOf(evidence.decode(entry).own, 'PROPRIETARY_DATA') ?? 'unreadable'),
  );
  return [...new Set(texts)];
}

function checksOf(record: RunRecord, tolerances: Tolerances): { evidence: Evidence; checks: Check[] } {
  const judge = new Judge(record, tolerances);
  const { evidence } = judge;
  evidence.advance();
  evidence.isWhole = true;
  judge.placeAll();
  const checks = record.expectations.map((expectation) => {
    const outcome = judge.outcome(expectation);
    return judge.check(expectation, finalVerdict(evidence, expectation, outcome), outcome);
  });
  return { evidence, checks };
}

/** The Automatic Evaluation Tool of Subset-094 6.4.20: the verdicts that follow from a record, and from nothing else. */
export function evaluate(record: RunRecord, tolerances: Tolerances = DEFAULT_TOLERANCES): RunResult {
  const { evidence, checks } = checksOf(record, tolerances);
  const steps = judgeSteps(evidence, checks);
  return { ...judgeRun(evidence, steps, unsupported(evidence)), steps };
}

/** What people decided, by step id. */
export interface Decisions {
  /** Failed steps whose deviation is accepted. What else is open in such a step stays open. */
  accepted: ReadonlySet<number>;
  /** For steps that are not judged. */
  settled: ReadonlyMap<number, { verdict: 'passed' | 'failed' | 'not-applicable'; reason: string }>;
}

/** What is left of a run's findings after those decisions, by the same rules. It is never shown as the AET's verdict. */
export function evaluateAfter(decisions: Decisions, record: RunRecord, tolerances: Tolerances): RunResult {
  const { evidence, checks } = checksOf(record, tolerances);
  const waived = checks.map((check): Check => {
    const accepted = check.verdict === 'failed' && decisions.accepted.has(record.expectations[check.expectation]!.step);
    return accepted ? { ...check, verdict: 'passed' } : check;
  });
  const steps = judgeSteps(evidence, waived).map((step): StepResult => {
    const decision = step.verdict === 'not-judged' && decisions.settled.get(step.id);
    if (!decision) return step;
    const byEye: Check = { expectation: -1, verdict: decision.verdict, expected: step.title };
    return { ...step, ...decision, checks: [...step.checks, byEye] };
  });
  return { ...judgeRun(evidence, steps, unsupported(evidence)), steps };
}

import type { Expectation, RunRecord } from '../record';
import type { Evidence } from './evidence/evidence';
import { valueOf } from './evidence/variables';
import { Judge } from './judge/judge';
import type { Outcome } from './judge/outcome';
import type { RunResult, StepVerdict } from './result';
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

/** The Automatic Evaluation Tool of Subset-094 6.4.20: the verdicts that follow from a record, and from nothing else. */
export function evaluate(record: RunRecord, tolerances: Tolerances = DEFAULT_TOLERANCES): RunResult {
  const judge = new Judge(record, tolerances);
  const { evidence } = judge;
  evidence.advance();
  judge.placeAll();
  const checks = record.expectations.map((expectation) => {
    const outcome = judge.outcome(expectation);
    return judge.check(expectation, finalVerdict(evidence, expectation, outcome), outcome);
  });
  const steps = judgeSteps(evidence, checks);
  return { ...judgeRun(evidence, steps, unsupported(evidence)), steps };
}

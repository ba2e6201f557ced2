import type { Expectation, LogEntry, RunRecord } from '../../record';
import type { Evidence } from '../evidence/evidence';
import type { Match } from '../match/assignment';
import { failed, notJudged, pending, type Explanation, type Outcome } from './outcome';
import { passIfAlive, type Frame, type Probe } from './probe';

/** The ms by which a window, worked out while the log grew, may differ from the same one afterwards. */
const SAME_MS = 100;

export const isByEye = ({ run }: RunRecord, { observable }: Expectation): boolean =>
  observable.kind === 'dmi' && run.bench.link?.drivers.DMI === 'operator';

export function whyNotByEye(record: RunRecord, expectation: Expectation): string | undefined {
  const earlier = (expectation.after ?? []).map((id) => record.expectations[id]!);
  const ordered = earlier.length > 0 && [expectation, ...earlier].some((each) => isByEye(record, each));
  return ordered ? "it asks for an order, and an operator's observation has no time of its own" : undefined;
}

/** Judges by the operator's answer alone. That says whether, and not when, so it is no match for others to count from. */
export class OperatorProbe implements Probe {
  constructor(
    private readonly evidence: Evidence,
    private readonly expectation: Expectation,
  ) {}

  matches(): Match[] {
    return [];
  }

  withoutMatch(frame: Frame): Outcome | undefined {
    if (!frame.closed) return undefined;
    const { evidence, expectation } = this;
    const { log } = evidence.record;
    const entry = log.findIndex((it) => it.kind === 'observation' && it.expectation === expectation.id);
    const answer = log[entry] as (LogEntry & { kind: 'observation' }) | undefined;
    if (!answer) return pending('time', 'the operator has not answered');
    const { seen, operator, window } = answer;
    if (Math.abs(window[0] - frame.from.time) > SAME_MS || Math.abs(window[1] - frame.to.time) > SAME_MS)
      return notJudged(`the operator ${operator} was asked about another window`, entry);
    if (seen === null) return notJudged(`the operator ${operator} could not tell`, entry);
    const explain = (): Explanation => ({ text: `the operator ${operator} ${seen ? 'confirms' : 'denies'} it`, entry });
    if (!seen) return failed(explain);
    const restsOnSilence = expectation.negated || expectation.holds === 'throughout';
    return restsOnSilence
      ? passIfAlive(evidence, expectation.observable, frame, explain)
      : { status: 'passed', explain };
  }
}

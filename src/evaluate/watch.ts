import type { Expectation, RunRecord } from '../record';
import { finalVerdict } from './evaluate';
import { Judge } from './judge/judge';
import type { Outcome } from './judge/outcome';
import type { Frame } from './judge/probe';
import { areRivals } from './match/sharing';
import type { Check } from './result';
import { DEFAULT_TOLERANCES, type Tolerances } from './tolerances';

export type WatchStatus = 'pending' | 'passed' | 'failed' | 'not-judged';

/** Provisional answers while a record grows. The verdicts are those of `evaluate`, over the whole log. */
export class Watch {
  private readonly judge: Judge;
  private readonly decided = new Map<number, { judge: Judge; outcome: Outcome }>();
  /** The expectations that are not decided, in the order of declaration. */
  private readonly open = new Set<Expectation>();
  private known = 0;
  /** Outcomes that hold until the log or the time moves on. */
  private readonly pending = new Map<number, Outcome>();
  private seen = { entries: 0, now: 0 };
  /** How many candidates an expectation had when none could be given to it. */
  private readonly refused = new Map<number, number>();

  constructor(
    private readonly record: RunRecord,
    private readonly tolerances: Tolerances = DEFAULT_TOLERANCES,
  ) {
    this.judge = new Judge(record, tolerances);
  }

  /** An optional expectation that did not occur is `not-judged`. */
  status(expectationId: number, nowMs: number): WatchStatus {
    this.advance(nowMs);
    const { status, awaits } = this.outcome(this.expectation(expectationId));
    if (awaits === 'life') return 'passed';
    return status === 'not-applicable' ? 'not-judged' : status;
  }

  /** The texts behind the last status. One that is pending has the verdict that it would get if the run ended now. */
  check(expectationId: number): Check {
    this.advance();
    const expectation = this.expectation(expectationId);
    const outcome = this.outcome(expectation);
    const judge = this.decided.get(expectationId)?.judge ?? this.judge;
    return judge.check(expectation, finalVerdict(judge.evidence, expectation, outcome), outcome);
  }

  /** An expectation's window as of the last status, once it has opened. */
  window(expectationId: number): Frame | undefined {
    const frame = this.judge.frameOf(this.expectation(expectationId));
    return 'status' in frame ? undefined : frame;
  }

  /** Whether running on can decide no more: every expectation is decided, with the signs of life that it needs. */
  settled(nowMs: number): boolean {
    this.advance(nowMs);
    return !this.anyPending(() => true);
  }

  /** Whether some expectations are pending, and all of them wait for the train to get somewhere. */
  waitsForLocation(nowMs: number): boolean {
    this.advance(nowMs);
    return !this.anyPending(({ awaits }) => awaits !== 'location') && this.open.size > 0;
  }

  private anyPending(test: (outcome: Outcome) => boolean): boolean {
    for (const expectation of this.open) {
      const outcome = this.outcome(expectation);
      if (outcome.status === 'pending' && test(outcome)) return true;
    }
    return false;
  }

  private expectation(id: number): Expectation {
    const expectation = this.record.expectations[id];
    if (!expectation) throw new RangeError(`The record has no expectation ${id}.`);
    return expectation;
  }

  private advance(now?: number): void {
    const { evidence } = this.judge;
    evidence.advance(now);
    if (this.seen.entries !== this.record.log.length || this.seen.now !== evidence.now) {
      this.seen = { entries: this.record.log.length, now: evidence.now };
      this.pending.clear();
    }
    for (const { expectations } = this.record; this.known < expectations.length; this.known++) {
      this.open.add(expectations[this.known]!);
    }
  }

  private outcome(expectation: Expectation): Outcome {
    const earlier = this.decided.get(expectation.id)?.outcome ?? this.pending.get(expectation.id);
    if (earlier) return earlier;

    let { judge } = this;
    for (const anchor of judge.anchorsOf(expectation)) this.outcome(this.expectation(anchor));
    const [candidate] = judge.candidates(expectation);
    if (candidate) this.place(expectation);
    let outcome = judge.outcome(expectation);
    if (candidate && outcome.status === 'failed') {
      // Its record may be held by an optional expectation, or by one that could have taken a record that came since.
      judge = new Judge(this.record, this.tolerances);
      judge.evidence.advance(this.judge.evidence.now);
      judge.placeAll();
      outcome = judge.outcome(expectation);
    }
    if (outcome.status === 'pending') this.pending.set(expectation.id, outcome);
    else {
      this.decided.set(expectation.id, { judge, outcome });
      this.open.delete(expectation);
    }
    return outcome;
  }

  private place(expectation: Expectation): void {
    const count = (): number => [...this.judge.candidates(expectation)].length;
    if (this.refused.has(expectation.id) && this.refused.get(expectation.id) === count()) return;
    this.serveEarlier(expectation);
    if (!this.judge.place(expectation)) this.refused.set(expectation.id, count());
  }

  /** Those declared earlier have the first claim, whether or not anyone has asked about them. */
  private serveEarlier(expectation: Expectation): void {
    for (const other of this.open) {
      if (other.id >= expectation.id) return;
      if (expectation.after?.includes(other.id) || (!other.optional && areRivals(other, expectation)))
        this.outcome(other);
    }
  }
}

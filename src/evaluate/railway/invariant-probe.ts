import type { RailwayObservable, RunRecord } from '../../record';
import type { Evidence } from '../evidence/evidence';
import { failed, notJudged, type Outcome } from '../judge/outcome';
import { passIfAlive, type Frame, type Probe } from '../judge/probe';
import type { Match } from '../match/assignment';
import { seconds } from '../text/units';
import { Facts } from './facts';
import type { Finding, Findings } from './findings';
import { SiteChecks } from './invariants';
import { RearEndCheck } from './rear-end';

const rearEndChecks = new WeakMap<RunRecord, RearEndCheck>();
const siteChecks = new WeakMap<RunRecord, SiteChecks>();

/** Judges an invariant. It passes only if there was something to check, and all of that could be checked. */
export class InvariantProbe implements Probe {
  constructor(
    private readonly evidence: Evidence,
    private readonly observable: RailwayObservable & { kind: 'invariant' },
  ) {}

  matches(): Match[] {
    return [];
  }

  withoutMatch(frame: Frame): Outcome | undefined {
    const state = this.state();
    if (!state) return notJudged('the run has no site');
    const { checks, breaches, doubts, subject } = state.findings;
    const inWindow = (time: number): boolean => time >= frame.from.time && time <= frame.to.time;
    const first = (list: Finding[]): Finding | undefined => list.find(({ time }) => inWindow(time));
    const breach = first(breaches);
    if (breach) return failed(() => ({ text: `at ${seconds(breach.time)} ${breach.text}`, entry: breach.index }));
    if (!frame.closed || state.waitingSince <= frame.to.time) return undefined;
    const doubt = first(doubts);
    if (doubt) return notJudged(`at ${seconds(doubt.time)} ${doubt.text}`, doubt.index);
    const count = checks.filter(inWindow).length;
    if (count === 0) return { status: 'not-applicable', explain: () => ({ text: `there were no ${subject}` }) };
    return passIfAlive(this.evidence, this.observable, frame, () => ({ text: `${subject} checked: ${count}` }));
  }

  private state(): { findings: Findings; waitingSince: number } | undefined {
    const { record } = this.evidence;
    const { name } = this.observable;
    if (name === 'safe rear end') {
      const check = rearEndChecks.get(record) ?? new RearEndCheck(record);
      rearEndChecks.set(record, check);
      check.advance();
      return { findings: check.findings, waitingSince: Infinity };
    }
    const { layout } = Facts.of(record);
    if (!layout) return undefined;
    const checks = siteChecks.get(record) ?? new SiteChecks(record, layout);
    siteChecks.set(record, checks);
    checks.advance();
    return { findings: checks.findings[name], waitingSince: checks.waitingSince };
  }
}

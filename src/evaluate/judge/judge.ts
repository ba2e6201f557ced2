import { anchorsOf, type Expectation, type RunRecord } from '../../record';
import { Evidence } from '../evidence/evidence';
import { interfaceOf, linkDown } from '../evidence/liveness';
import { unheard } from '../evidence/unheard';
import { Assignment, type Match } from '../match/assignment';
import { askDifferentThings, isEvent } from '../match/sharing';
import { OdometryProbe } from '../odometry/probe';
import { InvariantProbe } from '../railway/invariant-probe';
import type { Check } from '../result';
import { describeExpectation, holdsOf } from '../text/expectation';
import { describeMoment, describeWindow, nameOfStep } from '../text/window';
import type { Tolerances } from '../tolerances';
import { EventProbe } from './event-probe';
import { isByEye, OperatorProbe, whyNotByEye } from './operator-probe';
import { failed, notJudged, pending, type Outcome } from './outcome';
import { hasPassed, passIfAlive, passUnless, type Frame, type Probe } from './probe';
import { referencesTo, referredValues, relationsOf, type Relation } from './references';
import { StateProbe } from './state-probe';
import type { Traces } from './state-reports';
import { whyUnjudgeable } from './vocabulary';
import { awaitedFor, plusOf, windowOf, type MatchOf } from './window';

/** What is worked out once for each expectation. */
interface Subject {
  probe: Probe;
  anchors: number[];
  relations: Relation[];
  unjudgeable: string | undefined;
}

/** Judges the expectations of a record by the evidence so far, under one assignment of entries. */
export class Judge {
  readonly evidence: Evidence;
  private readonly assignment: Assignment;
  private readonly subjects: Subject[] = [];
  private readonly traces: Traces = new Map();
  private readonly gaveUp = new Set<number>();
  private readonly matchOf: MatchOf = (id) => this.assignment.matchOf(id);

  constructor(
    private readonly record: RunRecord,
    tolerances: Tolerances,
  ) {
    this.evidence = new Evidence(record, tolerances);
    this.assignment = new Assignment(record.expectations, (expectation) => this.candidates(expectation));
  }

  anchorsOf(expectation: Expectation): readonly number[] {
    return this.subjectOf(expectation).anchors;
  }

  candidates(expectation: Expectation): Iterable<Match> {
    const frame = this.frameOf(expectation);
    return 'status' in frame ? [] : this.subjectOf(expectation).probe.matches(frame);
  }

  /** Finds an expectation a match, if that can be done without any other losing its own. */
  place(expectation: Expectation): boolean {
    const result = this.matchOf(expectation.id) ? 'placed' : this.assignment.place(expectation);
    if (result === 'gave-up') this.gaveUp.add(expectation.id);
    return result === 'placed';
  }

  /** Mandatory ones first; then the optional ones that those are anchored on, and those with them; then the rest. */
  placeAll(): void {
    const { expectations } = this.record;
    const needed = new Set<number>();
    for (const { id, optional } of expectations.toReversed()) {
      if (!optional) needed.add(id);
      if (needed.has(id)) for (const anchor of anchorsOf(expectations[id]!)) needed.add(anchor);
    }
    const rounds: number[] = [];
    for (const it of expectations) {
      const anchors = anchorsOf(it).map((anchor) => rounds[anchor] ?? 0);
      rounds[it.id] = needed.has(it.id) ? Math.max(it.optional ? 1 : 0, ...anchors) : 2;
    }
    for (const it of expectations.toSorted((a, b) => rounds[a.id]! - rounds[b.id]!)) this.place(it);
  }

  outcome(expectation: Expectation): Outcome {
    const frame = this.frameOf(expectation);
    if ('status' in frame) return frame;
    const match = this.matchOf(expectation.id);
    const outcome = match ? this.withMatch(expectation, match) : this.withoutMatch(expectation, frame);
    if (!expectation.optional || outcome.status !== 'failed') return outcome;
    const explain = (): { text: string } => ({ text: `optional, and did not occur: ${outcome.explain().text}` });
    return { status: 'not-applicable', explain };
  }

  check(expectation: Expectation, verdict: Check['verdict'], outcome: Outcome): Check {
    const { text, entry } = outcome.explain();
    const window = describeWindow(this.evidence, expectation, windowOf(this.evidence, expectation, this.matchOf));
    const expected = `${describeExpectation(expectation)}, ${window}`;
    return { expectation: expectation.id, verdict, expected, observed: text, ...(entry !== undefined && { entry }) };
  }

  private subjectOf(expectation: Expectation): Subject {
    const { observable, negated = false } = expectation;
    return (this.subjects[expectation.id] ??= {
      probe: isEvent(observable)
        ? new EventProbe(this.evidence, observable, negated)
        : observable.kind === 'invariant'
          ? new InvariantProbe(this.evidence, observable)
          : observable.kind === 'odometry'
            ? new OdometryProbe(this.evidence, observable)
            : isByEye(this.record, expectation)
              ? new OperatorProbe(this.evidence, expectation)
              : new StateProbe(this.evidence, expectation, observable, this.traces),
      anchors: anchorsOf(expectation),
      relations: relationsOf(expectation),
      unjudgeable: whyUnjudgeable(expectation, this.record.run.bench) ?? whyNotByEye(this.record, expectation),
    });
  }

  /** The frame in which to look, or the outcome if there is none. */
  frameOf(expectation: Expectation): Frame | Outcome {
    const { evidence, matchOf } = this;
    const { observable, window } = expectation;
    const { anchors, relations, unjudgeable } = this.subjectOf(expectation);
    if (unjudgeable) return notJudged(unjudgeable);
    const missing = anchors.find((anchor) => !matchOf(anchor));
    if (missing !== undefined) return this.withoutAnchor(expectation, this.record.expectations[missing]!);

    const { from, to } = windowOf(evidence, expectation, matchOf);
    const instant = !isEvent(observable) && holdsOf(expectation).startsWith('at-');
    if (from && to && (instant ? to.time < from.time : to.time <= from.time)) {
      return notJudged(to.time < from.time ? 'the window ends before it opens' : 'the window is empty');
    }
    if (!from || from.time > evidence.now) {
      const awaits = from ? 'time' : awaitedFor(evidence, window.from);
      return pending(
        awaits,
        `the window never opened: the run did not get to ${describeMoment(evidence, expectation, window.from)}`,
      );
    }

    const values = referredValues(evidence, expectation, relations, from, matchOf);
    const lacking = relations[values.indexOf(undefined)];
    if (lacking) {
      const text = `there is no earlier value of ${lacking.name} to compare with`;
      return hasPassed(evidence, observable, from) ? notJudged(text) : pending('time', text);
    }
    const same = anchors.filter((id) => !askDifferentThings(observable, this.record.expectations[id]!.observable));
    return {
      from,
      to: to ?? { time: evidence.now + Math.min(0, plusOf(evidence, expectation, window.to)) },
      open: !to,
      closed: to !== undefined && hasPassed(evidence, observable, to),
      references: referencesTo(relations, values),
      referred: values.map((variable) => variable?.value),
      bounds: same.map((id) => matchOf(id)!.index),
    };
  }

  private withoutAnchor({ window }: Expectation, anchor: Expectation): Outcome {
    const { status, awaits } = this.outcome(anchor);
    const text = `it depends on a match of ${nameOfStep(this.record, anchor.step)}, which has none`;
    if (status === 'pending') return pending(awaits === 'life' ? 'time' : awaits, text);
    const opensIt = 'match' in window.from && window.from.match === anchor.id;
    return status === 'not-applicable' && opensIt ? { status, explain: () => ({ text }) } : notJudged(text);
  }

  private withMatch({ observable, negated }: Expectation, { index, unchanged, describe }: Match): Outcome {
    const explain: Outcome['explain'] = () => ({ text: describe(), entry: index < 0 ? undefined : index });
    const { evidence } = this;
    if (!unchanged) return { status: 'passed', explain };
    if (negated) return passIfAlive(evidence, observable, unchanged, explain);
    const down = linkDown(evidence, interfaceOf(observable), unchanged);
    return passUnless(down ?? unheard(evidence, observable, unchanged), explain);
  }

  private withoutMatch(expectation: Expectation, frame: Frame): Outcome {
    const { evidence } = this;
    const { probe } = this.subjectOf(expectation);
    const [denied] = probe.matches(frame);
    const outcome = denied ? this.denied(expectation, denied, frame) : probe.withoutMatch(frame);
    if (!outcome) {
      const { to } = expectation.window;
      if (!frame.open) return pending('time', 'the run ended before all that belongs to the window could have come');
      return pending(
        awaitedFor(evidence, to),
        `the window never closed: the run did not get to ${describeMoment(evidence, expectation, to)}`,
      );
    }
    const missed = outcome.status === 'failed' && !expectation.negated && expectation.holds !== 'throughout';
    if (!missed) return outcome;
    const down = linkDown(evidence, interfaceOf(expectation.observable), frame);
    if (down) return notJudged(down.text, down.entry);
    const doubt = unheard(evidence, expectation.observable, frame);
    // Not to occur would excuse an optional one, and all that counts from it.
    if (doubt && expectation.optional)
      return doubt.forNow ? pending('time', doubt.text) : notJudged(doubt.text, doubt.entry);
    // With no sign of a fault in the link, the output is missing all the same.
    if (!doubt || doubt.forNow) return outcome;
    return failed(() => {
      const explanation = outcome.explain();
      return { ...explanation, text: `${explanation.text}; ${doubt.text}` };
    });
  }

  /** The outcome where all that would satisfy an expectation is ruled out by others. */
  private denied(expectation: Expectation, match: Match, frame: Frame): Outcome | undefined {
    if (!frame.closed) return undefined;
    if (this.gaveUp.has(expectation.id))
      return notJudged('there are too many ways to assign the records to try them all');
    const blocker = this.assignment.blocker(expectation, match);
    const other = nameOfStep(this.record, (blocker?.by ?? expectation).step);
    const why = blocker?.why === 'taken' ? `already answers ${other}` : `is out of order with the match of ${other}`;
    return failed(() => ({
      text: `nearest ${match.describe()}; but that ${why}`,
      entry: match.index < 0 ? undefined : match.index,
    }));
  }
}

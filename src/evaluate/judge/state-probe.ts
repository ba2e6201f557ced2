import type { Expectation, Holds, StateObservable } from '../../record';
import type { Evidence } from '../evidence/evidence';
import type { Span } from '../evidence/liveness';
import type { Point } from '../evidence/series';
import type { Match } from '../match/assignment';
import { holdsOf } from '../text/expectation';
import { failed, type Outcome } from './outcome';
import { hasPassed, passIfAlive, type Frame, type Probe } from './probe';
import { StateReports, type Traces } from './state-reports';

export class StateProbe implements Probe {
  private readonly reports: StateReports;
  private readonly holds: Holds;

  constructor(
    private readonly evidence: Evidence,
    private readonly expectation: Expectation,
    private readonly observable: StateObservable,
    traces: Traces,
  ) {
    this.reports = new StateReports(evidence, observable, expectation.negated ?? false, traces);
    this.holds = holdsOf(expectation);
  }

  *matches(frame: Frame): Generator<Match> {
    const { holds, reports } = this;
    if (holds === 'throughout') return;
    if (holds === 'at-start' || holds === 'at-end') {
      const point = this.decisivePoint(frame);
      const position = reports.lastUpTo(point);
      if (!this.isDue(frame) || !reports.met(position, frame)) return;
      yield this.unchanged(position, frame, { from: point, to: point }, point.time);
      return;
    }

    const before = reports.lastBefore(frame.from);
    const already = reports.met(before, frame);
    if (holds === 'begins' && already !== false) return;
    if (already && holds === 'sometime') {
      yield this.unchanged(before, frame, { from: frame.from, to: frame.from }, this.lastsUntil(before, frame));
    } else if (already) {
      const to = this.nextInput(frame) ?? (frame.open ? undefined : frame.to);
      const [change = Infinity] = reports.changesAfter(before, frame);
      if (to && hasPassed(this.evidence, this.observable, to) && change > reports.lastUpTo(to)) {
        yield this.unchanged(before, frame, { from: frame.from, to }, Infinity);
      }
    }

    for (const position of reports.changesAfter(before, frame)) {
      if (!reports.met(position, frame)) continue;
      const { time, index, slack } = reports.at(position);
      const latest = holds === 'sometime' ? this.lastsUntil(position, frame) : time;
      yield { time, index, slack, latest, describe: () => reports.explain(position).text };
    }
  }

  withoutMatch(frame: Frame): Outcome | undefined {
    const { holds, reports } = this;
    if (holds === 'throughout') return this.throughout(frame);
    if (!this.isDue(frame)) return undefined;
    if (holds === 'begins') {
      const before = reports.lastBefore(frame.from);
      if (reports.met(before, frame)) {
        return failed(() => reports.explain(reports.onset(before, frame), 'so already when the window opened: '));
      }
      const began = [...reports.changesAfter(before, frame)].some((position) => reports.met(position, frame));
      if (began) return reports.unknown(before);
    }
    const last = reports.lastUpTo(this.decisivePoint(frame));
    if (reports.met(last, frame) === undefined) return reports.unknown(last);
    return failed(() => reports.nearest(last, frame, this.decisivePoint(frame)));
  }

  private throughout(frame: Frame): Outcome | undefined {
    const { evidence, observable, reports } = this;
    const first = reports.lastUpTo(frame.from);
    // A juridical record that is still on its way may yet change what held at the start.
    const positions = [
      ...(hasPassed(evidence, observable, frame.from) ? [first] : []),
      ...reports.changesAfter(first, frame),
    ];
    const breach = positions.find((position) => reports.met(position, frame) === false);
    // What is missing may have been missing since the run began, when much else was different.
    if (breach === first && !this.expectation.negated) return failed(() => reports.nearest(first, frame, frame.from));
    if (breach !== undefined) return failed(() => reports.explain(reports.onset(breach, frame)));
    if (!frame.closed) return undefined;
    const unknown = positions.find((position) => reports.met(position, frame) === undefined);
    if (unknown !== undefined) return reports.unknown(unknown);
    return passIfAlive(evidence, observable, frame, () => reports.explainHeld(first, frame));
  }

  private decisivePoint({ from, to }: Frame): Point {
    return this.holds === 'at-start' ? from : to;
  }

  private isDue(frame: Frame): boolean {
    return this.holds === 'at-start' ? hasPassed(this.evidence, this.observable, frame.from) : frame.closed;
  }

  private unchanged(position: number, frame: Frame, span: Span, latest: number): Match {
    const onset = this.reports.onset(position, frame);
    const { index, slack } = this.reports.at(onset);
    const describe = (): string => this.reports.explainHeld(position, frame).text;
    return { time: span.from.time, index, slack, latest, unchanged: span, describe };
  }

  /** Only an order among expectations asks for this. */
  private lastsUntil(position: number, frame: Frame): number {
    if (!this.expectation.after?.length) return Infinity;
    const end = [...this.reports.changesAfter(this.reports.lastBefore(frame.from), frame)].find((it) => it > position);
    return end === undefined ? frame.to.time : this.reports.at(end).time;
  }

  /** The first input in the window after those that the window is about, which may rightly end the state. */
  private nextInput({ from, to }: Frame): Point | undefined {
    const { inputs, edges } = this.evidence;
    const { from: opening, to: closing } = this.expectation.window;
    let position = inputs.countBefore(from);
    for (const moment of [opening, closing]) {
      if (!('stimulus' in moment)) continue;
      const edge = edges[moment.edge].get(moment.stimulus);
      if (!edge) return undefined;
      position = Math.max(position, inputs.countBefore({ time: edge.time, index: edge.index + 1 }));
    }
    return position < inputs.countUpTo(to) ? inputs.items[position] : undefined;
  }
}

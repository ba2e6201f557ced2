import type { StateObservable } from '../../record';
import type { Evidence } from '../evidence/evidence';
import { unreadable } from '../evidence/liveness';
import type { Item, Point } from '../evidence/series';
import { apart, timeAndPlace } from '../text/units';
import { notJudged, type Explanation, type Outcome } from './outcome';
import type { Frame } from './probe';
import { Scan } from './scan';
import { sourceOf, type StateSource } from './sources';

/** How many reports are looked at on each side, for the nearest time at which a state was as expected. */
const REACH = 2000;

/** For each state, the stretch of reports that was last found to agree, so that a long one is traced back only once. */
export type Traces = Map<string, { onset: number; last: number }>;

/** The reports on one state, by their position. Position -1 is the time before the first. */
export class StateReports {
  private readonly scan = new Scan();
  private readonly source: StateSource;
  private readonly name: string;

  constructor(
    private readonly evidence: Evidence,
    private readonly observable: StateObservable,
    private readonly negated: boolean,
    private readonly traces: Traces,
  ) {
    this.source = sourceOf(evidence, observable);
    this.name = JSON.stringify(observable);
  }

  at(position: number): Item {
    return this.source.series().items[position]!;
  }

  lastBefore(point: Point): number {
    return this.source.series().countBefore(point) - 1;
  }

  lastUpTo(point: Point): number {
    return this.source.series().countUpTo(point) - 1;
  }

  /** Whether the state is as expected. Undefined is unknown. */
  met(position: number, { references }: Frame): boolean | undefined {
    const holds = this.source.holds(position, references);
    return holds === undefined ? undefined : holds !== this.negated;
  }

  /** The reports up to the end of the window that change whether the state is as expected. */
  changesAfter(position: number, frame: Frame): Iterable<number> {
    const range = [position + 1, this.lastUpTo(frame.to) + 1] as const;
    const changes = (it: number): boolean => this.met(it, frame) !== this.met(it - 1, frame);
    return this.scan.positions(this.source.series(), range, frame.referred, changes);
  }

  /** The report that brought about what holds at a position. */
  onset(position: number, frame: Frame): number {
    const key = `${this.name} ${this.source.series().revision} ${frame.referred.join()}`;
    const known = this.traces.get(key);
    const met = this.met(position, frame);
    let onset = position;
    while (onset > 0 && this.met(onset - 1, frame) === met) {
      onset = known && onset > known.onset && onset <= known.last ? known.onset : onset - 1;
    }
    this.traces.set(key, { onset, last: position });
    return onset;
  }

  explain(position: number, prefix = ''): Explanation {
    const { time, index } = this.at(position);
    const since = index < 0 ? 'the start of the run' : timeAndPlace(this.evidence, time);
    return { text: `${prefix}${this.source.describe(position)} from ${since}`, entry: index < 0 ? undefined : index };
  }

  /** A state that holds at a position. Where the expectation is a choice, what brought it about may be another one. */
  explainHeld(position: number, frame: Frame): Explanation {
    const onset = this.onset(position, frame);
    const [now, then] = [position, onset].map((it) => this.source.describe(it));
    return this.explain(onset, now === then ? '' : `${now}, and as expected ever since `);
  }

  unknown(position: number): Outcome {
    if (position < 0) return notJudged('the unit had not reported this state');
    const { text, entry } = this.explain(position, 'the state is not known: ');
    return notJudged(text, entry);
  }

  /** What was seen at a point instead, and the nearest time at which the state was as expected. */
  nearest(position: number, frame: Frame, point: Point): Explanation {
    const { evidence } = this;
    // The report that brought about what was seen, which may be one of many that were not as expected.
    const [seen, onset] = [this.source.describe(position), this.onset(position, frame)];
    let first = position;
    while (first > onset && this.source.describe(first - 1) === seen) first--;
    const { index } = this.at(first);
    const texts = [`${seen} at ${timeAndPlace(evidence, point.time)}`];
    const [earlier, later] = [-1, 1].map((step) => this.nextMet(position, step, frame));
    if (later !== undefined) {
      const { time } = this.at(later);
      texts.push(`as expected from ${timeAndPlace(evidence, time)}, ${apart(evidence, time, point.time)} too late`);
    }
    if (earlier !== undefined) {
      const { time } = this.at(earlier + 1);
      const early = time < frame.from.time ? `, ${apart(evidence, time, frame.from.time)} before the window` : '';
      texts.push(`as expected only until ${timeAndPlace(evidence, time)}${early}`);
    }
    const garbled = unreadable(evidence, this.observable, frame);
    return { text: [...texts, ...(garbled ? [garbled.text] : [])].join('; '), entry: index < 0 ? undefined : index };
  }

  private nextMet(position: number, step: number, frame: Frame): number | undefined {
    const { length } = this.source.series().items;
    for (let next = position + step; next >= 0 && next < length && Math.abs(next - position) <= REACH; next += step) {
      if (this.met(next, frame)) return next;
    }
    return undefined;
  }
}

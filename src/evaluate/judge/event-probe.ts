import type { EventObservable } from '../../record';
import type { Evidence } from '../evidence/evidence';
import type { Output } from '../evidence/recorder';
import type { Match } from '../match/assignment';
import { differencesOf } from '../match/content';
import { describeEntry } from '../text/entry';
import { timeAndPlace } from '../text/units';
import { nearestEvent } from './nearest-event';
import { failed, type Outcome } from './outcome';
import { passIfAlive, type Frame, type Probe } from './probe';
import { Scan } from './scan';
import { outputsOf } from './sources';

export class EventProbe implements Probe {
  private readonly scan = new Scan();

  constructor(
    private readonly evidence: Evidence,
    private readonly observable: EventObservable,
    private readonly negated: boolean,
  ) {}

  *matches(frame: Frame): Generator<Match> {
    if (this.negated) return;
    for (const output of this.occurrences(frame)) {
      const { time, index, slack, entry } = output;
      if (entry.time - time >= this.evidence.tolerances.recordDelay) continue;
      yield { time, index, slack, sequential: entry.kind === 'radio', describe: () => this.describe(output) };
    }
  }

  withoutMatch(frame: Frame): Outcome | undefined {
    const { evidence, observable } = this;
    if (!this.negated) return frame.closed ? failed(() => nearestEvent(evidence, observable, frame)) : undefined;
    for (const breach of this.occurrences(frame)) {
      if (!frame.bounds.includes(breach.index))
        return failed(() => ({ text: this.describe(breach), entry: breach.index }));
    }
    if (!frame.closed) return undefined;
    return passIfAlive(evidence, observable, frame, () => ({ text: 'none, and the interface was alive throughout' }));
  }

  private describe({ time, entry }: Output): string {
    return `at ${timeAndPlace(this.evidence, time)}: ${describeEntry(entry, this.evidence.record)}`;
  }

  private *occurrences({ from, to, references, referred }: Frame): Generator<Output> {
    const outputs = outputsOf(this.evidence, this.observable);
    const test = (position: number): boolean => {
      const { entry } = outputs.items[position]!;
      const decoded = this.evidence.decode(entry);
      return !decoded.error && differencesOf(this.observable, entry, decoded, references).length === 0;
    };
    const range = [outputs.countBefore(from), outputs.countUpTo(to)] as const;
    for (const position of this.scan.positions(outputs, range, referred, test)) yield outputs.items[position]!;
  }
}

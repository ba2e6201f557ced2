import type { EventObservable } from '../../record';
import type { Evidence } from '../evidence/evidence';
import { unreadable } from '../evidence/liveness';
import type { Output } from '../evidence/recorder';
import { differencesOf, type Difference } from '../match/content';
import { describeEntry, describeValue } from '../text/entry';
import { describeCondition } from '../text/expectation';
import { apart, seconds, timeAndPlace } from '../text/units';
import type { Explanation } from './outcome';
import type { Frame } from './probe';
import { outputsOf } from './sources';

/** How many outputs of the same kind are looked at on each side of the window. */
const REACH = 100;

interface Near {
  output: Output;
  differences: Difference[];
  side: 'before' | 'in' | 'after';
  /** From the window, in ms. */
  distance: number;
}

function nearOutputs(evidence: Evidence, observable: EventObservable, { from, to, references }: Frame): Near[] {
  const outputs = outputsOf(evidence, observable);
  const [start, end] = [outputs.countBefore(from), outputs.countUpTo(to)];
  const first = Math.max(0, start - REACH);
  return outputs.items.slice(first, end + REACH).flatMap((output, place) => {
    const decoded = evidence.decode(output.entry);
    if (decoded.error) return [];
    const side = first + place < start ? 'before' : first + place < end ? 'in' : 'after';
    const distance = Math.max(0, from.time - output.time, output.time - to.time);
    return [{ output, differences: differencesOf(observable, output.entry, decoded, references), side, distance }];
  });
}

/** Another message or packet is further off than any number of other values. */
function unlikeness({ differences }: Near): number {
  return differences.reduce((sum, { name }) => sum + ({ NID_MESSAGE: 10_000, NID_PACKET: 100 }[name] ?? 1), 0);
}

function describeDifference({ name, condition, seen }: Difference): string {
  const wanted = describeCondition(name, condition);
  return seen ? `${name} is ${describeValue(seen)} (expected ${wanted})` : `nothing with ${wanted}`;
}

function describeNear(evidence: Evidence, { from, to }: Frame, { output, differences, side }: Near): Explanation {
  const { time, entry, index } = output;
  const timing = {
    before: `${apart(evidence, time, from.time)} too early`,
    after: `${apart(evidence, time, to.time)} too late`,
    in: 'in the window',
  }[side];
  const { recordDelay } = evidence.tolerances;
  const delay = entry.time - time;
  const late = `it arrived ${seconds(delay)} after its stamp, and one that takes ${seconds(recordDelay)} or more does not count`;
  const faults = [...differences.map(describeDifference), ...(delay >= recordDelay ? [late] : [])];
  const but = faults.length ? `, but ${faults.join(', ')}` : '';
  return {
    text: `at ${timeAndPlace(evidence, time)}, ${timing}${but}: ${describeEntry(entry, evidence.record)}`,
    entry: index,
  };
}

/** Why an event was not found: the right one at the wrong time, the most alike in the window, and anything unreadable. */
export function nearestEvent(evidence: Evidence, observable: EventObservable, frame: Frame): Explanation {
  const near = nearOutputs(evidence, observable, frame).sort(
    (a, b) => unlikeness(a) - unlikeness(b) || a.distance - b.distance,
  );
  const shown = [...new Set([near.find(({ side }) => side === 'in'), near[0]])].filter((it) => it !== undefined);
  const parts = shown.map((it) => describeNear(evidence, frame, it));
  const garbled = unreadable(evidence, observable, frame);
  const texts = parts.length ? parts.map(({ text }) => `nearest ${text}`) : ['nothing of this kind in the run'];
  return { text: [...texts, ...(garbled ? [garbled.text] : [])].join('; '), entry: (parts[0] ?? garbled)?.entry };
}

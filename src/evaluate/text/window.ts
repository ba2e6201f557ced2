import type { Expectation, Moment, RunRecord } from '../../record';
import type { Evidence } from '../evidence/evidence';
import { plusOf, type Window } from '../judge/window';
import { metres, seconds, timeAndPlace } from './units';

export function nameOfStep({ steps }: RunRecord, id: number): string {
  const step = steps[id];
  return step?.number === undefined ? `step "${step?.title ?? id}"` : `step ${step.number}`;
}

function describeBase({ record }: Evidence, moment: Moment): string {
  if ('time' in moment) return seconds(moment.time);
  if ('location' in moment) return metres(moment.location);
  if ('match' in moment) return `the match of ${nameOfStep(record, record.expectations[moment.match]!.step)}`;
  return `the ${moment.edge === 'begun' ? 'start' : 'end'} of "${record.stimuli[moment.stimulus]?.description}"`;
}

export function describeMoment(evidence: Evidence, expectation: Expectation, moment: Moment): string {
  const plus = plusOf(evidence, expectation, moment);
  const base = describeBase(evidence, moment);
  return plus ? `${seconds(Math.abs(plus))} ${plus > 0 ? 'after' : 'before'} ${base}` : base;
}

/** In seconds and metres as far as the run got, and as declared beyond that. */
export function describeWindow(evidence: Evidence, expectation: Expectation, window: Window): string {
  const [from, to] = (['from', 'to'] as const).map((end) => {
    const point = window[end];
    return point ? timeAndPlace(evidence, point.time) : describeMoment(evidence, expectation, expectation.window[end]);
  });
  return from === to ? `at ${from}` : `from ${from} to ${to}`;
}

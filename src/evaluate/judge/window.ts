import type { Expectation, Moment } from '../../record';
import type { Evidence } from '../evidence/evidence';
import type { Point } from '../evidence/series';
import type { Match } from '../match/assignment';
import { responseTime } from '../tolerances';

export type MatchOf = (expectation: number) => Match | undefined;

/** The ends of a window, each unknown until its moment has come. */
export interface Window {
  from?: Point;
  to?: Point;
}

export function plusOf({ record, tolerances }: Evidence, { observable }: Expectation, moment: Moment): number {
  if (moment.plus !== 'response') return moment.plus ?? 0;
  return responseTime(tolerances, observable, 'stimulus' in moment ? record.stimuli[moment.stimulus]?.kind : undefined);
}

function baseOf(evidence: Evidence, moment: Moment, matchOf: MatchOf): Point | undefined {
  if ('stimulus' in moment) return evidence.edges[moment.edge].get(moment.stimulus);
  let time: number | undefined;
  if ('location' in moment)
    time = moment.since > evidence.now ? undefined : evidence.track.timeAt(moment.location, moment.since);
  else time = 'time' in moment ? moment.time : matchOf(moment.match)?.time;
  return time === undefined ? undefined : { time };
}

export function windowOf(evidence: Evidence, expectation: Expectation, matchOf: MatchOf): Window {
  const pointOf = (end: 'from' | 'to'): Point | undefined => {
    const moment = expectation.window[end];
    const base = baseOf(evidence, moment, matchOf);
    const plus = plusOf(evidence, expectation, moment);
    // A window that lasts until a stimulus has been applied takes in the outputs of that last cycle.
    const wholeCycle = end === 'to' && 'stimulus' in moment && moment.edge === 'applied';
    return base && (plus || wholeCycle ? { time: base.time + plus } : base);
  };
  return { from: pointOf('from'), to: pointOf('to') };
}

/** Whether time alone brings a moment on. */
export function awaitedFor({ record }: Evidence, moment: Moment): 'time' | 'location' {
  const stimulus = 'stimulus' in moment ? record.stimuli[moment.stimulus] : undefined;
  return 'location' in moment || stimulus?.kind === 'balise' || stimulus?.optional ? 'location' : 'time';
}

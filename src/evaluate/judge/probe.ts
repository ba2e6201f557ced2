import type { Observable } from '../../record';
import type { Evidence } from '../evidence/evidence';
import { doubtAboutSilence, interfaceOf, type Doubt, type Span } from '../evidence/liveness';
import type { Point } from '../evidence/series';
import { unheard } from '../evidence/unheard';
import type { Match } from '../match/assignment';
import type { References } from '../match/content';
import type { Explanation, Outcome } from './outcome';

/** An expectation's window and references, under the present matches of its anchors. */
export interface Frame extends Span {
  /** Its end has not come: `to` is as far as the window is sure to reach. */
  open: boolean;
  /** Nothing that belongs to it can still arrive. */
  closed: boolean;
  references: References;
  /** The values behind `references`. */
  referred: readonly unknown[];
  /** Entries that are ends of the window, and so no breach of it. */
  bounds: readonly number[];
}

/** Looks for one observable in the evidence. */
export interface Probe {
  /** What would satisfy it, earliest first. Nothing for one that must hold, or not happen, all through its window. */
  matches(frame: Frame): Iterable<Match>;
  /** The outcome where there is no match. Undefined while it is too early to tell. */
  withoutMatch(frame: Frame): Outcome | undefined;
}

/** Whether all that happened up to a point has arrived. Subset-027 promises no order of arrival, only a delay. */
export function hasPassed(evidence: Evidence, observable: Observable, point: Point): boolean {
  return evidence.now >= point.time + (interfaceOf(observable) === 'JRU' ? evidence.tolerances.recordDelay : 0);
}

/** Passes on the strength of silence only where the unit and its link were shown to be alive. */
export function passIfAlive(
  evidence: Evidence,
  observable: Observable,
  span: Span,
  explain: () => Explanation,
): Outcome {
  return passUnless(doubtAboutSilence(evidence, observable, span) ?? unheard(evidence, observable, span), explain);
}

export function passUnless(doubt: Doubt | undefined, explain: () => Explanation): Outcome {
  if (!doubt) return { status: 'passed', explain };
  return doubt.forNow
    ? { status: 'pending', awaits: 'life', explain: () => doubt }
    : { status: 'not-judged', explain: () => doubt };
}

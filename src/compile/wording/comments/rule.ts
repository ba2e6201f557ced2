import type { Observable } from '../../../record/expectation';
import type { CommentMeaning, Input, Meaning } from '../../meaning';

export type Addition = Omit<CommentMeaning, 'open'>;

/** What a sentence adds to a step, or undefined where it makes no sense for that step. */
export type Rule = (step: Meaning | undefined) => Addition | undefined;

export const always =
  (addition: Addition): Rule =>
  () =>
    addition;

export const inputOf = (step: Meaning | undefined): Input | undefined => (step?.io === 'I' ? step.input : undefined);

/** For inputs of these kinds only. */
export const onInput =
  (kinds: Input['kind'][], addition: Addition): Rule =>
  (step) =>
    step?.io === 'I' && kinds.includes(step.input.kind) ? addition : undefined;

/** The one thing that a step expects to see. Narrowing an absence would weaken it, so that is not one. */
export function expectedBy(step: Meaning | undefined): Observable | undefined {
  const [output, other] = step?.io === 'O' ? step.outputs : [];
  return output && !other && !output.negated ? output.observable : undefined;
}

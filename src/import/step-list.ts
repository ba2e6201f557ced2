import { refuse } from './refusal';
import type { Place, SourceStep } from './sequence';

/** "Preceded by" and "Followed by" label rows of a step table that are not steps. */
export function isCrossReference(label: string): boolean {
  return /^(preceded|followed)\s*by/i.test(label);
}

/** The steps of one sequence by number, for the tables that refer to them. Gaps in the numbers are usual. */
export class StepList {
  private readonly byNumber = new Map<number, SourceStep>();

  constructor(
    readonly steps: SourceStep[],
    place: Place,
  ) {
    if (steps.length === 0) refuse(place, 'there are no steps', 'Check that the document is whole');
    for (const step of steps) {
      const twin = this.byNumber.get(step.number);
      if (twin) refuse(step.place, `step ${step.number} is also at ${twin.place.at}`, 'Give each step its own number');
      this.byNumber.set(step.number, step);
    }
  }

  /** The step that the table or row at `place` names. */
  get(number: number, place: Place): SourceStep {
    const step = this.byNumber.get(number);
    return step ?? refuse(place, `this belongs to step ${number}, which is missing`, 'Restore the step, or the number');
  }
}

import type { Place } from '../import/sequence';

/** Something that the compiler has to say of a step, or of a whole sequence. */
export interface Finding {
  /**
   * `open`: a dictionary, a binding or a scenario must say what it means. `not-judged`: it is understood, but this lab
   * cannot check or apply it. `defect`: the document is at fault, and the run is an error. A `warning` changes no verdict.
   */
  kind: 'open' | 'not-judged' | 'defect' | 'warning';
  place: Place;
  step?: number;
  cause: string;
  /** For a defect or a warning, the name of its kind, such as `missing-packet` or `Subset-040 4.1.1.2`. */
  rule?: string;
  /** For wording that is not understood: the text, and an entry for this list of a step dictionary. */
  wording?: { text: string; list: 'steps' | 'comments'; entry: string };
}

export function locatedCause({ place: { file, at }, step, cause }: Finding): string {
  return `${[file, at, step !== undefined && `step ${step}`].filter(Boolean).join(', ')}: ${cause}`;
}

export function describeFinding(finding: Finding): string {
  const { kind, wording } = finding;
  const advice = wording ? `\nAdd this to "${wording.list}" in a step dictionary (*.steps.ts):\n${wording.entry}` : '';
  return `${kind === 'warning' ? 'Warning: ' : ''}${locatedCause(finding)}${advice}`;
}

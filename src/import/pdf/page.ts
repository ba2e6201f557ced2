import type { Span } from '../tables/row';

// All measures are points from the top left corner of the page as it is shown.

export interface Word extends Span {
  text: string;
  /** Of its baseline. */
  y: number;
  size: number;
  spaceAfter: boolean;
}

/** A horizontal line at the height `at`, or a vertical one that far from the left. */
export interface Rule {
  at: number;
  from: number;
  to: number;
}

export interface Page {
  number: number;
  width: number;
  height: number;
  /** Whether a wrapped line ends with the space that it was broken at, as in the PDFs of word processors. */
  keepsSpaces: boolean;
  words: Word[];
  horizontals: Rule[];
  verticals: Rule[];
}

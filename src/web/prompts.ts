// What an operator is asked, and answers. Pages load these types too.
import type { DmiDisplay } from '../language/dmi';

/** What the lab needs to know of a DMI to find its way through it. */
export type Sighting = Pick<DmiDisplay, 'window' | 'buttons' | 'symbols' | 'acknowledgement'>;

export interface Prompt {
  id: number;
  /** An input to give, a description of the DMI, or a check to make. */
  kind: 'input' | 'look' | 'check';
  text: string;
  /** A check is announced before its window opens, and can be answered when that has closed. */
  phase: 'ahead' | 'open' | 'due';
  /** When it is due: the wall time, in ms since 1970, at which the run ends without an answer. */
  deadline?: number;
  /** For a look, the last one's answer. */
  before?: Sighting;
}

export interface Answer {
  prompt: number;
  name: string;
  /** To an input, `yes` is done and `no` is that the DMI does not offer it. */
  says: 'yes' | 'no' | 'cannot tell' | Sighting;
}

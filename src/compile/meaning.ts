import type { Acknowledgement, DmiButton, DmiEntries } from '../language/dmi';
import type { PrimitiveToUnit } from '../language/signals';
import type { Level, Mode } from '../language/states';
import type { Conditions, Content, Holds, Observable } from '../record/expectation';

/** A value that a sentence names without giving it, such as `<BGa>` or `<V1>`. `packet` indexes the sentence's packets. */
export interface Placeholder {
  variable: string;
  symbol: string;
  packet?: number;
}

export interface TiuChange {
  cab?: 'A' | 'B' | 'none';
  direction?: 'forward' | 'backward' | 'neutral';
  sleeping?: boolean;
  passiveShunting?: boolean;
  nonLeading?: boolean;
  trainIntegrity?: boolean;
  eddyCurrentBrake?: boolean;
  magneticShoeBrake?: boolean;
  regenerativeBrake?: boolean;
}

export type Input =
  | ({ kind: 'balise' | 'loop' } & Content)
  | ({ kind: 'radio'; primitive: PrimitiveToUnit } & Content)
  | { kind: 'move'; speed?: number; reverse?: boolean }
  | { kind: 'standstill' }
  /** `point` is such as "max safe front end". Which location is meant stands in the comment or the distance. */
  | { kind: 'reach'; point: string }
  | { kind: 'relative-speed'; relation: '<' | '>' | '<<' | '>>' | '='; limit: string; offset?: number }
  | { kind: 'timer'; timer?: string }
  | { kind: 'power'; on: boolean }
  | { kind: 'system-failure' | 'isolate' }
  | { kind: 'tiu'; change: TiuChange }
  | { kind: 'press'; button: DmiButton }
  | { kind: 'enter' | 'confirm'; window: keyof DmiEntries; levels?: Level[] }
  | { kind: 'validate' }
  | { kind: 'acknowledge'; what: Acknowledgement[] }
  /** Understood, but this lab has no module that could apply it. */
  | { kind: 'unavailable'; interface: string; needs: string };

export interface Output {
  observable: Observable;
  negated?: boolean;
  holds?: Holds;
}

/** What a step's sentence asks for. Sentences joined by "and" give several outputs. */
export type Meaning = { interface: string; placeholders: Placeholder[] } & (
  | { io: 'I'; input: Input }
  /** `unobservable` says what this lab has no way to see; there are then no outputs. */
  | { io: 'O'; negated: boolean; outputs: Output[]; unobservable?: string }
  | { io: 'use'; feature: number; testCase: number }
);

/** What a comment adds to its step. One that only explains adds nothing. */
export interface CommentMeaning {
  /** The step applies only in these levels and modes. */
  only?: { levels?: Level[]; modes?: Mode[] };
  optional?: boolean;
  /** Seconds. */
  duration?: number;
  /** Simple checks on the step's own record, such as "Check that Q_INTEGRITY=0". */
  checks?: Conditions;
  /** The sentences that are part of the test and were not understood. Unless covered, the step is not judged. */
  open: string[];
}

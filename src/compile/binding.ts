import type { DmiButton, Level, Mode, TrackPacket } from '../language';
import type { StartOptions } from '../presequence';
import type { BenchFacts } from '../record/bench';
import type { Content, DmiPattern } from '../record/expectation';
import type { CommentMeaning, Output } from './meaning';
import type { Window } from './steps/expectation';

/** What only the prose of a feature's test cases says. A file `*.binding.ts` has one as its default export. */
export interface Binding {
  format: 1;
  feature: number;
  /** By test case number. Each is called once for every level and mode. */
  cases: Record<number, (run: BindingContext) => CaseBinding>;
}

export const defineBinding = (binding: Binding): Binding => binding;

/** The run that is being planned. It begins at standstill, with the front end at location 0. */
export interface BindingContext {
  level: Level;
  mode: Mode;
  bench: BenchFacts;
  /** -1 in the modes where the train can only run backwards, towards lower locations. */
  direction: 1 | -1;
  /** The identity that the planner gives the balise group of this name. */
  group(name: string): { id: number; lrbg: number };
  /** The record that an earlier step matches, for a `relation` in a condition. */
  matchOf(step: number): { match: number };
}

export interface CaseBinding {
  /** The SRS clause by which this level and mode cannot be tested. */
  skip?: string;
  /** In place of what the planner derives from the starting conditions. With `linking`, that row counts as covered. */
  start?: Partial<Omit<StartOptions, 'level' | 'mode'>>;
  /** Departures from the document that concern the whole case. The report shows them. */
  corrections?: string[];
  /** In km/h, until a step says otherwise. */
  speed?: number;
  /** Values for the document's symbols, such as `<V1>`. */
  symbols?: Record<string, number>;
  /** The modes that the case may end in, where its end conditions allow more. */
  endModes?: Mode[];
  steps?: Record<number, StepBinding>;
}

export interface StepBinding {
  /** Each sentence of the comment that is part of the test must match one of these, or the step is not judged. */
  covers?: RegExp[];
  /** What a `Use_FT`, or a sentence that is not understood, stands for, in the controlled wording. */
  means?: (string | ({ text: string } & Omit<StepBinding, 'means'>))[];
  /** Where the step's balise group lies, where its message is sent, or where its movement ends. */
  at?: number;
  /** In km/h, for a movement whose sentence gives no figure. */
  speed?: number;
  /** The movement also ends when the unit has braked the train to a stand. */
  orUntilStopped?: boolean;
  /** Seconds, for a timer. */
  duration?: number;
  /** The name of the step's balise group, where its tables give none. */
  group?: string;
  /** Values for what the tables leave open: whole packets, or single variables as coded. */
  packets?: TrackPacket[];
  values?: Record<string, number>;
  /** Values in place of printed ones. The report shows each, with its reason. */
  corrections?: Record<string, { value: number; reason: string }>;
  /** What the driver enters, and buttons that are pressed before the step. */
  entries?: CommentMeaning['entries'];
  pressFirst?: DmiButton[];
  /** Tightens the step's own expectation. */
  expect?: Window & Content & { carries?: Content; shows?: DmiPattern };
  /** Further expectations. */
  checks?: (Output & Window)[];
  /** Why the comment's check cannot be made in this run. */
  notJudged?: string;
}

import type { Level, Mode } from '../language/states';
import type { BenchFacts, Timing } from './bench';
import type { Expectation } from './expectation';
import type { LogEntry } from './log';
import type { Attachment, Provenance } from './provenance';

export const RECORD_FORMAT = 1;

export interface RunInfo {
  title: string;
  /** The titles of the `describe` blocks around it. */
  group?: readonly string[];
  /** What tells it from other runs of the same test: a Playwright project that is not the bench's, or a repetition. */
  variant?: string;
  /** The document or the spec file. */
  source: string;
  feature?: number;
  testCase?: number;
  level?: Level;
  mode?: Mode;
  /** What the run is about: SRS clauses such as `3.6.4`, and others such as `Subset-041/5.3.1.1`. */
  requirements: readonly string[];
  bench: BenchFacts;
  /** What the bench's unit is, if not an on-board. */
  item?: 'trackside';
  seed: number;
  toolVersion: string;
  /** Why the run does not apply. */
  skipped?: string;
  /** Why its requirements cannot be tested on this facility. */
  notTestable?: string;
  /** The person who worked or read the DMI. */
  operator?: string;
  provenance?: Provenance;
  /** What the lab achieved, in real time. */
  timing?: readonly Timing[];
}

/** Ids count from 0 in the order of declaration, for steps, stimuli and expectations each. */
export interface Step {
  id: number;
  /** The source's step number. Rows that the planner adds have none. */
  number?: number;
  title: string;
  /** Part of reaching the starting conditions: what it sees does not count as an output judged. */
  setup?: boolean;
}

/** What is known of a step without looking at the log. */
export interface Remark {
  step: number;
  /** A `defect` is the sequence's own, and makes the run an error. The last four are for the report alone. */
  kind: 'not-judged' | 'not-applicable' | 'not-run' | 'defect' | 'comment' | 'correction' | 'test-case' | 'requirement';
  text: string;
}

export type StimulusKind =
  | 'balise'
  | 'loop'
  | 'stm'
  | 'radio'
  | 'emergency-radio'
  | 'driver'
  | 'tiu'
  | 'desk'
  | 'motion'
  | 'power'
  | 'train-data'
  | 'time';

/** An input. The log tells when it was begun, and when it had been applied. */
export interface Stimulus {
  id: number;
  step: number;
  kind: StimulusKind;
  description: string;
  /** It is no error if its trigger is never reached. */
  optional?: boolean;
}

export interface RunRecord {
  format: typeof RECORD_FORMAT;
  run: RunInfo;
  steps: Step[];
  remarks: Remark[];
  stimuli: Stimulus[];
  expectations: Expectation[];
  log: LogEntry[];
  attachments: Attachment[];
  /** False while the run goes on, and for good if it was killed. */
  complete: boolean;
}

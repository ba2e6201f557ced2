export type StepVerdict = 'passed' | 'failed' | 'not-judged' | 'not-applicable' | 'not-run';
export type RunVerdict = 'passed' | 'failed' | 'inconclusive' | 'error' | 'skipped';

/** The verdict on one expectation. */
export interface Check {
  expectation: number;
  verdict: StepVerdict;
  /** The observable and its window. */
  expected: string;
  /** The match; else the nearest thing seen, or why there is no verdict. */
  observed?: string;
  /** The index in the log of the match, or of the entry that `observed` speaks of. */
  entry?: number;
}

export interface StepResult {
  id: number;
  number?: number;
  title: string;
  verdict: StepVerdict;
  reason?: string;
  checks: Check[];
}

export interface RunResult {
  verdict: RunVerdict;
  reason?: string;
  steps: StepResult[];
}

import type { ProfilePoint, Scenario } from '../lab';
import type { StartOptions } from '../presequence';
import type { StepBinding } from './binding';

/** What a test sequence does not say (Subset-094 6.1.1.2 b to d). A file `*.scenario.ts` has one as its default export. */
export interface ScenarioFile {
  format: 1;
  /** The sequences that it is for: by name, or all whose names match. */
  sequences: string | RegExp | readonly (string | RegExp)[];
  /** The train, the gradients and the options of the simulation. */
  lab?: Scenario;
  /** Why these sequences do not apply to the unit. */
  skip?: string;
  /** In place of the sequence's chart. */
  speedProfile?: readonly ProfilePoint[];
  /** In km/h, where neither a chart nor a step gives a speed. Default 30. */
  speed?: number;
  /** Values for symbols and timers: speeds in km/h, times in seconds, all else as coded. */
  symbols?: Record<string, number>;
  /** For the pre-sequence of a sequence that does not begin with the power off. */
  start?: Partial<StartOptions>;
  /** Each row of the starting conditions that is not understood must match one of these, or the run is not judged. */
  covers?: readonly RegExp[];
  /** Cuts the sequence before these steps (6.1.1.5). Each part is a test, and begins with a pre-sequence. */
  parts?: readonly { from: number; start?: Partial<StartOptions> }[];
  /** By step number. */
  steps?: Record<number, ScenarioStep>;
}

export interface ScenarioStep extends Pick<
  StepBinding,
  'covers' | 'duration' | 'entries' | 'corrections' | 'expect' | 'checks' | 'notJudged'
> {
  /** What the step stands for, in the controlled wording. */
  means?: string | readonly string[];
  /** Why the step does not apply. */
  skip?: string;
  /** In place of the printed distance. */
  distance?: number;
  /** In km/h, for a movement. */
  speed?: number;
  /** Which RBC sends: the first or the second that the sequence names. */
  rbc?: 1 | 2;
  /** With false, T_TRAIN is sent as printed. */
  stamp?: boolean;
  /** An earlier input, from which the step's output is looked for or its timer runs. */
  since?: number;
}

export const defineScenario = (scenario: ScenarioFile): ScenarioFile => scenario;

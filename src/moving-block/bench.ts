import type { Fact } from '../evaluate/railway';
import type { Railway } from '../railway';
import type { Claim, Holds } from '../record';
import type { SiteOptions } from '../site';

/** When a claim must hold, in lab time (ms). */
export interface When {
  from: number;
  to: number;
  holds: Holds;
  negated?: boolean;
}

/** What a generated test works with. */
export interface CaseBench {
  readonly railway: Railway;
  /** All that the log says so far. */
  facts(): readonly Fact[];
  step(title: string, body: () => Promise<void>): Promise<void>;
  /** Lets time pass until the claim is decided, and throws if it is not met. */
  check(item: string, claim: Claim, when: When): Promise<void>;
  /** Says that the test cannot be made, so that it does not pass. */
  notJudged(reason: string): void;
}

export interface GenerationOptions {
  /** Also test each option of 6.11, 6.14 and 6.15 the other way. Only the simulated trackside can be switched. */
  bothWays: boolean;
  /** Chooses the places that are sampled. */
  seed: number;
  /** How many places are sampled for first authorities, and on each route. */
  samples: number;
  /** Of the test trains, in metres. */
  trainLength: number;
  /** The seconds that the trackside has to react, and the metres by which it may stay on the safe side of a location. */
  tolerances: { time: number; distance: number };
}

export const DEFAULT_GENERATION: GenerationOptions = {
  bothWays: false,
  seed: 1,
  samples: 2,
  trainLength: 100,
  tolerances: { time: 2, distance: 1 },
};

/** One test of a case of D4.1 chapter 6. */
export interface GeneratedTest {
  /** Such as TC-PTS-1. */
  testCase: string;
  title: string;
  /** The site data that it is about. They are named when it fails. */
  items: string[];
  /** Of D5.1, as D4.1 names them. */
  requirements: string[];
  /** The options that it has otherwise than the site. */
  options?: Partial<SiteOptions>;
  run(bench: CaseBench): Promise<void>;
}

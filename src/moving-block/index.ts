import { z } from 'zod';
import type { Site } from '../site';
import { DEFAULT_GENERATION, type GeneratedTest, type GenerationOptions } from './bench';
import { authorityTests, firstAuthorityTests } from './cases/authorities';
import { handoverTests, transitionTests } from './cases/borders';
import { exclusionTests, radioHoleTests } from './cases/exclusion';
import { firstAuthorityWithoutIntegrityTests, lossOfIntegrityTests } from './cases/integrity';
import { pointsTests } from './cases/points';
import { reversingTests } from './cases/reversing';
import { shuntingTests } from './cases/shunting';
import { timerTests } from './cases/timers';
import { extensionTests, minimumUnknownTests } from './cases/unknown';
import { Planner } from './planner';

export { DEFAULT_GENERATION, type CaseBench, type GeneratedTest, type GenerationOptions } from './bench';

/** In the order of D4.1 6.4 to 6.17. */
const CASES = [
  pointsTests,
  radioHoleTests,
  shuntingTests,
  exclusionTests,
  transitionTests,
  handoverTests,
  timerTests,
  lossOfIntegrityTests,
  reversingTests,
  minimumUnknownTests,
  firstAuthorityWithoutIntegrityTests,
  extensionTests,
  authorityTests,
  firstAuthorityTests,
];

const optionsSchema = z
  .strictObject({
    bothWays: z.boolean(),
    seed: z.int(),
    samples: z.int().nonnegative(),
    trainLength: z.int().min(2).max(4095),
    tolerances: z.strictObject({ time: z.number().min(0.1), distance: z.number().nonnegative() }),
  })
  .partial();

/** The tests that the 14 cases of D4.1 chapter 6 call for on a site. */
export function generateTests(site: Site, options: Partial<GenerationOptions> = {}): GeneratedTest[] {
  const [issue] = optionsSchema.safeParse(options).error?.issues ?? [];
  if (issue) throw new RangeError(`The options of the generated tests: ${[...issue.path, issue.message].join(': ')}.`);
  const planner = new Planner(site, {
    ...DEFAULT_GENERATION,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  });
  return CASES.flatMap((testsOf) => testsOf(planner));
}

import { z } from 'zod';
import type { ScenarioFile } from '../compile';
import { checkScenario } from '../lab/scenario';
import { LEVELS, MODES } from '../language';

const name = z.union([z.string().min(1), z.instanceof(RegExp)], 'give a name or a regular expression');
const patterns = z.array(z.instanceof(RegExp, { error: 'give a regular expression' }));
const reason = z.string().min(1, 'give the reason');
const speed = z.number().positive().max(600);
const number = z.int().nonnegative();
const object = z.looseObject({});

// The pre-sequence and the matchers check the rest of their own options, when the test runs.
const start = z.looseObject({ level: z.enum(LEVELS).optional(), mode: z.enum(MODES).optional() });

const step = z.strictObject({
  means: z.union([z.string().min(1), z.array(z.string().min(1)).min(1)], 'give a sentence or a list of sentences'),
  covers: patterns,
  skip: reason,
  notJudged: reason,
  distance: z.number(),
  speed,
  duration: z.number().nonnegative(),
  entries: object,
  corrections: z.record(z.string(), z.strictObject({ value: z.int(), reason })),
  rbc: z.literal([1, 2]),
  stamp: z.boolean(),
  since: number,
  expect: object,
  checks: z.array(z.looseObject({ observable: object })),
});

const lab = object.superRefine((scenario, context) => {
  try {
    checkScenario(scenario);
  } catch (error) {
    context.addIssue({ code: 'custom', message: (error as Error).message.replace(/\.$/, '') });
  }
});

export const scenarioSchema = z
  .strictObject({
    lab,
    skip: reason,
    speedProfile: z.array(z.strictObject({ distance: z.number(), speed: z.number().min(-600).max(600) })).min(2),
    speed,
    symbols: z.record(z.string(), z.number()),
    start,
    covers: patterns,
    parts: z.array(z.strictObject({ from: number, start: start.optional() })),
    steps: z.record(z.string().regex(/^\d+$/), step.partial()),
  })
  .partial()
  .extend({
    format: z.literal(1),
    sequences: z.union([name, z.array(name).min(1)], 'give the name of a sequence, a regular expression, or a list'),
  }) as z.ZodType<ScenarioFile>;

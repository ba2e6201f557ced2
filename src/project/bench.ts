import { z } from 'zod';
import { RECORDER_VERSIONS, SYSTEM_VERSIONS } from '../language';
import type { BenchFacts } from '../record';
import { SIMULATED_BENCH } from './defaults';
import type { BenchFile } from './definitions';

const unit = z.strictObject({
  name: z.string().min(1),
  softwareVersion: z.string().min(1),
  systemVersion: z.enum(SYSTEM_VERSIONS),
  recorderVersion: z.enum(RECORDER_VERSIONS),
  engineId: z
    .int()
    .min(0)
    .max(2 ** 24 - 1),
  antennaOffset: z.number().min(0).max(50),
  odometerAccuracy: z.strictObject({
    fixed: z.number().min(0),
    proportional: z.number().min(0).max(0.5, 'give a share, such as 0.02 for 2 %'),
  }),
});

const file: z.ZodType<BenchFile> = z.strictObject({
  format: z.literal(1),
  name: z.string().min(1).optional(),
  unit: unit.partial().optional(),
  observes: z.array(z.enum(['JRU', 'DMI', 'TIU', 'RTM'])).optional(),
  odometryError: z.number().min(-0.5).max(0.5, 'give a share, such as 0.01 for 1 %').optional(),
  fault: z.string().optional(),
});

export const benchSchema: z.ZodType<BenchFacts> = file
  .transform(({ format, unit, ...rest }) => ({
    ...SIMULATED_BENCH,
    ...given(rest),
    unit: { ...SIMULATED_BENCH.unit, ...given(unit) },
  }))
  .superRefine(({ unit }, context) => {
    for (const name of ['systemVersion', 'recorderVersion'] as const) {
      if (!unit.simulated || unit[name] === SIMULATED_BENCH.unit[name]) continue;
      context.addIssue({
        code: 'custom',
        path: ['unit', name],
        message: `the simulated on-board has ${SIMULATED_BENCH.unit[name]} only`,
      });
    }
  });

function given<T extends object>(values: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}

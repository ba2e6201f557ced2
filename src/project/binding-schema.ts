import { z } from 'zod';
import type { Binding } from '../compile';

export const bindingSchema: z.ZodType<Binding> = z.strictObject({
  format: z.literal(1),
  feature: z.int().positive(),
  cases: z.record(
    z.string().regex(/^\d+$/),
    z.custom<Binding['cases'][number]>((value) => typeof value === 'function', 'give a function of the run'),
  ),
});

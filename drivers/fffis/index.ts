import { z } from 'zod';
import { defineDriver } from '../definition';

/** The serial line on which an on-board's kernel expects its odometer (Odometer FFFIS, chapters 5 and 6). */
export const fffis = defineDriver({
  settings: z.strictObject({
    driver: z.literal('fffis'),
    path: z.string().min(1),
    baudRate: z.int().positive().default(115_200),
  }),
  carries: ['FFFIS'],
  lockStep: false,
  places: ({ path }) => [path],
  load: () => import('./line.js'),
  loadFar: () => import('./line.js'),
});

import { z } from 'zod';
import { defineDriver } from '../definition';
import { ADAPTOR_INTERFACES } from '../interfaces';

/** Interfaces of the test adaptor on a serial line, which several may share (Subset-094 8.3.4.3). */
export const serial = defineDriver({
  settings: z.strictObject({
    driver: z.literal('serial'),
    path: z.string().min(1),
    baudRate: z.int().positive().default(1_000_000),
  }),
  carries: ADAPTOR_INTERFACES,
  lockStep: true,
  places: ({ path }) => [path],
  load: () => import('./channel.js'),
  loadFar: () => import('./far.js'),
});

import { z } from 'zod';
import { addressOf, defineDriver, endpoint } from '../definition';
import { ADAPTOR_INTERFACES } from '../interfaces';

/** An interface of the test adaptor on a TCP socket of its own (Subset-094 8.3.4.2). */
export const tcp = defineDriver({
  settings: z.strictObject({ driver: z.literal('tcp'), ...endpoint }),
  carries: ADAPTOR_INTERFACES,
  lockStep: true,
  places: (settings) => [addressOf(settings)],
  load: () => import('./channel.js'),
  loadFar: () => import('./far.js'),
});

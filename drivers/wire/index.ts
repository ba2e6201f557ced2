import { z } from 'zod';
import { addressOf, defineDriver, endpoint } from '../definition';
import { INTERFACES } from '../interfaces';

/** Any interfaces on one TCP socket, in the protocol of docs/wire-protocol.md. */
export const wire = defineDriver({
  settings: z.strictObject({ driver: z.literal('wire'), ...endpoint }),
  carries: INTERFACES,
  lockStep: true,
  places: (settings) => [addressOf(settings)],
  load: () => import('./channel.js'),
  loadFar: () => import('./far.js'),
});

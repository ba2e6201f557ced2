import { z } from 'zod';
import { defineDriver } from '../definition';
import { INTERFACES } from '../interfaces';

/** A driver of the project's own: a module whose default export is a `ChannelDriver`. */
export const userModule = defineDriver({
  settings: z.strictObject({
    driver: z.literal('module'),
    /** A path from the bench file's folder, or the name of an installed package. */
    module: z.string().min(1),
    /** Given to the driver's `open`. */
    options: z.json().optional(),
    /** Names for the devices that it occupies, so that they are locked. */
    places: z.array(z.string().min(1)).default([]),
  }),
  carries: INTERFACES,
  lockStep: true,
  places: ({ places }) => places,
  load: () => import('./channel.js'),
});

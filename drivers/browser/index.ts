import { z } from 'zod';
import { defineDriver } from '../definition';
import { locatorsSchema, sightOf, SIMULATED_LOCATORS } from './locators';

const settings = z.strictObject({
  driver: z.literal('browser'),
  url: z.url({ protocol: /^https?$/, error: 'give the address of the DMI, such as http://127.0.0.1:8076/' }),
  /** Chromium's program file, if it is not on PATH. */
  chromium: z.string().min(1).optional(),
  headless: z.boolean().default(true),
  viewport: z.strictObject({ width: z.int().min(1), height: z.int().min(1) }).default({ width: 640, height: 504 }),
  screenshots: z.boolean().default(true),
  locators: locatorsSchema.default(SIMULATED_LOCATORS),
});
export type BrowserSettings = z.output<typeof settings>;

/** A DMI that is a web page, worked and read through Playwright. */
export const browser = defineDriver({
  settings,
  carries: ['DMI'],
  lockStep: false,
  places: ({ url }) => [new URL(url).host],
  sees: ({ locators }) => sightOf(locators),
  load: () => import('./channel.js'),
  loadFar: () => import('./far.js'),
});

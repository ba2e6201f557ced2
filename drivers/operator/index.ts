import { z } from 'zod';
import { addressOf, defineDriver, endpoint } from '../definition';

const settings = z.strictObject({
  driver: z.literal('operator'),
  /** Of the page with the prompts. */
  port: endpoint.port,
  /** How long an answer may take. */
  timeoutMs: z.number().positive().max(3600_000).default(60_000),
  /** Where `etcs onboard` serves the simulated on-board's DMI, for the operator to work. */
  dmiPort: endpoint.port.optional(),
});
export type OperatorSettings = z.output<typeof settings>;

/** A person at the DMI, who is prompted for each input and each observation (Subset-094 6.4.19.1.4). */
export const operator = defineDriver({
  settings,
  carries: ['DMI'],
  lockStep: false,
  places: ({ port }) => [addressOf({ host: '127.0.0.1', port })],
  fault: ({ port, dmiPort }) => (port === dmiPort ? 'port and dmiPort are two pages; give each its own' : undefined),
  load: () => import('./channel.js'),
  loadFar: () => import('./far.js'),
});

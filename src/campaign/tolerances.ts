import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { DEFAULT_TOLERANCES, type Tolerances } from '../evaluate';
import { LAYOUT } from './layout';
import { seal } from './manifest';
import { readStored, writeStored } from './stored';

const ms = z.number().positive().max(3_600_000);
// prettier-ignore
const cause = z.enum(['general', 'balise', 'radio', 'emergency-radio', 'driver', 'tiu', 'desk', 'motion', 'power', 'train-data', 'time']);

/** Only what differs from the defaults. */
const tolerancesSchema = z.strictObject({
  format: z.literal(1),
  reason: z.string().optional(),
  response: z.partialRecord(z.enum(Object.keys(DEFAULT_TOLERANCES.response)), z.partialRecord(cause, ms)).optional(),
  recordDelay: ms.optional(),
  recordGap: ms.optional(),
  aliveGap: ms.optional(),
});

export interface DecisionRule {
  tolerances: Tolerances;
  /** Each figure that is not the default, in words. */
  changes: string[];
  reason?: string;
}

const read = (file: string): z.infer<typeof tolerancesSchema> =>
  readStored(file, 'a tolerances file', tolerancesSchema);

export function readDecisionRule(folder: string): DecisionRule {
  const file = path.join(folder, LAYOUT.tolerances);
  if (!fs.existsSync(file)) return { tolerances: DEFAULT_TOLERANCES, changes: [] };
  const { format, reason, response = {}, ...limits } = read(file);
  const changes: string[] = [];
  const note = (name: string, value: number | undefined, usual: number | undefined): void => {
    if (value !== usual) changes.push(`${name} ${value} ms in place of ${usual} ms`);
  };
  const times = Object.entries(DEFAULT_TOLERANCES.response).map(([reaction, usual]) => {
    for (const [after, value] of Object.entries(response[reaction] ?? {}))
      note(`response.${reaction}.${after}`, value, usual[after as 'general'] ?? usual.general);
    return [reaction, { ...usual, ...response[reaction] }];
  });
  for (const [name, value] of Object.entries(limits))
    note(name, value, DEFAULT_TOLERANCES[name as keyof typeof limits]);
  const tolerances = {
    ...DEFAULT_TOLERANCES,
    ...limits,
    response: Object.fromEntries(times) as Tolerances['response'],
  };
  return { tolerances, changes, reason };
}

/** Makes a file's tolerances those of a campaign, or with no file the defaults. */
export function adoptTolerances(folder: string, from: string | undefined): void {
  const file = path.join(folder, LAYOUT.tolerances);
  if (from === undefined) fs.rmSync(file, { force: true });
  else writeStored(file, read(from));
  seal(folder, { places: [LAYOUT.tolerances] });
}

import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { LEVELS, MODES } from '../language/states';
import { batchSchema, decodeText, inputSchema, originSchema, readBytes, RecordError, sha256Schema } from '../record';
import { LAYOUT, stampOf } from './layout';
import { checked } from './stored';

const KIND = 'playwright-etcs plan';

const headSchema = z.object({
  kind: z.literal(KIND),
  format: z.literal(1),
  batch: batchSchema,
  started: z.iso.datetime(),
  /** Unknown to a merge of shards. */
  unit: z.string().optional(),
  tests: z.array(
    originSchema.pick({ group: true, variant: true, notTestable: true }).extend({
      title: z.string(),
      source: z.string(),
      feature: z.number().optional(),
      testCase: z.number().optional(),
      level: z.enum(LEVELS).optional(),
      mode: z.enum(MODES).optional(),
      requirements: z.array(z.string()).readonly(),
      group: z.array(z.string()).readonly().optional(),
      inputs: z.array(inputSchema),
    }),
  ),
});

const endingSchema = z.object({
  key: z.string(),
  started: z.iso.datetime(),
  duration: z.number(),
  record: z.object({ file: z.string().regex(/^records\/[\w-]+\/[\w-]+\.jsonl$/), sha256: sha256Schema }).optional(),
  /** As it was live. */
  verdict: z.enum(['passed', 'failed', 'inconclusive', 'error', 'skipped']),
  /** Why that verdict stands whatever a record says, as when the test went wrong after its log was judged. */
  overruled: z.string().optional(),
});

const lineSchema = z.union([z.object({ ended: endingSchema }), z.object({ error: z.string() })]);

export type PlanHead = Omit<z.infer<typeof headSchema>, 'kind' | 'format'>;
export type PlannedTest = PlanHead['tests'][number];
/** How one attempt ended in Playwright. */
export type Ending = z.infer<typeof endingSchema>;

/** What one call of Playwright set out to run, and how each attempt ended. */
export interface Plan extends PlanHead {
  file: string;
  endings: Ending[];
  /** Errors outside any test. */
  errors: string[];
}

export function newBatchId(): string {
  return `${stampOf(new Date())}-${randomBytes(2).toString('hex')}`;
}

/** Stores a plan, and adds a line to it as each attempt ends. */
export class PlanWriter {
  readonly file = `${LAYOUT.plans}/${newBatchId()}.jsonl`;
  private broken = false;

  constructor(
    private readonly folder: string,
    head: PlanHead,
  ) {
    fs.mkdirSync(path.join(folder, LAYOUT.plans), { recursive: true });
    this.add({ kind: KIND, format: 1, ...head });
  }

  /** After a failed write nothing follows, so that only the last line can be cut off. */
  add(line: z.infer<typeof lineSchema> | z.infer<typeof headSchema>): void {
    if (this.broken) return;
    const file = path.join(this.folder, this.file);
    try {
      fs.appendFileSync(file, `${JSON.stringify(line)}\n`);
    } catch (cause) {
      this.broken = true;
      throw new RecordError(file, cause, 'Make room, and resume the campaign.');
    }
  }
}

export function readPlan(folder: string, file: string): Plan {
  const place = path.join(folder, file);
  const lines = decodeText(readBytes(place)).split('\n');
  const [first, ...rest] = lines.flatMap((text, index) => {
    try {
      return text.trim() ? [{ place: `${place}:${index + 1}`, value: JSON.parse(text) as unknown }] : [];
    } catch (cause) {
      if (index > 0 && index === lines.length - 1) return [];
      throw new RecordError(`${place}:${index + 1}`, cause, 'Restore the plan from a copy.');
    }
  });
  const { kind, format, ...head } = checked(`${place}:1`, 'a plan', headSchema, first?.value);
  const items = rest.map((line) => checked(line.place, 'a plan', lineSchema, line.value));
  return {
    ...head,
    file,
    endings: items.flatMap((item) => ('ended' in item ? [item.ended] : [])),
    errors: items.flatMap((item) => ('error' in item ? [item.error] : [])),
  };
}

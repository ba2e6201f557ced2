import { z } from 'zod';

/** Something that a run was made from. */
export interface Input {
  /** `test` is the spec file, written or generated. A scenario without a file is the option of that name, as JSON. */
  role: 'source' | 'test' | 'binding' | 'dictionary' | 'scenario';
  file?: string;
  sha256: string;
}

/** One call of Playwright. */
export interface Batch {
  id: string;
  /** What narrowed the choice of tests, as on the command line. */
  filter?: string;
  shard?: { current: number; total: number };
}

/** Where a run comes from. */
export interface Provenance {
  batch: Batch;
  /** The wall clock at lab time 0, as ISO 8601 in UTC. */
  started: string;
  retry: number;
  inputs: readonly Input[];
}

/** Evidence other than the log, such as a picture of the DMI. */
export interface Attachment {
  step?: number;
  name: string;
  contentType: string;
  sha256: string;
  /** Absent if the content is too large to keep. */
  base64?: string;
}

export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/, 'expected a SHA-256 hash');

export const batchSchema = z.object({
  id: z.string().regex(/^[\w-]+$/),
  filter: z.string().optional(),
  shard: z.object({ current: z.int(), total: z.int().max(100_000) }).optional(),
});

export const inputSchema = z.object({
  role: z.enum(['source', 'test', 'binding', 'dictionary', 'scenario']),
  file: z.string().optional(),
  sha256: sha256Schema,
});

/** The part of a run's description that tells it from other runs, and its attempts from each other. */
export const originSchema = z.object({
  group: z.array(z.string()).optional(),
  variant: z.string().optional(),
  notTestable: z.string().optional(),
  item: z.literal('trackside').optional(),
  operator: z.string().optional(),
  provenance: z
    .object({ batch: batchSchema, started: z.iso.datetime(), retry: z.int(), inputs: z.array(inputSchema) })
    .optional(),
});

export const attachmentSchema = z.object({
  step: z.int().nonnegative().optional(),
  name: z.string(),
  contentType: z.string(),
  sha256: sha256Schema,
  base64: z
    .string()
    .refine((text) => !/[^A-Za-z0-9+/=]/.test(text), 'expected base64')
    .optional(),
});

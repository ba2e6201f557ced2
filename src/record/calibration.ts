// What `etcs calibrate` stores (Subset-094 7.1.1.2 and 8.1.1.13): one file for each time that it ran.
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import type { BenchFacts, Timing } from './bench';
import { RecordError } from './error';
import { runSchema, timingSchema } from './schema';

export interface CalibrationCheck {
  name: string;
  /** Of Subset-094. */
  clause: string;
  result: 'passed' | 'failed' | 'not-measured';
  reason?: string;
  timing?: Timing;
}

export interface Calibration {
  format: 1;
  bench: BenchFacts;
  /** When it began, in ISO 8601. */
  date: string;
  toolVersion: string;
  passed: boolean;
  checks: CalibrationCheck[];
}

const schema = z
  .object({
    format: z.literal(1, 'this release reads format 1'),
    bench: runSchema.shape.bench,
    date: z.iso.datetime(),
    toolVersion: z.string(),
    passed: z.boolean(),
    checks: z.array(
      z.object({
        name: z.string(),
        clause: z.string(),
        result: z.enum(['passed', 'failed', 'not-measured']),
        reason: z.string().optional(),
        timing: timingSchema.optional(),
      }),
    ),
  })
  .refine(({ passed, checks }) => !passed || checks.every(({ result }) => result !== 'failed'), {
    path: ['passed'],
    error: 'it is true, though a check failed',
  });

const folderOf = (results: string): string => path.join(results, 'calibrations');

/** Gives the new file's path. */
export function writeCalibration(results: string, calibration: Calibration): string {
  const name = `${calibration.bench.name}-${calibration.date}`.replace(/[^\p{L}\p{N}-]+/gu, '-').slice(-100);
  const file = path.join(folderOf(results), `${name}.json`);
  fs.mkdirSync(folderOf(results), { recursive: true });
  fs.writeFileSync(file, `${JSON.stringify(calibration, null, 2)}\n`, { flag: 'wx' });
  return file;
}

/** Those of a results folder, oldest first. Throws a `RecordError` for one that cannot be read. */
export function readCalibrations(results: string): Calibration[] {
  const folder = folderOf(results);
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names
    .filter((name) => name.endsWith('.json') && !name.startsWith('.'))
    .map((name) => read(path.join(folder, name)))
    .sort((a, b) => a.date.localeCompare(b.date));
}

function read(file: string): Calibration {
  const remedy = 'Restore the file, or run "etcs calibrate" again.';
  let value: unknown;
  try {
    value = JSON.parse(fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new RecordError(file, cause, remedy);
  }
  const checked = schema.safeParse(value);
  if (checked.success) return checked.data;
  const [{ path: at, message }] = checked.error.issues as [z.core.$ZodIssue];
  throw new RecordError(file, `${at.join('.') || 'top level'}: ${message}`, remedy);
}

import path from 'node:path';
import { z } from 'zod';
import type { StepResult } from '../evaluate';
import { sha256, sha256Schema } from '../record';
import { filesIn, LAYOUT, stampOf } from './layout';
import { seal } from './manifest';
import { checked, readStored, writeStored } from './stored';

/** `accepted` is for the deviation of a failed step. The others settle a step that is not judged. */
export const DECISIONS = ['passed', 'failed', 'not-applicable', 'accepted'] as const;

const reviewSchema = z.strictObject({
  kind: z.literal('playwright-etcs review'),
  format: z.literal(1),
  record: z.strictObject({ file: z.string(), sha256: sha256Schema }),
  step: z.strictObject({ id: z.int().nonnegative(), number: z.number().optional(), title: z.string() }),
  /** What the reviewer had before them. */
  finding: z.string(),
  decision: z.enum(DECISIONS),
  reviewer: z.string().trim().min(1, 'a review needs the name of a person'),
  reason: z.string().trim().min(1, 'a review needs a reason'),
  date: z.iso.datetime(),
});

export type Review = z.infer<typeof reviewSchema>;
export type StoredReview = Review & { file: string };

/** A review holds only while this stays the same, which other tolerances or a recorder file may change. */
export function findingOf({ verdict, checks }: StepResult): string {
  const open = checks.filter((check) => check.verdict !== 'passed');
  return [verdict, ...open.map((check) => `expectation ${check.expectation} ${check.verdict}`)].join('; ');
}

/** Oldest first. */
export function readReviews(folder: string): StoredReview[] {
  return filesIn(folder, LAYOUT.reviews, '.json')
    .map((file) => ({ ...readStored(path.join(folder, file), 'a review', reviewSchema), file }))
    .sort((a, b) => Date.parse(a.date) - Date.parse(b.date));
}

export function writeReview(folder: string, given: Omit<Review, 'kind' | 'format' | 'date'>): string {
  const now = new Date();
  const whole = { kind: 'playwright-etcs review', format: 1, ...given, date: now.toISOString() };
  const review = checked('The review', 'a review', reviewSchema, whole);
  const file = `${LAYOUT.reviews}/${stampOf(now)}-${sha256(JSON.stringify(review)).slice(0, 8)}.json`;
  writeStored(path.join(folder, file), review);
  seal(folder, { places: [file] });
  return file;
}

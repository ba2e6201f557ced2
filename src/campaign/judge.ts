import path from 'node:path';
import { evaluate, evaluateAfter, type Decisions, type RunResult, type RunVerdict } from '../evaluate';
import { readBytes, readRecord, RecordError, sha256, type RunRecord } from '../record';
import type { Attempt } from './attempts';
import type { Campaign, CampaignRun } from './campaign';
import { withDownload } from './download/join';
import { findingOf, type StoredReview } from './reviews';

/** A verdict, or what no evaluation gives: every open step was settled by a person, or the test was planned in vain. */
export type Standing = RunVerdict | 'reviewed' | 'not-run';

export const STANDINGS: readonly Standing[] = [
  'passed',
  'reviewed',
  'failed',
  'inconclusive',
  'error',
  'not-run',
  'skipped',
];

export interface Judged {
  attempt?: Attempt;
  /** With the messages of a recorder file, if one was taken in. */
  record?: RunRecord;
  sha256?: string;
  /** The automatic one. */
  result: RunResult;
  standing: Standing;
  /** Why it stands so. */
  reason?: string;
  /** The reviews in force. */
  reviews: StoredReview[];
  /** What is left after them. */
  remaining: RunResult;
  /** Where the bytes of an entry of `record.log` are stored. */
  nameOfEntry: (index: number) => string;
}

function withoutEvidence(verdict: RunVerdict, reason: string): Judged {
  const result = { verdict, reason, steps: [] };
  return { result, standing: verdict, reason, reviews: [], remaining: result, nameOfEntry: (index) => `#${index}` };
}

export function judgeRun(campaign: Campaign, { counted, attempts }: CampaignRun): Judged {
  if (counted) return judgeAttempt(campaign, counted);
  const reason = attempts.length > 0 ? 'The test has changed since it last ran.' : 'The test did not run to its end.';
  return {
    ...withoutEvidence('error', reason),
    standing: 'not-run',
    ...(attempts.length === 0 && { reason: 'It was planned, and did not run.' }),
  };
}

export function judgeAttempt(campaign: Campaign, attempt: Attempt): Judged {
  const { file, ending } = attempt;
  if (file === undefined) {
    const verdict = ending && ending.verdict !== 'passed' ? ending.verdict : 'error';
    return { ...withoutEvidence(verdict, ending?.overruled ?? 'The run left no record.'), attempt };
  }
  try {
    return judgeRecord(campaign, attempt, file);
  } catch (error) {
    if (!(error instanceof RecordError)) throw error;
    return { ...withoutEvidence('error', error.message), attempt };
  }
}

/** A record that was entered in the manifest while its run went on may have grown since. */
function isIntact(bytes: Buffer, hash: string, { manifest }: Campaign, { file = '', ending }: Attempt): boolean {
  const entered = manifest.get(file);
  if (ending?.record) return ending.record.sha256 === hash;
  return !entered || entered.sha256 === sha256(bytes.subarray(0, entered.size));
}

function judgeRecord(campaign: Campaign, attempt: Attempt, file: string): Judged {
  const place = path.join(campaign.folder, file);
  const bytes = readBytes(place);
  const hash = sha256(bytes);
  if (!isIntact(bytes, hash, campaign, attempt))
    throw new RecordError(
      file,
      'it was changed or cut off after it was stored',
      'Restore it from a copy, or run the test again.',
    );
  const { record, nameOfEntry } = withDownload(readRecord(place, bytes), campaign.downloads.get(hash));
  const result = evaluate(record, campaign.rule.tolerances);
  const base = { attempt, record, sha256: hash, nameOfEntry };

  const reason = attempt.ending?.overruled;
  if (reason !== undefined) {
    const verdict = attempt.ending?.verdict === 'skipped' ? 'skipped' : 'error';
    const overruled: RunResult = { ...result, verdict, reason };
    return { ...base, result: overruled, standing: verdict, reason, reviews: [], remaining: overruled };
  }
  const reviews = reviewsInForce(campaign.reviews, hash, result);
  const remaining = reviews.length > 0 ? evaluateAfter(decisionsOf(reviews), record, campaign.rule.tolerances) : result;
  const standing = reviews.length > 0 && remaining.verdict === 'passed' ? 'reviewed' : remaining.verdict;
  return { ...base, result, standing, reason: remaining.reason, reviews, remaining };
}

/** Of each step, the last acceptance and the last settlement that were made of this record and this finding. */
function reviewsInForce(reviews: readonly StoredReview[], hash: string, { steps }: RunResult): StoredReview[] {
  const last = new Map<string, StoredReview>();
  for (const review of reviews) {
    const step = review.record.sha256 === hash ? steps[review.step.id] : undefined;
    if (!step || findingOf(step) !== review.finding) continue;
    const accepts = review.decision === 'accepted';
    if (step.verdict === 'failed' || (step.verdict === 'not-judged' && !accepts))
      last.set(`${step.id} ${accepts}`, review);
  }
  return [...last.values()];
}

function decisionsOf(reviews: readonly StoredReview[]): Decisions {
  return {
    accepted: new Set(reviews.flatMap(({ step, decision }) => (decision === 'accepted' ? [step.id] : []))),
    settled: new Map(
      reviews.flatMap(({ step, decision, reviewer, reason }) =>
        decision === 'accepted'
          ? []
          : [[step.id, { verdict: decision, reason: `by review of ${reviewer}: ${reason}` }]],
      ),
    ),
  };
}

import { judgeAttempt, type Campaign, type CampaignRun, type Judged, type Standing } from '../../src/campaign';
import type { StepResult, StepVerdict } from '../../src/evaluate';
import type { Remark, RunInfo } from '../../src/record';
import { reviewText, stepLabel } from '../step-text';
import { stepRanges } from './wording';

/** The steps of a run that belong to one test case or one requirement. */
export interface Portion {
  standing: Standing;
  /** As ranges, by their automatic verdict. */
  steps: Partial<Record<StepVerdict, string>>;
}

export interface Finding {
  step: string;
  title: string;
  verdict: StepVerdict;
  reason?: string;
  /** Where in the record its evidence is. */
  entries: string;
  reviews: string[];
}

export interface AttemptDigest {
  started: string;
  duration?: number;
  standing: Standing;
  /** The automatic verdict now, and when it ran. */
  verdict: string;
  live?: string;
  file?: string;
  sha256?: string;
  info?: RunInfo;
}

/** What the report keeps of a run once its record is put away. */
export interface Digest {
  /** Its name in the report: R1, R2, … */
  ref: string;
  run: CampaignRun;
  standing: Standing;
  reason?: string;
  /** The one of `attempts` that gives the result. */
  counted?: AttemptDigest;
  attempts: AttemptDigest[];
  steps: Partial<Record<StepVerdict, number>>;
  cases: Map<string, Portion>;
  requirements: Map<string, Portion>;
  findings: Finding[];
  corrections: { step: string; text: string }[];
  /** The files of the reviews in force. */
  reviews: string[];
}

function rangesByVerdict(steps: readonly StepResult[]): Portion['steps'] {
  const verdicts = new Set(steps.map(({ verdict }) => verdict));
  return Object.fromEntries(
    [...verdicts].map((verdict) => [verdict, stepRanges(steps.filter((step) => step.verdict === verdict))]),
  );
}

/** Part of a run passes only with the whole: after a failure elsewhere, the unit's state was not the one intended. */
function standingOfPart({ standing, remaining, reviews }: Judged, ids: ReadonlySet<number>): Standing {
  const steps = remaining.steps.filter(({ id }) => ids.has(id));
  if (standing === 'skipped') return standing;
  if (steps.some(({ verdict }) => verdict === 'failed')) return 'failed';
  if (standing !== 'passed' && standing !== 'reviewed') return standing === 'error' ? 'error' : 'inconclusive';
  if (reviews.some(({ step }) => ids.has(step.id))) return 'reviewed';
  if (steps.some(({ verdict, checks }) => verdict === 'passed' && checks.some((check) => check.verdict === 'passed')))
    return standing;
  return steps.some(({ verdict }) => verdict === 'not-applicable') ? 'skipped' : 'inconclusive';
}

/** What the whole run is about, and what remarks say of single steps. */
function portionsOf(judged: Judged, ofWhole: readonly string[], kind: Remark['kind']): Map<string, Portion> {
  const { standing, result, record } = judged;
  const whole = { standing, steps: rangesByVerdict(result.steps) };
  const parts = new Map<string, Set<number>>();
  for (const remark of record?.remarks ?? []) {
    if (remark.kind === kind) parts.set(remark.text, (parts.get(remark.text) ?? new Set<number>()).add(remark.step));
  }
  const portions = new Map(ofWhole.map((name) => [name, whole]));
  for (const [name, ids] of parts) {
    const steps = rangesByVerdict(result.steps.filter(({ id }) => ids.has(id)));
    portions.set(name, { standing: standingOfPart(judged, ids), steps });
  }
  return portions;
}

function findingsOf({ result, reviews, nameOfEntry }: Judged): Finding[] {
  if (result.verdict === 'skipped') return [];
  const findings = result.steps
    .filter(({ verdict }) => verdict === 'failed' || verdict === 'not-judged')
    .map((step): Finding => {
      const entries = step.checks.flatMap(({ verdict, entry }) =>
        verdict === 'passed' || entry === undefined ? [] : nameOfEntry(entry),
      );
      const own = reviews.filter((review) => review.step.id === step.id).map(reviewText);
      return {
        step: stepLabel(step),
        title: step.title,
        verdict: step.verdict,
        reason: step.reason,
        entries: entries.join(', '),
        reviews: own,
      };
    });
  const notRun = result.steps.filter(({ verdict }) => verdict === 'not-run');
  if (notRun[0]) {
    const title = notRun.length > 1 ? `${notRun.length} steps` : notRun[0].title;
    findings.push({
      step: stepRanges(notRun),
      title,
      verdict: 'not-run',
      reason: notRun[0].reason,
      entries: '',
      reviews: [],
    });
  }
  return findings;
}

function attemptDigest({ attempt, standing, result, sha256, record }: Judged): AttemptDigest {
  const { started = '', ending, file, info } = attempt ?? {};
  return {
    started,
    duration: ending?.duration,
    standing,
    verdict: result.verdict,
    live: ending?.verdict,
    file,
    sha256,
    info: record?.run ?? info,
  };
}

export function digestOf(campaign: Campaign, run: CampaignRun, judged: Judged, ref: string): Digest {
  const { feature, testCase, requirements } = run.identity;
  const { result, record } = judged;
  const attempts = run.attempts.map((attempt) =>
    attemptDigest(attempt === run.counted ? judged : judgeAttempt(campaign, attempt)),
  );
  const steps: Digest['steps'] = {};
  for (const { verdict } of result.steps) steps[verdict] = (steps[verdict] ?? 0) + 1;
  return {
    ref,
    run,
    standing: judged.standing,
    reason: judged.reason,
    counted: run.counted && attempts[run.attempts.indexOf(run.counted)],
    attempts,
    steps,
    cases: portionsOf(
      judged,
      testCase === undefined ? [] : [`${feature ?? run.identity.source}.${testCase}`],
      'test-case',
    ),
    requirements: portionsOf(judged, requirements, 'requirement'),
    findings: findingsOf(judged),
    corrections: (record?.remarks ?? []).flatMap(({ kind, step, text }) =>
      kind === 'correction' ? [{ step: stepLabel(result.steps[step]!), text }] : [],
    ),
    reviews: judged.reviews.map(({ file }) => file),
  };
}

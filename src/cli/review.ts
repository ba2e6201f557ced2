import { logAround } from '../../reporters/log-text';
import { stepTitle } from '../../reporters/step-text';
import { DECISIONS, findingOf, judgeRun, writeReview, type Campaign, type CampaignRun, type Judged } from '../campaign';
import type { StepResult } from '../evaluate';
import { labelOf, openResults, runNamed } from './campaign';
import type { ReviewOptions } from './commands/review';
import { UsageError } from './usage';

export function review(folder: string, options: ReviewOptions): void {
  const campaign = openResults(folder, options);
  const deciding = [options.step, options.decision, options.by, options.reason].some((given) => given !== undefined);
  if (deciding) decide(campaign, options);
  else list(campaign, options.run === undefined ? campaign.runs : [runNamed(campaign, options.run)], options.json);
}

/** A review cannot mend an error of the lab, nor make a run apply. */
const canBeReviewed = ({ result }: Judged): boolean => result.verdict === 'failed' || result.verdict === 'inconclusive';

function waitingIn(judged: Judged): StepResult[] {
  if (!canBeReviewed(judged)) return [];
  const rejected = new Set(judged.reviews.flatMap(({ step, decision }) => (decision === 'failed' ? [step.id] : [])));
  return judged.remaining.steps.filter(
    ({ id, verdict }) => (verdict === 'failed' || verdict === 'not-judged') && !rejected.has(id),
  );
}

function list(campaign: Campaign, runs: readonly CampaignRun[], json = false): void {
  let count = 0;
  if (json) process.stdout.write('{"waiting":[');
  for (const run of runs) {
    const judged = judgeRun(campaign, run);
    for (const step of waitingIn(judged)) {
      const { id, number, title, verdict, reason } = step;
      const record = judged.attempt?.file;
      const comments =
        judged.record?.remarks.filter((it) => it.step === id && it.kind === 'comment').map(({ text }) => text) ?? [];
      const log = logAround(judged, step);
      const about = { run: run.key.slice(0, 8), title: run.identity.title, source: run.identity.source, record };
      const item = { ...about, step: { id: `s${id}`, number, title, verdict, reason, comments }, log };
      const lines = [
        `${verdict}: ${stepTitle(step)} (s${id})`,
        reason ?? '',
        ...comments.map((text) => `Comment: ${text}`),
        `Record: ${record}`,
        ...log,
      ];
      if (json) process.stdout.write(`${count > 0 ? ',' : ''}${JSON.stringify(item)}`);
      else console.log(`${labelOf(run)}\n${lines.join('\n').replace(/^/gm, '  ')}\n`);
      count++;
    }
  }
  const how = `To decide on one:\n  etcs review DIR --run ID --step NUMBER --decision ${DECISIONS.join('|')} --by NAME --reason TEXT`;
  console.log(
    json ? ']}' : count === 0 ? 'No step waits for a review.' : `Steps that wait for a review: ${count}. ${how}`,
  );
  process.exitCode = count === 0 ? 0 : 1;
}

function stepNamed({ result }: Judged, text: string): StepResult {
  const found = result.steps.filter(({ id, number }) => text === `s${id}` || text === String(number));
  if (found.length === 1) return found[0]!;
  const ids = found.map(({ id }) => `s${id}`).join(', ');
  throw new UsageError(
    ids ? `--step: ${ids} all have the number ${text}. Give one of these ids.` : `--step: the run has no step ${text}.`,
  );
}

function decide(campaign: Campaign, options: ReviewOptions): void {
  const missing = (['run', 'step', 'decision', 'by', 'reason'] as const).filter((name) => !options[name]?.trim());
  if (missing.length > 0) throw new UsageError(`A review also needs ${missing.map((name) => `--${name}`).join(', ')}.`);
  const given = options as Required<ReviewOptions>;
  const decision = DECISIONS.find((each) => each === given.decision);
  if (!decision) throw new UsageError(`--decision: give one of ${DECISIONS.join(', ')}.`);

  const run = runNamed(campaign, given.run);
  const judged = judgeRun(campaign, run);
  const { attempt, sha256, result } = judged;
  if (!attempt?.file || !sha256 || !canBeReviewed(judged))
    throw new UsageError(
      `${labelOf(run)}: only a failed or inconclusive run can be reviewed, and this one is ${judged.standing}.`,
    );
  const step = stepNamed(judged, given.step);
  // Once its deviation is accepted, a failed step may still have a part that is not judged.
  const settledBefore = judged.reviews.some((it) => it.step.id === step.id && it.decision !== 'accepted');
  const open = settledBefore || judged.remaining.steps[step.id]?.verdict === 'not-judged';
  if (decision === 'accepted' ? step.verdict !== 'failed' : !open) {
    const rule = '"accepted" is for a failed step, and the other decisions are for one that is not judged';
    throw new UsageError(`--decision: step ${given.step} is ${step.verdict}; ${rule}.`);
  }
  const file = writeReview(campaign.folder, {
    record: { file: attempt.file, sha256 },
    step: { id: step.id, number: step.number, title: step.title },
    finding: findingOf(step),
    decision,
    reviewer: given.by,
    reason: given.reason,
  });
  console.log(`Stored as ${file}. The automatic verdict of the run stays "${result.verdict}".`);
}

import { judgeRun, nameOf, type Judged } from '../../src/campaign';
import type { StepResult } from '../../src/evaluate';
import { chartsOf } from '../charts';
import { facts, heading, table, text, type Block, type Cell, type Span } from '../document/blocks';
import { bytesOf, isPicture, reviewText, stepLabel } from '../step-text';
import type { Digest } from './digest';
import { recordOf, sheetId } from './results';
import type { Subject } from './subject';
import { badge, code, minuteOf, small } from './wording';

const REMARKS: Partial<Record<string, string>> = {
  comment: 'Comment',
  correction: 'Correction',
  'test-case': 'Test case',
  requirement: 'Requirement',
};

function stepRow({ record, reviews, nameOfEntry }: Judged, step: StepResult): Cell[] {
  const remarks = record!.remarks.flatMap(({ step: id, kind, text }) =>
    id === step.id && REMARKS[kind] ? small(`${REMARKS[kind]}: ${text}`) : [],
  );
  const own = reviews.filter((review) => review.step.id === step.id);
  const checks = step.checks.flatMap(({ expected, observed, entry }) => [
    { text: `Expected: ${expected}`, tone: 'quiet' as const },
    observed && `Observed: ${observed}`,
    code(entry === undefined ? undefined : `${nameOfEntry(entry)} ${bytesOf(record!.log[entry]) ?? ''}`),
  ]);
  const unsaid = step.reason
    ?.split('\n')
    .filter(
      (line) =>
        !step.checks.some(({ expected, observed }) => line.includes(expected) || (observed && line.includes(observed))),
    );
  const inputs = record!.stimuli.filter((stimulus) => stimulus.step === step.id);
  const applied = record!.steps[step.id]?.setup
    ? []
    : inputs.map(({ id, description }) => {
        const index = record!.log.findIndex(
          (entry) => entry.kind === 'stimulus' && entry.stimulus === id && entry.edge === 'applied',
        );
        const entry = record!.log[index];
        return (
          entry &&
          `Applied at ${(entry.time / 1000).toFixed(2)} s (${entry.location.toFixed(1)} m), ${nameOfEntry(index)}: ${description}`
        );
      });
  return [
    stepLabel(step),
    [step.title, ...remarks],
    [badge(step.verdict), own.length > 0 && badge('reviewed')],
    [
      ...applied,
      ...checks,
      ...(unsaid ?? []),
      ...own.map((review): Span => ({ text: reviewText(review), tone: 'review' })),
    ],
  ];
}

function* sheet({ campaign }: Subject, digest: Digest, newPage: boolean): Generator<Block> {
  const judged = judgeRun(campaign, digest.run);
  const { record, result, sha256 = '' } = judged;
  if (!record) return;
  const { source, requirements, bench, seed, operator } = record.run;
  const download = campaign.downloads.get(sha256);
  yield { kind: 'heading', level: 3, text: `${digest.ref}: ${nameOf(record.run)}`, id: sheetId(digest), newPage };
  yield facts({
    Result: [
      badge(judged.standing),
      judged.standing !== result.verdict && `The automatic verdict is ${result.verdict}.`,
      judged.reason,
    ],
    Source: source,
    Requirements: requirements.join(', '),
    Run: `${minuteOf(digest.counted?.started ?? '')} UTC on bench “${bench.name}”, seed ${seed}${operator ? `, operator ${operator}` : ''}`,
    Record: recordOf(digest.counted),
    'Recorder file':
      download &&
      `${download.name}, from ${new Date(download.zero).toISOString()} by its clock; aligned by ${download.matched} of ${download.landmarks} outputs`,
  });
  const [first = [], ...others] = chartsOf(record, result);
  for (const drawing of first) yield { kind: 'drawing', drawing };
  yield table(
    { Step: 0.6, Description: 3.3, Verdict: 1.4, 'Expected, observed, log entry and bytes': 6.5 },
    result.steps.map((step) => stepRow(judged, step)),
  );
  for (const pages of others) {
    yield heading(`${digest.ref}: ${pages[0]?.title}`);
    for (const drawing of pages) yield { kind: 'drawing', drawing };
  }
  for (const { step, name, contentType, base64, sha256: hash } of record.attachments) {
    const caption = `${step === undefined ? 'Attached' : `Step ${stepLabel(result.steps[step]!)}`}: ${name}, SHA-256 ${hash.slice(0, 16)}`;
    yield base64 && isPicture(contentType)
      ? { kind: 'image', caption, contentType, base64 }
      : text([small(`${caption} (${contentType})`)]);
  }
}

export function* sheets(subject: Subject): Generator<Block> {
  const shown = subject.digests.filter((digest) => subject.withSheet.has(digest));
  const choice =
    shown.length < subject.sheets
      ? 'Each run with a record has a sheet.'
      : `${shown.length} runs have a sheet, those that did not pass before the others. steps.csv has the steps of all.`;
  yield text(
    `${choice} A step with no number in its source goes by its id, such as s0. Log entry #n is the record's line with the key "log" that has n others before it.`,
  );
  for (const digest of shown) yield* sheet(subject, digest, digest !== shown[0]);
}

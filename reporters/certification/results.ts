import { nameOf } from '../../src/campaign';
import type { StepVerdict } from '../../src/evaluate';
import { heading, table, text, type Block, type Cell, type Span } from '../document/blocks';
import { reviewText, stepLabel } from '../step-text';
import type { Covered } from './coverage';
import type { AttemptDigest, Digest, Portion } from './digest';
import type { Subject } from './subject';
import { badge, code, counted, countOf, minuteOf, small, some, tallyText, wordFor } from './wording';

/** In a large campaign a test case or a requirement has hundreds of runs. The CSV file has them all. */
const ALL_ROWS = 1500;
const ROWS_EACH = 4;

export const refOf = ({ ref }: Digest): Span => ({ text: ref, link: ref });
export const sheetId = ({ ref }: Digest): string => `sheet-${ref}`;

export function recordOf({ file, sha256 }: Partial<AttemptDigest> = {}): (Span | undefined)[] {
  return file ? [{ text: file, file, style: 'code' }, code(sha256)] : [small('no record')];
}

function* mapped<T>(items: Iterable<T>, rowsOf: (item: T) => Cell[][]): Generator<Cell[]> {
  for (const item of items) yield* rowsOf(item);
}

function stepsOf({ steps }: Portion): string {
  return Object.entries(steps)
    .map(([verdict, ranges]) => `${wordFor(verdict as StepVerdict)}: ${ranges}`)
    .join('\n');
}

function coverageRows(all: readonly Covered[], about: (digest: Digest) => Cell): Iterable<readonly Cell[]> {
  const most = all.reduce((sum, { runs }) => sum + runs.length, 0) > ALL_ROWS ? ROWS_EACH : Infinity;
  return mapped(all, ({ name, result, runs }) => {
    const rest = runs.slice(most).map(({ portion }) => portion.standing);
    const rows = runs.slice(0, most).map(({ digest, portion }, index): Cell[] => {
      const { notTestable } = digest.run.identity;
      const own = notTestable && portion.standing === 'skipped' ? 'not-testable' : portion.standing;
      const lead: Cell[] = index === 0 ? [{ text: name, style: 'bold' }, badge(result)] : ['', ''];
      return [
        ...lead,
        refOf(digest),
        about(digest),
        { ...badge(own), style: undefined },
        notTestable ?? (stepsOf(portion) || (digest.reason ?? '')),
      ];
    });
    return rest.length > 0
      ? [...rows, ['', '', '', [small(`${counted(rest.length, 'more run')}: ${tallyText(countOf(rest))}`)], '', '']]
      : rows;
  });
}

export function* byTestCase({ cases }: Subject): Generator<Block> {
  if (cases.length === 0) {
    yield text('No run names a test case.');
    return;
  }
  yield text(
    'A test case is named by its feature and number, and has the worst result of its runs. Within a sequence, it passes only if the whole sequence does. The test cases in a sequence that never ran are not known.',
  );
  const about = ({ run: { identity } }: Digest): Cell =>
    identity.testCase !== undefined && identity.level
      ? [identity.level, identity.mode, identity.variant].filter(Boolean).join(' ')
      : nameOf(identity);
  yield table(
    { 'Test case': 1.5, Result: 1.4, Run: 0.8, 'Level and mode, or sequence': 3.3, 'In this run': 1.4, Steps: 3.4 },
    coverageRows(cases, about),
  );
}

export function* bySequence({ digests, withSheet }: Subject): Generator<Block> {
  const rows = mapped(digests, (digest) => {
    const { ref, run, standing, reason, steps, findings, attempts } = digest;
    const title = { text: nameOf(run.identity), link: withSheet.has(digest) ? sheetId(digest) : undefined };
    // A reason that begins with a step is among the findings.
    const told = findings.some(
      (finding) => finding.verdict !== 'not-run' && finding.reason && reason?.endsWith(finding.reason),
    );
    const result = [badge(standing), small(attempts.length > 1 && `${attempts.length} attempts`)];
    return [
      [
        { text: ref, id: ref, style: 'bold' },
        [title, small(run.identity.source)],
        result,
        [tallyText(steps), small(!told && reason)],
      ],
    ];
  });
  yield table({ Run: 0.8, 'Sequence and source': 6, Result: 1.4, Steps: 3.6 }, rows);
}

export function* findings({ digests, campaign }: Subject): Generator<Block> {
  if (digests.every((digest) => digest.findings.length === 0))
    yield text('No step failed, and none was left unjudged or not run.');
  yield table(
    { Run: 0.8, Step: 3.2, Verdict: 1.3, 'Expected and observed': 6.5 },
    mapped(digests, (digest) =>
      digest.findings.map(({ step, title, verdict, reason, entries, reviews }) => [
        refOf(digest),
        `${step}. ${title}`,
        [badge(verdict), reviews.length > 0 && badge('reviewed')],
        [
          reason,
          small(entries && `Log entry ${entries}`),
          ...reviews.map((review): Span => ({ text: review, tone: 'review' })),
        ],
      ]),
    ),
  );
  const inForce = new Set(digests.flatMap(({ reviews }) => reviews));
  const lapsed = campaign.reviews.filter(({ file }) => !inForce.has(file));
  if (lapsed.length > 0) {
    yield heading('Reviews no longer in force');
    yield text(
      'A later review or attempt has replaced each of these, or its record or its finding is not what it was.',
    );
    yield table(
      { 'Record and step': 1, Review: 1 },
      lapsed.map((review) => [
        [code(review.record.file), `${stepLabel(review.step)}. ${review.step.title}`],
        reviewText(review),
      ]),
    );
  }
  const corrections = new Map<string, { cells: string[]; refs: string[] }>();
  for (const { ref, run, corrections: own } of digests) {
    for (const { step, text: what } of own) {
      const cells = [run.identity.source, step, what];
      if (!corrections.has(cells.join('\n'))) corrections.set(cells.join('\n'), { cells, refs: [] });
      corrections.get(cells.join('\n'))?.refs.push(ref);
    }
  }
  if (corrections.size === 0) return;
  yield heading('Corrections made to the source documents');
  yield table(
    { Source: 3, Step: 0.7, Correction: 6, Runs: 2 },
    [...corrections.values()].map(({ cells, refs }) => [...cells, some(refs)]),
  );
}

export function* notRun({ digests }: Subject): Generator<Block> {
  const absent = digests.filter(({ standing }) => standing === 'not-run' || standing === 'skipped');
  if (absent.length === 0) yield text('Every planned sequence was attempted.');
  yield table(
    { Run: 0.8, Sequence: 5, Result: 1.4, Reason: 4.6 },
    absent.map((digest) => [refOf(digest), nameOf(digest.run.identity), badge(digest.standing), digest.reason ?? '']),
  );
}

export function* matrix({ requirements }: Subject): Generator<Block> {
  if (requirements.length === 0) {
    yield text('No run names a requirement.');
    return;
  }
  yield text(
    'A bare number is a clause of the SRS (Subset-026). A requirement has the worst result of the runs that name it; one that no run names is not listed. matrix.csv has every row with its record and hash, and steps.csv leads from each step to its log entry and bytes.',
  );
  const about = ({ cases, run, counted: attempt }: Digest): Cell => [
    run.identity.testCase !== undefined
      ? `Test case ${[...cases.keys()].join()} ${run.identity.level ?? ''} ${run.identity.mode ?? ''}`
      : nameOf(run.identity),
    attempt?.sha256 && { text: `record ${attempt.sha256.slice(0, 16)}`, file: attempt.file, style: 'code' },
  ];
  yield table(
    { Requirement: 1.9, Result: 1.4, Run: 0.8, 'Test and record': 3.3, 'In this run': 1.4, Steps: 3 },
    coverageRows(requirements, about),
  );
}

export function* attempts({ digests, campaign }: Subject): Generator<Block> {
  const rows = mapped(digests, (digest) =>
    digest.attempts.map((attempt) => {
      const { started, info, standing, live, verdict } = attempt;
      const notes = [
        attempt !== digest.counted && 'does not count',
        live && live !== verdict && `at the time: ${live}`,
      ];
      return [
        refOf(digest),
        [minuteOf(started), small(info?.bench.name)],
        [badge(standing), ...notes.map(small)],
        recordOf(attempt),
      ];
    }),
  );
  yield table({ Run: 0.8, 'Begun (UTC), bench': 2.1, Result: 1.7, 'Record and its SHA-256': 7.2 }, rows);
  yield heading('Plans');
  yield table(
    { 'Begun (UTC)': 2, Planned: 1.1, Attempts: 1.1, 'Filter, shard, errors': 4, File: 3.6 },
    campaign.plans.map(({ started, tests, endings, batch: { filter, shard }, errors, file }) => [
      minuteOf(started),
      String(tests.length),
      String(endings.length),
      [filter, shard && `shard ${shard.current}/${shard.total}`, ...errors],
      { text: file, file, style: 'code' },
    ]),
  );
}

import { nameOf, type Judged } from '../../src/campaign';
import { CsvFile } from '../document/csv';
import { bytesOf, reviewText, stepLabel } from '../step-text';
import type { Digest } from './digest';
import type { Subject } from './subject';
import { wordFor } from './wording';

const VERDICTS = ['passed', 'failed', 'not-judged', 'not-run', 'not-applicable'] as const;

/** A row for each requirement in each run. */
export function writeMatrix({ requirements }: Subject, file: string): void {
  const steps = VERDICTS.map((verdict) => `steps ${wordFor(verdict)}`);
  const csv = new CsvFile(file, [
    'requirement',
    'result',
    'run',
    'test case',
    'sequence',
    'source',
    'level',
    'mode',
    'result in run',
    ...steps,
    'reason',
    'record',
    'sha256',
  ]);
  for (const { name, result, runs } of requirements) {
    for (const { digest, portion } of runs) {
      const { identity } = digest.run;
      const cases = digest.cases.size === 1 ? [...digest.cases.keys()].join() : '';
      const run = [
        digest.ref,
        cases,
        nameOf(identity),
        identity.source,
        identity.level,
        identity.mode,
        wordFor(portion.standing),
      ];
      const evidence = [identity.notTestable ?? digest.reason, digest.counted?.file, digest.counted?.sha256];
      csv.row([name, wordFor(result), ...run, ...VERDICTS.map((verdict) => portion.steps[verdict]), ...evidence]);
    }
  }
  csv.close();
}

/** A row for each expectation of each step, and one for a step that has none. */
export class StepsCsv extends CsvFile {
  constructor(file: string) {
    super(file, [
      'run',
      'result of run',
      'step',
      'title',
      'test case',
      'verdict',
      'review',
      'expected',
      'observed',
      'log entry',
      'bytes',
      'record',
    ]);
  }

  add({ ref, standing }: Digest, { result, record, reviews, attempt, nameOfEntry }: Judged): void {
    const cases = new Map(
      record?.remarks.flatMap(({ kind, step, text }) => (kind === 'test-case' ? [[step, text]] : [])),
    );
    for (const step of result.steps) {
      const review = reviews.flatMap((each) => (each.step.id === step.id ? reviewText(each) : [])).join('\n');
      const lead = [
        ref,
        wordFor(standing),
        stepLabel(step),
        step.title,
        cases.get(step.id),
        wordFor(step.verdict),
        review,
      ];
      const unchecked = step.reason !== undefined && step.checks.every(({ verdict }) => verdict !== step.verdict);
      if (step.checks.length === 0 || unchecked) this.row([...lead, '', step.reason, '', '', attempt?.file]);
      for (const { expected, observed, entry } of step.checks) {
        const bytes = entry === undefined ? undefined : bytesOf(record?.log[entry]);
        // With the prefix, no spreadsheet reads the bytes as a number.
        this.row([
          ...lead,
          expected,
          observed,
          entry === undefined ? '' : nameOfEntry(entry),
          bytes && `0x${bytes}`,
          attempt?.file,
        ]);
      }
    }
  }
}

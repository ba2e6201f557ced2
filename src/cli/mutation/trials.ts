import fs from 'node:fs';
import path from 'node:path';
import { escapeRegExp } from '../../../fixtures/config';
import type { Tried } from '../../../reporters/tried';
import { CODE_ROOT } from '../../project/defaults';
import { play, type Suite } from '../suite';

/** The name of the trial that has no fault on. */
export const NO_FAULT = 'no fault';
const POLL_MS = 500;

export interface Trial {
  fault: string;
  /** The whole suite by default. Another test of the same file whose title holds one of theirs runs too. */
  tests?: readonly Tried[];
}

/** Runs parts of a suite, each against its own fault, in one start of Playwright. */
export class Trials {
  private count = 0;

  constructor(
    private readonly suite: Suite,
    private readonly folder: string,
    private readonly workers: string,
  ) {}

  /** `follow` gets the tests that have ended so far, from time to time and at the end. */
  async run(
    trials: readonly Trial[],
    { follow, stopAtFailure }: { follow?: (tried: Tried[]) => void; stopAtFailure?: boolean } = {},
  ): Promise<{ tried: Tried[]; clean: boolean }> {
    const outputFile = path.join(this.folder, `tried-${this.count++}.jsonl`);
    fs.writeFileSync(outputFile, '');
    // What follows the last line break is still being written.
    const read = (): Tried[] =>
      fs
        .readFileSync(outputFile, 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line) as Tried);
    const timer = follow && setInterval(() => follow(read()), POLL_MS);
    // `play` outlives an interrupt, and a run that was cut short must not count as one that caught nothing.
    let interrupted = false;
    const interrupt = (): void => void (interrupted = true);
    process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
    const { clean } = await play(
      trials.map((trial) => this.suiteOf(trial)),
      {
        outputDir: path.join(this.folder, 'results'),
        reporters: () => [[path.join(CODE_ROOT, 'reporters', 'tried.js'), { outputFile }]],
        output: 'ignore',
        arguments: [`--workers=${this.workers}`, ...(stopAtFailure ? ['--max-failures=1'] : [])],
      },
    ).finally(() => {
      clearInterval(timer);
      process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    });
    if (interrupted) throw new Error('Interrupted. The faults that are not printed above are undecided.');
    const tried = read();
    follow?.(tried);
    return { tried, clean };
  }

  private suiteOf({ fault, tests }: Trial): Suite {
    const { files, generated, bench } = this.suite;
    return {
      generated,
      project: fault,
      bench: { ...bench, fault: fault === NO_FAULT ? undefined : fault },
      files: tests ? [...new Set(tests.map(({ file }) => file))] : files,
      grep: tests && ` (?:${tests.map(({ title }) => escapeRegExp(title)).join('|')})(?: @|$)`,
    };
  }
}

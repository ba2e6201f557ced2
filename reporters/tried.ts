import fs from 'node:fs';
import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter';
import { outcomeOf } from './outcome';
import { summaryOf, type RunSummary } from './verdicts';

/** One test that `etcs mutate` has run. */
export interface Tried {
  /** The same in every project. */
  id: string;
  project: string;
  file: string;
  title: string;
  clauses: string[];
  run: RunSummary;
}

/** Appends a line of JSON as each test ends, so that the caller can follow a run. */
export default class TriedReporter implements Reporter {
  constructor(private readonly options: { outputFile: string }) {}

  printsToStdio(): boolean {
    return false;
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    let fileSuite = test.parent;
    while (fileSuite.type !== 'file' && fileSuite.parent) fileSuite = fileSuite.parent;
    const { file } = fileSuite.location ?? test.location;
    const outcome = outcomeOf(test, result);
    const tried: Tried = {
      id: JSON.stringify([file, ...test.titlePath().slice(3)]),
      project: test.parent.project()?.name ?? '',
      file,
      title: test.title,
      clauses: [...outcome.run.requirements],
      run: summaryOf(outcome),
    };
    fs.appendFileSync(this.options.outputFile, `${JSON.stringify(tried)}\n`);
  }
}

import fs from 'node:fs';
import type { TestCase, TestRun } from '@playwright/test/reporter';
import { inputsDiffer, judgeRun, keyOf, openCampaign } from '../src/campaign';
import { described, identityOf, inputsOf, unitFor } from './identity';

/** Leaves out the tests that this unit has passed, or that were settled by review, and that have not changed since. */
export function excludeSettled(folder: string, tests: readonly TestCase[], testRun: TestRun): void {
  if (!fs.existsSync(folder)) return;
  let count = 0;
  for (const unit of new Set(tests.flatMap((test) => unitFor(test) ?? []))) {
    const campaign = openCampaign(folder, () => unit);
    const runs = new Map(campaign.runs.map((run) => [run.key, run]));
    for (const test of tests.filter((each) => unitFor(each) === unit)) {
      const run = runs.get(keyOf(identityOf(described(test))));
      const inputs = run?.counted?.info?.provenance?.inputs;
      if (!run || !inputs || inputsDiffer(inputs, inputsOf(described(test)))) continue;
      if (!['passed', 'reviewed'].includes(judgeRun(campaign, run).standing)) continue;
      testRun.exclude(test);
      count++;
    }
  }
  console.error(`Resuming ${folder}: ${count} of ${tests.length} tests are done already.`);
}

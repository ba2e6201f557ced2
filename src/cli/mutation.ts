import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FAULTS } from '../../drivers/simulated';
import { verdictsReporter } from '../../fixtures/config';
import type { RunSummary } from '../../reporters/verdicts';
import type { MutateOptions } from './commands/mutate';
import { play, prepareSuite, requireFault, type Suite } from './suite';

interface Catch {
  title: string;
  source: string;
  step: RunSummary['steps'][number];
}

export async function mutate(paths: string[], options: MutateOptions): Promise<void> {
  const faults = options.fault?.map(requireFault) ?? FAULTS;
  const out = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-mutate-'));
  try {
    const suite = await prepareSuite(paths, out, options.bench);
    await requireGreen(suite, out);
    const results = [];
    for (const [index, { name, clause, description }] of faults.entries()) {
      const caughtBy = await catcherOf(name, suite, out);
      results.push({ name, clause, description, caught: caughtBy !== undefined, caughtBy });
      (options.json ? console.error : console.log)(`[${index + 1}/${faults.length}] ${name}: ${describe(caughtBy)}`);
    }
    const caught = results.filter((result) => result.caught).length;
    console.log(options.json ? JSON.stringify({ faults: results }) : `\n${caught} of ${faults.length} faults caught.`);
    process.exitCode = caught === faults.length ? 0 : 1;
  } finally {
    fs.rmSync(out, { recursive: true, force: true });
  }
}

function playWith(fault: string | undefined, suite: Suite, out: string, ...args: string[]): ReturnType<typeof play> {
  return play(
    { ...suite, bench: { ...suite.bench, fault } },
    {
      outputDir: path.join(out, 'results'),
      reporters: (verdicts) => [verdictsReporter(verdicts)],
      output: 'ignore',
      arguments: args,
    },
  );
}

/** A test that fails without a fault would seem to catch them all. */
async function requireGreen(suite: Suite, out: string): Promise<void> {
  console.error('Running the suite with no fault.');
  const { runs, clean } = await playWith(undefined, suite, out);
  if (clean) return;
  const red = runs.filter(({ verdict }) => verdict !== 'passed' && verdict !== 'skipped');
  const lines = red.map(({ source, title, verdict }) => `  ${verdict}: ${source} › ${title}`);
  throw new Error(['The suite must pass with no fault on. See why it does not with "etcs run".', ...lines].join('\n'));
}

/** Only a failed step catches a fault; a run that is merely inconclusive does not. */
async function catcherOf(fault: string, suite: Suite, out: string): Promise<Catch | undefined> {
  const quick = await playWith(fault, suite, out, '--max-failures=1');
  const found = firstCatch(quick.runs);
  return found ?? (quick.clean ? undefined : firstCatch((await playWith(fault, suite, out)).runs));
}

function firstCatch(runs: RunSummary[]): Catch | undefined {
  const run = runs.find(({ verdict }) => verdict === 'failed');
  const step = run?.steps.find(({ verdict }) => verdict === 'failed');
  return run && step && { title: run.title, source: run.source, step };
}

function describe(caught: Catch | undefined): string {
  if (!caught) return 'MISSED';
  const { number, title } = caught.step;
  return `caught by ${caught.source} › ${caught.title} › ${number === undefined ? '' : `step ${number}. `}${title}`;
}

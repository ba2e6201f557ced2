import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FAULTS } from '../../../drivers/simulated';
import type { Tried } from '../../../reporters/tried';
import type { RunSummary } from '../../../reporters/verdicts';
import type { MutateOptions } from '../commands/mutate';
import { corpusOptions } from '../corpus-options';
import { prepareSuite, requireFault } from '../suite';
import { UsageError } from '../usage';
import { suspectsAmong } from './suspects';
import { NO_FAULT, Trials } from './trials';

type Fault = (typeof FAULTS)[number];

interface Catch {
  title: string;
  source: string;
  step: RunSummary['steps'][number];
}

/** Which of a fault's likeliest tests each round tries. A failed test costs a new worker, so the first are small. */
const ROUNDS = [
  [0, 1],
  [1, 4],
  [4, 16],
  [16, 48],
] as const;

/** The faults that are decided so far. Each is printed once. */
class Score {
  readonly decided = new Map<string, Catch | undefined>();

  constructor(
    private readonly faults: readonly Fault[],
    private readonly print: (line: string) => void,
  ) {}

  get open(): Fault[] {
    return this.faults.filter(({ name }) => !this.decided.has(name));
  }

  decide(name: string, caught: Catch | undefined): void {
    if (this.decided.has(name)) return;
    this.decided.set(name, caught);
    this.print(`[${this.decided.size}/${this.faults.length}] ${name}: ${describe(caught)}`);
  }
}

export async function mutate(paths: string[], options: MutateOptions): Promise<void> {
  const faults = options.fault ? [...new Set(options.fault)].map(requireFault) : FAULTS;
  if (options.workers !== undefined && !/^[1-9]\d*%?$/.test(options.workers))
    throw new UsageError(`--workers: give a count or a percentage, not "${options.workers}".`);
  const score = new Score(faults, options.json ? console.error : console.log);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-mutate-'));
  try {
    const suite = await prepareSuite(paths, folder, options.bench, await corpusOptions(options));
    if (!suite.bench.unit.simulated)
      throw new UsageError(
        `Only the simulated on-board has faults, and the bench "${suite.bench.name}" has another unit. Give another --bench.`,
      );
    const trials = new Trials(suite, folder, options.workers ?? '100%');
    const suspects = suspectsAmong(await requireGreen(trials));
    for (const round of ROUNDS) await tryLikeliest(trials, score, (fault) => suspects(fault).slice(...round));
    for (const { name } of score.open) score.decide(name, await tryAll(trials, name));
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }

  const results = faults.map((fault) => {
    const caughtBy = score.decided.get(fault.name);
    return { ...fault, caught: caughtBy !== undefined, caughtBy };
  });
  const caught = results.filter((result) => result.caught).length;
  console.log(options.json ? JSON.stringify({ faults: results }) : `\n${caught} of ${faults.length} faults caught.`);
  process.exitCode = caught === faults.length ? 0 : 1;
}

/** A test that fails without a fault would seem to catch them all. Gives those that passed. */
async function requireGreen(trials: Trials): Promise<Tried[]> {
  console.error('Running the suite with no fault.');
  const { tried, clean } = await trials.run([{ fault: NO_FAULT }]);
  const passing = tried.filter(({ run }) => run.verdict === 'passed');
  const red = tried.filter(({ run }) => run.verdict !== 'passed' && run.verdict !== 'skipped');
  if (clean && red.length === 0 && passing.length > 0)
    return passing.sort((a, b) => a.file.localeCompare(b.file, 'en'));
  const lines = red.map(({ run }) => `  ${run.verdict}: ${run.source} › ${run.title}`);
  throw new Error(['The suite must pass with no fault on. See why it does not with "etcs run".', ...lines].join('\n'));
}

/** A test may fail only because those before it were left out. So the chosen ones also run with no fault, and must pass. */
async function tryLikeliest(trials: Trials, score: Score, choose: (fault: Fault) => Tried[]): Promise<void> {
  const chosen = score.open
    .map((fault) => ({ fault: fault.name, tests: choose(fault) }))
    .filter(({ tests }) => tests.length > 0);
  if (chosen.length === 0) return;
  const follow = (tried: Tried[]): void => {
    const sound = new Set(
      tried.filter(({ project, run }) => project === NO_FAULT && run.verdict === 'passed').map(({ id }) => id),
    );
    for (const { id, project, run } of tried) {
      const caught = sound.has(id) && catchIn(run);
      if (caught) score.decide(project, caught);
    }
  };
  await trials.run([{ fault: NO_FAULT, tests: chosen.flatMap(({ tests }) => tests) }, ...chosen], { follow });
}

/** A fault is missed only when every test has run against it. */
async function tryAll(trials: Trials, fault: string): Promise<Catch | undefined> {
  console.error(`Running the whole suite against ${fault}.`);
  const firstCatch = (tried: Tried[]): Catch | undefined => tried.map(({ run }) => catchIn(run)).find(Boolean);
  const quick = await trials.run([{ fault }], { stopAtFailure: true });
  return firstCatch(quick.tried) ?? (quick.clean ? undefined : firstCatch((await trials.run([{ fault }])).tried));
}

/** Only a failed step catches a fault; a run that is merely inconclusive does not. */
function catchIn({ title, source, verdict, steps }: RunSummary): Catch | undefined {
  const step = steps.find((each) => each.verdict === 'failed');
  return verdict === 'failed' && step ? { title, source, step } : undefined;
}

function describe(caught: Catch | undefined): string {
  if (!caught) return 'MISSED';
  const { number, title } = caught.step;
  return `caught by ${caught.source} › ${caught.title} › ${number === undefined ? '' : `step ${number}. `}${title}`;
}

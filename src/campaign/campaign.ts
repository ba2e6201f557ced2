import fs from 'node:fs';
import path from 'node:path';
import { RecordError, type Input } from '../record';
import { readAttempts, type Attempt } from './attempts';
import { readDownloads, type Download } from './download/store';
import { keyOf, unitKindOf, type RunIdentity, type UnitKind } from './identity';
import { filesIn, isEvidence, LAYOUT } from './layout';
import { entryOf, readManifest, type Entry } from './manifest';
import { readPlan, type Plan } from './plan';
import { readReviews, type StoredReview } from './reviews';
import { readDecisionRule, type DecisionRule } from './tolerances';

/** A test of the campaign. */
export interface CampaignRun {
  key: string;
  identity: RunIdentity;
  /** Oldest first. */
  attempts: Attempt[];
  /** The attempt that gives the result: the last, unless the test has changed since. */
  counted?: Attempt;
}

/** A results folder, with all but the records' content read. */
export interface Campaign {
  folder: string;
  /** At most one of each kind. They have tests of their own, and so may share a report. */
  units: Map<UnitKind, string>;
  /** Their names together. */
  unit?: string;
  /** Other units that the folder has attempts of, with their number. None of those counts. */
  setAside: Map<string, number>;
  runs: CampaignRun[];
  plans: Plan[];
  reviews: StoredReview[];
  downloads: Map<string, Download>;
  rule: DecisionRule;
  manifest: Map<string, Entry>;
  /** Evidence other than records that is lost, changed or unreadable. */
  damage: string[];
}

/** Opens the campaign of one unit: the one that `unit` picks among those there are, or else of those tested last. */
export function openCampaign(folder: string, unit?: (units: string[]) => string): Campaign {
  const manifest = new Map(readManifest(folder)?.files.map((entry) => [entry.file, entry]));
  const damaged = damagedFiles(folder, manifest);
  const damage = [...damaged].map(([file, how]) => `${file} was ${how}.`);
  const allPlans = filesIn(folder, LAYOUT.plans, '.jsonl').flatMap((file) => {
    try {
      return [readPlan(folder, file)];
    } catch (error) {
      if (!(error instanceof RecordError)) throw error;
      damage.push(error.message);
      return [];
    }
  });
  const all = readAttempts(folder, allPlans, manifest.keys());
  const dated = [...allPlans, ...all].sort((a, b) => Date.parse(b.started) - Date.parse(a.started));
  const units = [...new Set(dated.flatMap((each) => each.unit ?? []))];
  const kinds = new Map(all.flatMap(({ info, unit: name }) => (info ? [[name, unitKindOf(info)] as const] : [])));
  const kindOf = (name: string | undefined): UnitKind => kinds.get(name) ?? 'on-board';
  const chosen = new Map((unit ? [unit(units)] : units.toReversed()).map((name) => [kindOf(name), name]));
  const belongs = (each: { unit?: string }): boolean =>
    each.unit === undefined || each.unit === chosen.get(kindOf(each.unit));

  const attempts = all.filter(belongs);
  const used = new Set(attempts.map(({ plan }) => plan));
  const plans = allPlans.filter((plan) => belongs(plan) || used.has(plan));
  const others = all.filter((attempt) => !belongs(attempt));
  const setAside = new Map<string, number>();
  for (const { unit: other = '' } of others) setAside.set(other, (setAside.get(other) ?? 0) + 1);
  const ofOtherKind = new Set(others.flatMap((each) => (chosen.has(kindOf(each.unit)) ? [] : [each.key])));
  return {
    folder,
    units: chosen,
    unit: [...chosen.values()].sort().join(' and ') || undefined,
    setAside,
    runs: runsOf(plans, attempts).filter(({ key, attempts: own }) => own.length > 0 || !ofOtherKind.has(key)),
    plans,
    reviews: readReviews(folder).filter(({ file }) => !damaged.has(file)),
    downloads: readDownloads(folder, damaged),
    rule: readDecisionRule(folder),
    manifest,
    damage,
  };
}

function damagedFiles(folder: string, manifest: Map<string, Entry>): Map<string, string> {
  const damaged = new Map<string, string>();
  for (const { file, size, sha256 } of manifest.values()) {
    if (!isEvidence(file) || file.startsWith(`${LAYOUT.records}/`)) continue;
    const most = file.endsWith('.jsonl') ? size : undefined;
    if (!fs.existsSync(path.join(folder, file))) damaged.set(file, 'removed');
    else if (entryOf(folder, file, most).sha256 !== sha256) damaged.set(file, 'changed after it was stored');
  }
  return damaged;
}

/** Whether a file that a test is made from differs between the two. */
export function inputsDiffer(one: readonly Input[], other: readonly Input[]): boolean {
  // A generated test lies wherever the results went.
  const same = (a: Input, b: Input): boolean =>
    a.role === b.role && (a.role === 'test' || (!!a.file && a.file === b.file));
  return one.some((a) => other.some((b) => same(a, b) && a.sha256 !== b.sha256));
}

function runsOf(plans: readonly Plan[], attempts: readonly Attempt[]): CampaignRun[] {
  const runs = new Map<string, CampaignRun>();
  const planned = new Map<string, { started: string; inputs: Input[] }>();
  for (const { tests, started } of plans) {
    for (const { inputs, ...identity } of tests) {
      const key = keyOf(identity);
      runs.set(key, { key, identity, attempts: [] });
      planned.set(key, { started, inputs });
    }
  }
  for (const attempt of attempts) {
    const { key, info, file = key } = attempt;
    const run = runs.get(key) ?? {
      key,
      identity: info ?? { title: file, source: file, requirements: [] },
      attempts: [],
    };
    runs.set(key, run);
    run.attempts.push(attempt);
    const plan = planned.get(key);
    const outdated =
      plan && plan.started > attempt.started && inputsDiffer(plan.inputs, info?.provenance?.inputs ?? []);
    run.counted = outdated ? undefined : attempt;
  }
  for (const plan of plans) for (const key of sharedKeys(plan)) countWorst(runs.get(key)!, plan);
  return [...runs.values()];
}

function sharedKeys({ tests }: Plan): Set<string> {
  const seen = new Set<string>();
  return new Set(tests.map(keyOf).filter((key) => seen.size === seen.add(key).size));
}

/** Where tests of one plan cannot be told apart, as on two benches at once, the pass of one must not hide the other. */
function countWorst(run: CampaignRun, plan: Plan): void {
  if (run.counted?.plan !== plan) return;
  const attempts = run.attempts.filter((attempt) => attempt.plan === plan);
  const allRan = attempts.length >= plan.tests.filter((test) => keyOf(test) === run.key).length;
  run.counted = attempts.findLast(({ ending }) => ending?.verdict !== 'passed') ?? (allRan ? run.counted : undefined);
}

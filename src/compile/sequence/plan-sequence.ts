import type { TestSequence } from '../../import/sequence';
import { SYSTEM_VERSIONS, versionCode, type SystemVersion } from '../../language';
import type { StartOptions } from '../../presequence';
import type { CompileContext } from '../context';
import type { PlannedStep, PlannedTest } from '../plan';
import type { ScenarioFile } from '../scenario';
import type { Calls } from '../steps/calls';
import { featureTags } from '../steps/tags';
import type { Wording } from '../steps/wording';
import { Journey } from './journey';
import { legsOf } from './profile';
import { fittedChart, placeRows, type PlacedRow } from './route';
import { has, RowReader } from './rows';
import { scenarioFor } from './scenarios';
import { beginsCold, planStart } from './start';
import { readStartConditions } from './start-conditions';
import { StepPlanner } from './steps';

/** One test for a sequence, or one for each part that its scenario cuts it into. */
export function planSequence(
  sequence: TestSequence,
  context: CompileContext & { wording: Wording; calls: Calls },
): PlannedTest[] {
  const { name, place } = sequence;
  const { bench } = context;
  const { scenario, files } = scenarioFor(name, context.scenarios);
  const reader = new RowReader(sequence, scenario, context.wording, context.calls);
  const read = sequence.steps.map((_, index) => reader.read(index));

  const points = scenario.speedProfile ?? sequence.speedProfile ?? [];
  const placed = placeRows(
    read.flatMap(({ rows }) => rows),
    legsOf(points),
  );
  const chart = points.length > 0 ? fittedChart(points, placed) : undefined;
  const conditions = readStartConditions(
    sequence.start,
    bench,
    placed.some((row) => has(row, 'radio')),
  );
  const stated = versionInName(name) ?? conditions.version;
  const { systemVersion } = bench.unit;
  const lacking = stated && versionCode(stated) > versionCode(systemVersion);
  const skip = lacking
    ? `It is for system version ${stated}, and the unit supports ${systemVersion} at most.`
    : scenario.skip;

  const parts = partsOf(sequence, scenario);
  return parts.map(({ from, to, start }, index): PlannedTest => {
    const steps = read.slice(from, to).map(({ step }) => step);
    const own = new Set(steps);
    const rows = placed.filter(({ step }) => own.has(step));
    const cold = beginsCold(rows) && !start;
    const origin = rows[0] ? rows[0].at - (cold ? 0 : rows[0].way * runUp(rows[0])) : 0;
    const journey = new Journey(
      rows,
      scenario,
      bench,
      stated ?? systemVersion,
      origin,
      typeof chart === 'object' ? chart : undefined,
    );
    const options = cold ? undefined : { ...stateBefore(rows, index === 0 ? conditions : {}), ...start };
    const [setUp] = planStart(
      journey,
      index === 0 ? conditions : { lab: conditions.lab, open: [] },
      options,
      place,
    ) as [PlannedStep];
    if (typeof chart === 'string') setUp.warn('chart-against-steps', `the chart is not used, because ${chart}.`);
    if (index > 0) setUp.remark('correction', `The scenario cuts the sequence before step ${steps[0]?.number}.`);
    if (index === 0) requireSteps(sequence, scenario, setUp, files);
    new StepPlanner(journey, options?.session ?? /^L[23]$/.test(options?.level ?? '')).plan();

    const part = parts.length > 1 ? `steps ${steps[0]?.number} to ${steps.at(-1)?.number}` : undefined;
    const feature = /6-3_(\d{7})_/.exec(name)?.[1];
    return {
      title: part ? `${name}, ${part}` : name,
      tags: tagsOf(sequence, from, to, feature),
      facts: { sequence: name, part, feature, scenario: files, dictionary: context.dictionaryFiles },
      skip,
      steps: [setUp, ...steps],
    };
  });
}

function versionInName(name: string): SystemVersion | undefined {
  const [, x, y] = /_SV(\d)(\d)(?!\d)/i.exec(name) ?? [];
  return SYSTEM_VERSIONS.find((version) => version === `${x}.${y}`);
}

/** By the index of their steps. */
function partsOf(
  { steps }: TestSequence,
  { parts = [], start }: ScenarioFile,
): { from: number; to?: number; start?: Partial<StartOptions> }[] {
  const cuts = parts.map((part) => ({ ...part, from: steps.findIndex(({ number }) => number === part.from) }));
  const all = [{ from: 0, start }, ...cuts.filter(({ from }) => from >= 0).sort((a, b) => a.from - b.from)];
  return all.map((part, index) => ({ ...part, to: all[index + 1]?.from })).filter(({ from, to }) => from !== to);
}

/** A pre-sequence leaves the train standing. A test that begins on the move gets this many metres to gather speed. */
function runUp(first: PlacedRow): number {
  return has(first, 'balise', 'reach', 'standstill') ? 100 : 0;
}

function stateBefore(rows: PlacedRow[], stated: Partial<StartOptions>): Partial<StartOptions> {
  const [first] = rows;
  const { levels = [], modes = [] } = first?.source.before ?? {};
  return { level: levels[0] ?? stated.level ?? first?.state.level, mode: modes[0] ?? stated.mode ?? first?.state.mode };
}

function requireSteps({ steps }: TestSequence, scenario: ScenarioFile, setUp: PlannedStep, files: string[]): void {
  const named = [...Object.keys(scenario.steps ?? {}).map(Number), ...(scenario.parts ?? []).map(({ from }) => from)];
  const missing = named.filter((number) => !steps.some((step) => step.number === number));
  if (missing.length === 0) return;
  const cause = `it speaks of step ${missing.join(', ')}, which the sequence does not have. Is it written for another edition?`;
  setUp.defect(cause, { file: files.join(', '), at: '' }, 'scenario');
}

function tagsOf({ steps }: TestSequence, from: number, to: number | undefined, feature: string | undefined): string[] {
  const own = steps.slice(from, to);
  const features = [...(feature ? [Number(feature)] : []), ...own.flatMap(({ origin }) => origin?.feature ?? [])];
  const states = own.flatMap(({ before, after }) => [
    ...before.levels,
    ...after.levels,
    ...before.modes,
    ...after.modes,
  ]);
  return [...new Set([...[...new Set(features)].flatMap(featureTags), ...states.map((state) => `@${state}`)])];
}

import type { StepResult } from '../evaluate';
import type { Campaign, CampaignRun } from './campaign';
import { nameOf } from './identity';
import { judgeRun, type Judged, type Standing } from './judge';

/** A side is absent where that campaign lacks the run or the step. */
export interface StepChange {
  number?: number;
  title: string;
  before?: { verdict: string; reason?: string };
  after?: { verdict: string; reason?: string };
}

export interface RunChange {
  title: string;
  source: string;
  before?: Standing;
  after?: Standing;
  steps: StepChange[];
}

/** A step is known by its number, or else by its title and how often that has occurred. */
function stepsOf(judged: Judged | undefined): Map<string, StepResult> {
  const seen = new Map<string | number, number>();
  return new Map(
    judged?.result.steps.map((step) => {
      const name = step.number ?? step.title;
      seen.set(name, (seen.get(name) ?? 0) + 1);
      return [JSON.stringify([name, seen.get(name)]), step];
    }),
  );
}

function stepChanges(before: Judged, after: Judged): StepChange[] {
  const [earlier, later] = [stepsOf(before), stepsOf(after)];
  return [...new Set([...later.keys(), ...earlier.keys()])].flatMap((name) => {
    const [one, other] = [earlier.get(name), later.get(name)];
    if (one?.verdict === other?.verdict) return [];
    const side = (step: StepResult | undefined): StepChange['before'] =>
      step && { verdict: step.verdict, reason: step.reason };
    const { number, title } = (other ?? one)!;
    return [{ number, title, before: side(one), after: side(other) }];
  });
}

/** The runs whose standing, or the verdict of any step, differs between two campaigns. */
export function diffCampaigns(before: Campaign, after: Campaign): { compared: number; runs: RunChange[] } {
  const byKey = ({ runs }: Campaign): Map<string, CampaignRun> => new Map(runs.map((run) => [run.key, run]));
  const [earlier, later] = [byKey(before), byKey(after)];
  const all = [...new Map([...later, ...earlier]).values()];
  const runs = all.flatMap(({ key, identity }): RunChange[] => {
    const one = earlier.has(key) ? judgeRun(before, earlier.get(key)!) : undefined;
    const other = later.has(key) ? judgeRun(after, later.get(key)!) : undefined;
    const steps = one?.record && other?.record ? stepChanges(one, other) : [];
    if (one?.standing === other?.standing && steps.length === 0) return [];
    return [{ title: nameOf(identity), source: identity.source, before: one?.standing, after: other?.standing, steps }];
  });
  return { compared: all.length, runs };
}

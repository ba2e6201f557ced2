import type { Scenario } from '../../lab';
import type { CompileContext } from '../context';
import type { ScenarioFile } from '../scenario';

/** The later one wins, item by item of the train. */
export function mergedLab(...all: (Scenario | undefined)[]): Scenario {
  const train = Object.assign({}, ...all.map((lab) => lab?.train)) as object;
  return Object.assign({}, ...all, Object.keys(train).length > 0 && { train }) as Scenario;
}

/** All that apply to a sequence, as one. A file that gives its very name wins over one that gives a pattern. */
export function scenarioFor(
  name: string,
  all: CompileContext['scenarios'] = [],
): { scenario: ScenarioFile; files: string[] } {
  const namesOf = ({ scenario }: (typeof all)[number]): (string | RegExp)[] => [scenario.sequences].flat();
  const exact = all.filter((each) => namesOf(each).includes(name));
  const matching = all.filter((each) => namesOf(each).some((it) => typeof it !== 'string' && name.search(it) >= 0));
  const own = [...matching.filter((each) => !exact.includes(each)), ...exact];
  const scenario = own.reduce(
    (sum, { scenario: next }): ScenarioFile => ({
      ...sum,
      ...next,
      lab: mergedLab(sum.lab, next.lab),
      symbols: { ...sum.symbols, ...next.symbols },
      steps: { ...sum.steps, ...next.steps },
      covers: [...(sum.covers ?? []), ...(next.covers ?? [])],
    }),
    { format: 1, sequences: name } as ScenarioFile,
  );
  return { scenario, files: own.map(({ file }) => file) };
}

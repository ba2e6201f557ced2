import type { SourceConditions, TestCase } from '../../import/sequence';
import { LEVELS, MODES, type Level, type Mode } from '../../language';
import type { Output } from '../meaning';
import type { PlannedStep } from '../plan';
import type { Wording } from '../steps/wording';

/** The starting or end conditions of a test case, for one level and mode. */
export interface Conditions {
  levels?: Level[];
  modes?: Mode[];
  session?: boolean;
  linking?: { stored: boolean; groups?: string[]; open?: string };
  outputs: Output[];
  /** What was not understood. */
  open: string[];
}

type StateRow = SourceConditions['states'][number];

const NOT_RELEVANT = /^(not relevant|n\/a|-)?$/i;

export function readConditions(
  source: SourceConditions,
  run: { level: Level; mode: Mode },
  wording: Wording,
): Conditions {
  const conditions: Conditions = { outputs: [], open: [] };
  const applies = (comment: string): boolean => {
    const { only } = wording.comment(comment);
    return (only?.levels?.includes(run.level) ?? true) && (only?.modes?.includes(run.mode) ?? true);
  };
  for (const row of source.states) {
    if (NOT_RELEVANT.test(row.value) || !applies(row.description)) continue;
    const state = stateOf(row);
    if (state) Object.assign(conditions, state);
    else conditions.open.push(`"${row.name}: ${row.value}" (${row.place.at})`);
  }
  for (const { state, comment, place, interface: name } of source.interfaces) {
    if (NOT_RELEVANT.test(state) || !applies(comment)) continue;
    const read = wording.sentence(state, { interface: name });
    const meaning = 'meaning' in read && read.meaning.io === 'O' ? read.meaning : undefined;
    conditions.outputs.push(...(meaning?.outputs ?? []));
    const whole = meaning && !meaning.unobservable && meaning.placeholders.length === 0;
    if (!whole || wording.comment(comment, meaning).open.length > 0) conditions.open.push(`"${state}" (${place.at})`);
  }
  return conditions;
}

function stateOf({ name, value, description }: StateRow): Partial<Conditions> | undefined {
  const coded = <T>(names: readonly T[]): T[] | undefined => {
    const found = value
      .split('/')
      .map((code) => (/^\s*\d+\s*$/.test(code) ? names[Number(code)] : names.find((each) => each === code.trim())));
    return found.every((each) => each !== undefined) ? found : undefined;
  };
  const yes = /^(established|stored|valid)$/i.test(value);
  const no = /^not (established|stored|valid|available)$/i.test(value);
  if (/^(ERTMS\/ETCS )?mode$/i.test(name)) return coded(MODES) && { modes: coded(MODES) };
  if (/^(ERTMS\/ETCS )?level$/i.test(name)) return coded(LEVELS) && { levels: coded(LEVELS) };
  if (!yes && !no) return undefined;
  if (/^(radio )?communication session$/i.test(name)) return { session: yes };
  if (/^linking( information)?$/i.test(name))
    return { linking: yes ? { stored: true, ...linkedGroups(description) } : { stored: false } };
  return undefined;
}

function linkedGroups(description: string): { groups?: string[]; open?: string } {
  if (NOT_RELEVANT.test(description)) return {};
  const list = /^includes (BG\w+(?:(?:,| and) BG\w+)*)(?: only)?\.?$/i.exec(description)?.[1];
  return list ? { groups: list.split(/,? and |, /) } : { open: description };
}

/**
 * A case may apply to a mode that its own lists of modes leave out. Such a list, if it repeats the starting
 * conditions', is taken to include that mode.
 */
export function withRunMode(modes: Mode[], testCase: TestCase, mode: Mode, step: PlannedStep): Mode[] {
  const start = testCase.start.states.map((row) => stateOf(row)?.modes).find(Boolean);
  if (modes.includes(mode) || String(modes) !== String(start)) return modes;
  step.remark(
    'correction',
    `The case applies to ${mode}, which this list of modes lacks; it is taken to include ${mode}.`,
  );
  return [...modes, mode];
}

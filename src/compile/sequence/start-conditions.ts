import type { SourceConditions } from '../../import/sequence';
import type { Scenario } from '../../lab';
import { LEVELS, MODES, SYSTEM_VERSIONS, type Level, type Mode, type SystemVersion } from '../../language';
import type { BenchFacts } from '../../record/bench';
import { parseWhole, Refusal } from '../wording/parsing/parser';
import { keyOf } from '../wording/parsing/text';
import { level as levelName, mode as modeName } from '../wording/states';

/** What a sequence says of the unit and the bench before its first step. */
export interface StartConditions {
  /** Known to the unit, and so to be entered before a sequence that begins with the power off. */
  level?: Level;
  mode?: Mode;
  version?: SystemVersion;
  lab: Scenario;
  /** The rows that are not understood, or that this bench does not meet. */
  open: string[];
}

/** A unit that has stored nothing has these. The codes are those for "unknown" (SRS 7.5.1). */
const NOTHING_STORED = /^(unknown|none|not (relevant|stored|available)|n\/a|-|default( values)?|.*\(unknown\)|)$/i;
const UNKNOWN_CODES: Record<string, number> = { dlrbg: 32767, nidlrbg: 16777215, qdirlrbg: 2, qdirtrain: 2, qdlrbg: 2 };

type Reader = (value: string, bench: BenchFacts) => Partial<Omit<StartConditions, 'open'>> | undefined;

function named<T>(parser: Parameters<typeof parseWhole<T>>[0], codes: readonly T[], value: string): T | undefined {
  const [, code, gloss] = /^(\d+) ?d?(?: \(([^)]*)\).*)?$/.exec(value) ?? [];
  const read = parseWhole(parser, gloss ?? value.replace(/, (in)?valid$/i, ''));
  return read instanceof Refusal ? (gloss ? undefined : codes[Number(code)]) : read;
}

const INTERFACE_ITEMS: [RegExp, Scenario][] = [
  [/^service brake (command|interface) fitted$/i, { train: { serviceBrakeInterface: true } }],
  [
    /^(no service brake (command|interface)|service brake (command|interface) not fitted)$/i,
    { train: { serviceBrakeInterface: false } },
  ],
  [/^train data entered by the driver$/i, { trainDataFrom: 'driver' }],
  [/^train data (acquired )?from (an? )?(ERTMS\/ETCS )?external sources?$/i, { trainDataFrom: 'external' }],
];

const READERS: Record<string, Reader> = {
  level: (value) => ((level) => level && { level })(named(levelName, LEVELS, value)),
  mode: (value) => ((mode) => mode && { mode })(named(modeName, MODES, value)),
  systemversion: (value) => ((version) => version && { version })(SYSTEM_VERSIONS.find((it) => it === value)),
  // The tables and the driver's entries name the trackside again where it matters.
  trackside: (value) => (/^(NID_(C|RBC) ?=? ?\d+[,;]? ?)+$/.test(value) ? {} : undefined),
  antenna: (value, { unit }) =>
    Number(/^([\d.]+) ?m behind the front( end)?$/i.exec(value)?.[1]) === unit.antennaOffset ? {} : undefined,
  traininterface: (value) => {
    const items = value.split(/ ?[;,] ?/).map((item) => INTERFACE_ITEMS.find(([form]) => form.test(item))?.[1]);
    return items.includes(undefined) ? undefined : { lab: Object.assign({}, ...items) as Scenario };
  },
};

/** `usesRadio` is false for a sequence in which a stored RBC can play no part. */
export function readStartConditions(source: SourceConditions, bench: BenchFacts, usesRadio: boolean): StartConditions {
  const conditions: StartConditions = { lab: {}, open: [] };
  for (const { name, value } of source.states) {
    const key = keyOf(name).replace(/^ertmsetcs/, '');
    const unknown = NOTHING_STORED.test(value) || UNKNOWN_CODES[key] === Number(/^(\d+) ?d?$/.exec(value)?.[1]);
    if (unknown || (!usesRadio && /^rbc(id|phone)$/.test(key))) continue;
    const read = Object.hasOwn(READERS, key) ? READERS[key]!(value, bench) : undefined;
    if (read) Object.assign(conditions, read);
    else conditions.open.push(`${name}: ${value}`);
  }
  conditions.open.push(...source.interfaces.flatMap(({ state }) => (NOTHING_STORED.test(state) ? [] : state)));
  return conditions;
}

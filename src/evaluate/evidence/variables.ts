import {
  canonicalName,
  jruDefinition,
  metres,
  RECORDER_VERSIONS,
  variable,
  variablesOf,
  type Field,
} from '../../language';

/** A variable of a message, as conditions see it. */
export interface Variable {
  /** The same in every edition. */
  name: string;
  /** In metres for a distance that goes with a Q_SCALE, a whole text for X_TEXT, and else as coded. */
  value: number | bigint | string;
  metres?: boolean;
  /** The code of a standstill, whose value is 0. */
  coded?: number;
  /** What the value means, where it is no amount: "unknown", "none". */
  special?: string;
}

/** By the variable that counts their bytes. */
export const TEXTS: Readonly<Record<string, string>> = { L_TEXT: 'X_TEXT', L_CAPTION: 'X_CAPTION', L_VALUE: 'X_VALUE' };

const NONE = { 1023: 'none' };
const UNKNOWN = { 32767: 'unknown' };

/** Where Subset-027 has variables or codes of its own. */
// prettier-ignore
const RECORDER_SPECIALS: Readonly<Record<string, Readonly<Record<number, string>>>> = {
  V_TRAIN: { 1023: 'standstill' }, D_SR: {}, D_TARGET: { 32767: 'none' }, NID_ERRORBG: { 16383: 'unknown' },
  V_PERM: NONE, V_SBI: NONE, V_TARGET: NONE, V_RELEASE: NONE, V_LSSMA: NONE, V_SETSPEED: NONE, V_TARGETADVICESPEED: NONE,
  D_SOLR: UNKNOWN, L_DOUBTOVER_SOLR: UNKNOWN, L_DOUBTUNDER_SOLR: UNKNOWN, L_DOUBTOVER_LRBG: UNKNOWN, L_DOUBTUNDER_LRBG: UNKNOWN,
  D_MAXSFE_TO_START: { [-32768]: 'not relevant' },
};
const OTHER_SPECIALS: typeof RECORDER_SPECIALS = {
  V_TRAIN: { 127: 'standstill' },
  D_TEST_TO_START: { [-(2 ** 31)]: 'not relevant' },
};
const SCALED_IN_RECORDS = /^(D_LRBG|D_SOLR|L_DOUBT|D_M(AX|IN)S[FR]E)/;

function toVariable(name: string, value: Variable['value'], scale: number | undefined, recorder: boolean): Variable {
  if (typeof value !== 'number') return { name, value };
  const known = variable(name);
  const special = ((recorder ? RECORDER_SPECIALS : OTHER_SPECIALS)[name] ?? known?.special)?.[value];
  if (special === 'standstill') return { name, value: 0, coded: value };
  if (special) return { name, value, special };
  if (scale === undefined || !(recorder ? SCALED_IN_RECORDS.test(name) : known?.scaled)) return { name, value };
  const distance = metres(name, value, scale);
  return Number.isNaN(distance) ? { name, value, special: 'spare Q_SCALE' } : { name, value: distance, metres: true };
}

/** The fields of one header or packet. `recorder` is for those of a juridical record itself. */
export function toVariables(
  fields: readonly Field[],
  recorder = false,
  encoding: 'latin1' | 'utf8' = 'latin1',
): Variable[] {
  const variables: Variable[] = [];
  let scale: number | undefined;
  let text: { variable: Variable; bytes: number[] } | undefined;
  for (const [name, value] of fields) {
    if (name === text?.variable.name) {
      text.bytes.push(Number(value));
      text.variable.value = Buffer.from(text.bytes).toString(encoding);
      continue;
    }
    variables.push(toVariable(canonicalName(name), value, scale, recorder));
    if (name.startsWith('Q_SCALE')) scale = Number(value);
    if (!TEXTS[name]) continue;
    text = { variable: { name: TEXTS[name], value: '' }, bytes: [] };
    variables.push(text.variable);
  }
  return variables;
}

/** `NAME[i]` as its name and occurrence. */
export function parseName(given: string): [name: string, occurrence: number] {
  const indexed = given.endsWith(']') ? /^(.*)\[(\d+)\]$/.exec(given) : null;
  return indexed ? [canonicalName(indexed[1]!), Number(indexed[2])] : [canonicalName(given), 0];
}

export function variableOf(variables: readonly Variable[], given: string): Variable | undefined {
  const [name, occurrence] = parseName(given);
  let seen = 0;
  return variables.find((it) => it.name === name && seen++ === occurrence);
}

export function valueOf(variables: readonly Variable[], name: string): Variable['value'] | undefined {
  return variableOf(variables, name)?.value;
}

/** The general message is a header and nothing else. */
const HEADER = new Set(
  RECORDER_VERSIONS.flatMap((it) => variablesOf(jruDefinition(1, it)!.layout)).map(({ name }) => name),
);

export function isHeaderVariable(name: string): boolean {
  return HEADER.has(name);
}

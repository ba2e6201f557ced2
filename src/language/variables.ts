import { ADAPTOR, JRU, PACKETS, RADIO } from './catalogues';
import type { Catalogue } from './codec/frames';
import type { Layout } from './codec/layout';
import type { Field } from './codec/reader';
import { variablesOf } from './codec/walk';
import { canonicalName } from './names';
import { SYSTEM_VERSIONS, type SystemVersion } from './states';
import { DECIMAL_DIGITS, MEANINGS, type Meaning } from './tables/meanings';
import { LOOP_HEADER, TELEGRAM_HEADER } from './tables/track-packets';

/** A variable of SRS chapter 7, in one system version. */
export interface Variable extends Required<Meaning> {
  /** As that version names it. */
  name: string;
  bits: number;
  /** Whether it is a distance in the unit that Q_SCALE gives. */
  scaled: boolean;
}

const layoutsOf = (catalogues: Catalogue[]): Layout[] =>
  catalogues.flatMap(({ table }) => Object.values(table).map(({ layout }) => layout));

function srsLayouts(version: SystemVersion): Layout[] {
  return [TELEGRAM_HEADER, LOOP_HEADER, ...layoutsOf([PACKETS.track[version], PACKETS.train[version], RADIO[version]])];
}

function describeAll(version: SystemVersion): Map<string, Variable> {
  const entries = srsLayouts(version)
    .flatMap(variablesOf)
    .map(({ name, bits }): [string, Variable] => {
      const { special = {}, spare = [] } = MEANINGS[version][canonicalName(name)] ?? {};
      const scaled = /^[DL]_/.test(name) && bits >= 15 && name !== 'L_TRAININT';
      return [canonicalName(name), { name, bits, scaled, special, spare }];
    });
  return new Map(entries);
}

const described: Partial<Record<SystemVersion, Map<string, Variable>>> = {};

/** A variable by any of its names, if the version has it. */
export function variable(name: string, version: SystemVersion = '2.1'): Variable | undefined {
  return (described[version] ??= describeAll(version)).get(canonicalName(name));
}

let widths: Map<string, number[]> | undefined;

/** Every width that a name has in any version of the SRS, of Subset-027, or in a test message. Empty if it is unknown. */
export function widthsOf(name: string): readonly number[] {
  if (!widths) {
    widths = new Map();
    const layouts = new Set([...SYSTEM_VERSIONS.flatMap(srsLayouts), ...layoutsOf([...Object.values(JRU), ADAPTOR])]);
    for (const each of [...layouts].flatMap(variablesOf)) {
      const known = widths.get(canonicalName(each.name)) ?? [];
      if (!known.includes(each.bits)) widths.set(canonicalName(each.name), [...known, each.bits]);
    }
  }
  return widths.get(canonicalName(name)) ?? [];
}

export function isSpare(name: string, value: number | bigint, version: SystemVersion = '2.1'): boolean {
  if (DECIMAL_DIGITS.has(name) && /[a-e]/.test(value.toString(16))) return true;
  return MEANINGS[version][canonicalName(name)]?.spare?.some(([from, to]) => value >= from && value <= to) ?? false;
}

/** The fields of a telegram or radio message that hold a spare value, which makes it inconsistent (SRS 3.16.1.1). */
export function spareValues(fields: readonly Field[], version: SystemVersion): Field[] {
  return fields.filter(([name, value]) => typeof value !== 'string' && isSpare(name, value, version));
}

const DECIMETRES = [1, 10, 100];

/**
 * A distance in metres. The special value gives Infinity where it means "infinite" or "none", 0 where it means "now",
 * and NaN where it means "unknown", as a spare Q_SCALE does. D_REF may be given with its sign, or as its code.
 */
export function metres(name: string, value: number, Q_SCALE: number, version: SystemVersion = '2.1'): number {
  const sense = MEANINGS[version][name]?.special?.[value];
  if (sense) return { now: 0, unknown: NaN }[sense] ?? Infinity;
  if (variable(name, version)?.scaled === false) return value;
  const code = name === 'D_REF' ? (value << 16) >> 16 : value;
  return (code * (DECIMETRES[Q_SCALE] ?? NaN)) / 10;
}

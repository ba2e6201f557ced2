import { memoised } from './wording/memo';
import { numeral } from './wording/numerals';
import { Refusal } from './wording/parsing/parser';
import { oneLine } from './wording/parsing/text';
import { variableNamed } from './wording/vocabulary';

export type TableValue =
  /** As printed: a signed variable may be negative. A bigint only beyond 53 bits. */
  | { kind: 'number'; value: number | bigint }
  | { kind: 'alternatives'; values: number[] }
  /** Such as `BGa`, `N` or `t_train_0`. */
  | { kind: 'symbol'; symbol: string }
  /** "FINITE VALUE". */
  | { kind: 'any' }
  | { kind: 'text'; text: string }
  | { kind: 'error'; error: string };

const QUOTED = /^(?:"([^"]*)"|'([^']*)'|<([^<>]*)>)$/;

const unquoted = (text: string): string | undefined => QUOTED.exec(text)?.slice(1).join('');

/** X_TEXT has one character in a row, or the whole text. Two digits or more, or a suffix, make a character's code. */
function textValue(printed: string): TableValue | undefined {
  const trimmed = printed.trim() || printed.slice(0, 1);
  const text = /^["'“”‘’].+["'“”‘’]$/s.test(trimmed) ? trimmed.slice(1, -1) : trimmed;
  if (text.length === 1 && text.charCodeAt(0) < 256) return { kind: 'number', value: text.charCodeAt(0) };
  if (text !== trimmed) return { kind: 'text', text };
  return /^(\d|[\da-f]{2} ?h$|finite value$|$)/i.test(text) ? undefined : { kind: 'text', text };
}

/** The variable that a row names, without an index such as "_1" or "(k)". */
export const rowName = memoised(
  (printed): string =>
    (variableNamed(printed.trim()) ?? variableNamed(oneLine(printed).replace(/(_\d{1,2}| ?[([].*)$/, '')))?.name ??
    printed,
);

/** What the Value cell of a row in a telegram or message table says. Without `bits`, the language gives the width. */
export function tableValue(row: { name: string; bits?: number; value: string }): TableValue {
  const known = variableNamed(rowName(row.name));
  const variable = { name: known?.name ?? row.name, widths: row.bits ? [row.bits] : (known?.widths ?? []) };
  const asText = variable.name === 'X_TEXT' ? textValue(row.value) : undefined;
  if (asText) return asText;

  const text = oneLine(row.value.replace(/\([^()]*\)|\[[^[\]]*\]/g, ' '));
  if (!text) return { kind: 'error', error: `${row.name} has no value` };
  if (/^finite values?$/i.test(text)) return { kind: 'any' };
  const inner = unquoted(text)?.trim() ?? text;
  const numbers = inner.split('/').map((part) => numeral(part.trim(), variable));
  const refusal = numbers.find((number) => number instanceof Refusal);
  if (refusal) return { kind: 'error', error: refusal.reason };
  if (numbers.every((number) => number !== undefined)) {
    const values = numbers as (number | bigint)[];
    if (values.length === 1) return { kind: 'number', value: values[0] as number | bigint };
    if (values.every((value) => typeof value === 'number')) return { kind: 'alternatives', values };
  }
  if (/^[a-z]\w*$/i.test(inner) || (inner !== text && /^[a-z]/i.test(inner))) return { kind: 'symbol', symbol: inner };
  return { kind: 'error', error: `${row.name} = ${text} is no number, list of numbers, symbol or "FINITE VALUE"` };
}

import type { Condition } from '../../record/expectation';
import { numeral } from './numerals';
import { Refusal } from './parsing/parser';
import { excerpt } from './parsing/text';
import { isDecimalCoded, isText, variableNamed, type Variable } from './vocabulary';

/** What stands on the right of a constraint. */
export type Operand = { condition: Condition } | { symbol: string } | { variable: string };

const IN_WORDS: Record<string, Condition> = {
  changed: { relation: '<>', to: 'before' },
  updated: { relation: '<>', to: 'before' },
  unchanged: { relation: '=', to: 'before' },
  increased: { relation: '>', to: 'before' },
  decreased: { relation: '<', to: 'before' },
  'greater than zero': { min: 1 },
  'not zero': { not: 0 },
  zero: 0,
};

const inWords = (text: string): Condition | undefined =>
  Object.hasOwn(IN_WORDS, text.toLowerCase()) ? IN_WORDS[text.toLowerCase()] : undefined;

export const oneOf = (conditions: Condition[]): Condition =>
  conditions.length > 1 ? { oneOf: conditions } : conditions[0]!;

function bitTests(text: string, { name, widths }: Variable): Condition | Refusal {
  if (text.includes('/') && text.includes('&')) return new Refusal(`${excerpt(text)} is ambiguous: it mixes / and &`);
  const tests: Condition[] = [];
  for (const part of text.split(/[/&]/)) {
    const [, bit, is] = /^bit ?(\d+) ?= ?([01])$/i.exec(part.trim()) ?? [];
    if (!bit) return new Refusal(`${excerpt(part)} is no bit test such as Bit38=1`);
    if (Number(bit) < 1 || Number(bit) > Math.max(...widths)) return new Refusal(`${name} has no bit ${bit}`);
    tests.push({ bit: Number(bit), is: is === '1' ? 1 : 0 });
  }
  return text.includes('&') ? { allOf: tests } : oneOf(tests);
}

/**
 * A network identity or a running number may be written as it is dialled, which is coded left-aligned in BCD
 * (SRS 7.5.1.91.1, 92, 95), or as the decimal value of its field. The sentence does not say which.
 */
function readings(text: string, { name, widths }: Variable): string[] {
  const places = Math.max(...widths) / 4;
  const isDialled = isDecimalCoded(name) && /^\d+$/.test(text) && text.length <= places;
  return isDialled ? [`${text.padEnd(places, 'F')} h`, `${text} d`] : [text];
}

function numberOrMask(text: string, variable: Variable): Condition | Refusal | undefined {
  const mask = text.replaceAll(' ', '').toLowerCase();
  if (/^[01x]{2,}$/.test(mask) && mask.includes('x')) {
    if (variable.widths.includes(mask.length)) return { mask };
    return new Refusal(`the mask ${mask} does not have the ${variable.widths.join(' or ')} bits of ${variable.name}`);
  }
  const value = numeral(text, variable);
  return typeof value === 'bigint' ? String(value) : value;
}

function condition(text: string, variable: Variable): Condition | Refusal | undefined {
  if (inWords(text) !== undefined) return inWords(text);
  if (/^bit ?\d/i.test(text)) return bitTests(text, variable);
  const parts = text
    .split('/')
    .flatMap((part) => readings(part.trim(), variable))
    .map((part) => numberOrMask(part, variable));
  if (parts.includes(undefined)) return undefined;
  return parts.find((part) => part instanceof Refusal) ?? oneOf(parts as Condition[]);
}

/** `NAME` or `NAME[i]` as the language spells it, if it is a variable. */
export function occurrence(text: string): { key: string; variable: Variable } | undefined {
  const [, name, index] = /^(\w+) ?(?:\[ ?(\d+) ?\])?$/.exec(text) ?? [];
  const variable = name ? variableNamed(name) : undefined;
  return variable && { key: index ? `${variable.name}[${Number(index)}]` : variable.name, variable };
}

export function operand(text: string, variable: Variable): Operand | Refusal {
  const [, inQuotes, inSingleQuotes, inBrackets] = /^(?:"([^"]*)"|'([^']*)'|<([^<>]+)>)$/.exec(text) ?? [];
  const inner = (inQuotes ?? inSingleQuotes ?? inBrackets ?? text).trim();
  if (isText(variable.name) && inBrackets === undefined) return { condition: inner };
  const found = isText(variable.name) ? inWords(inner) : condition(inner, variable);
  if (found instanceof Refusal) return found;
  if (found !== undefined) return { condition: found };
  const other = inner === text ? occurrence(text) : undefined;
  if (other) return { variable: other.key };
  const isSymbol = inner === text ? /^(BG\w{1,2}|[A-Z][A-Z_]*\d+)$/.test(text) : /\p{L}/u.test(inner);
  return isSymbol ? { symbol: inner } : new Refusal(`${excerpt(text)} is no value for ${variable.name}`);
}

import type { Condition } from '../../record/expectation';
import type { Placeholder, Relation } from '../meaning';
import { occurrence, operand } from './constraint-value';
import { map, maybe, Refusal, type Parser } from './parsing/parser';
import { bracketed } from './parsing/terms';
import { excerpt } from './parsing/text';

export interface Constraints {
  conditions: Record<string, Condition>;
  placeholders: Placeholder[];
  relations: Relation[];
}

type Operator = Relation['relation'];

/** A semicolon parts constraints, and so does an ampersand or a comma before the next variable. */
const SEPARATOR = /(?:;|[&,](?= ?[A-Z]+_))(?=(?:[^"]*"[^"]*")*[^"]*$)/i;

function compared(operator: Operator, value: Condition): Condition | undefined {
  if (operator === '=') return value;
  if (operator === '<>') return { not: value };
  if (typeof value !== 'number') return undefined;
  return { '>': { min: value + 1 }, '>=': { min: value }, '<': { max: value - 1 }, '<=': { max: value } }[operator];
}

const bound = (condition: Condition | undefined): string =>
  typeof condition === 'object' && ('min' in condition || 'max' in condition) ? Object.keys(condition).join() : '';

/** A lower and an upper bound make one range. Any other repeat of a name speaks of its next occurrence. */
function add({ conditions }: Constraints, key: string, condition: Condition): Refusal | undefined {
  const earlier = conditions[key];
  if (bound(earlier) + bound(condition) === 'minmax' || bound(earlier) + bound(condition) === 'maxmin') {
    conditions[key] = { ...(earlier as object), ...(condition as object) };
    return undefined;
  }
  if (earlier !== undefined && key.includes('[')) return new Refusal(`${key} is given twice`);
  let free = key;
  for (let i = 1; free in conditions; i += 1) free = `${key}[${i}]`;
  conditions[free] = condition;
  return undefined;
}

function constrain(all: Constraints, text: string): Refusal | undefined {
  const [, left = text, operator, right] = /^([^=<>]+)(<>|<=|>=|[=<>])(.*)$/.exec(text) ?? [];
  const subject = occurrence(left.trim());
  if (!subject) return new Refusal(`${excerpt(left.trim())} is not a known variable`);
  if (right === undefined) return undefined;
  const { key, variable } = subject;
  const relation = operator as Operator;
  const value = operand(right.trim(), variable);
  if (value instanceof Refusal) return value;
  if ('condition' in value) {
    const condition = compared(relation, value.condition);
    return condition === undefined
      ? new Refusal(`${excerpt(text)} compares with no single number`)
      : add(all, key, condition);
  }
  if ('variable' in value) all.relations.push({ left: key, relation, right: value.variable });
  else if (relation === '=') all.placeholders.push({ variable: key, symbol: value.symbol });
  else all.relations.push({ left: key, relation, right: `<${value.symbol}>` });
  return undefined;
}

/** Reads a list such as `N_TOTAL=1; NID_BG=<BGa>; V_EMA>0`. A name alone constrains nothing. */
export function readConstraints(text: string | undefined): Constraints | Refusal {
  const all: Constraints = { conditions: {}, placeholders: [], relations: [] };
  for (const part of text?.split(SEPARATOR) ?? []) {
    const refusal = constrain(all, part.trim());
    if (refusal) return refusal;
  }
  return all;
}

/** Constraints in brackets, or none. */
export const constraints: Parser<Constraints> = map(maybe(bracketed), readConstraints);

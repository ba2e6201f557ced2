import type { Condition } from '../../record/expectation';
import type { Relation } from '../meaning';

/** Whether a value meets a condition. One that compares with a record is never met by a value to be sent. */
export function meets(value: number, condition: Condition): boolean {
  if (typeof condition !== 'object') return String(value) === String(condition);
  if ('oneOf' in condition) return condition.oneOf.some((each) => meets(value, each));
  if ('allOf' in condition) return condition.allOf.every((each) => meets(value, each));
  if ('not' in condition) return !meets(value, condition.not);
  if ('bit' in condition) return Math.floor(value / 2 ** (condition.bit - 1)) % 2 === condition.is;
  if ('mask' in condition)
    return new RegExp(`^0*${condition.mask.replace(/[^01]/g, '.')}$`).test(
      value.toString(2).padStart(condition.mask.length, '0'),
    );
  if ('relation' in condition) return false;
  return value >= (condition.min ?? -Infinity) && value <= (condition.max ?? Infinity);
}

/** A value that meets all the conditions: the preferred one, else one that they name, else the lowest. */
export function choose(conditions: Condition[], preferred: number, bits: number): number | undefined {
  const all = { allOf: conditions };
  const named = [preferred, ...namedIn(all)].find((value) => meets(value, all));
  if (named !== undefined) return named;
  for (let value = 0; value < 2 ** Math.min(bits, 16); value++) if (meets(value, all)) return value;
  return undefined;
}

function namedIn(condition: Condition): number[] {
  if (typeof condition !== 'object') return typeof condition === 'number' ? [condition] : [];
  if ('oneOf' in condition) return condition.oneOf.flatMap(namedIn);
  if ('allOf' in condition) return condition.allOf.flatMap(namedIn);
  return 'min' in condition || 'max' in condition ? [condition.min ?? [], condition.max ?? []].flat() : [];
}

export function related(left: number | undefined, relation: Relation['relation'], right: number | undefined): boolean {
  if (left === undefined || right === undefined) return false;
  const conditions = {
    '=': right,
    '<>': { not: right },
    '<': { max: right - 1 },
    '<=': { max: right },
    '>': { min: right + 1 },
    '>=': { min: right },
  };
  return meets(left, conditions[relation]);
}

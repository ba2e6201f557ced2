import type { Condition } from '../../record';
import type { Variable } from '../evidence/variables';

type Relation = Extract<Condition, { relation: unknown }>;

/** The value that a relation compares with. */
export type Reference = (to: Relation['to']) => Variable | undefined;

function equals({ value, coded }: Variable, wanted: Variable['value']): boolean {
  return value === wanted || coded === wanted || (typeof value !== typeof wanted && String(value) === String(wanted));
}

function amount({ value, special }: Variable): number | bigint | undefined {
  return special || typeof value === 'string' ? undefined : value;
}

function bitOf({ value }: Variable, bit: number): number | undefined {
  if (typeof value !== 'bigint' && !Number.isInteger(value)) return undefined;
  return Number((BigInt(value) >> BigInt(bit - 1)) & 1n);
}

/** The bits that a mask fixes, each with its value. */
export function maskBits(mask: string): [bit: number, is: number][] {
  return [...mask].flatMap((digit, place) => (/[01]/.test(digit) ? [[mask.length - place, Number(digit)]] : []));
}

function relates(variable: Variable, relation: Relation['relation'], other: Variable | undefined): boolean | undefined {
  if (!other) return undefined;
  if (relation === '=' || relation === '<>') return equals(variable, other.value) === (relation === '=');
  const [one, two] = [amount(variable), amount(other)];
  if (one === undefined || two === undefined) return undefined;
  return relation === '<' ? one < two : one > two;
}

/** Undefined where the question has no answer, such as a range for "unknown": its opposite then has none either. */
function answer(condition: Condition, variable: Variable, reference: Reference): boolean | undefined {
  if (typeof condition !== 'object') return equals(variable, condition);
  if ('oneOf' in condition || 'allOf' in condition) {
    const [parts, decisive] = 'oneOf' in condition ? [condition.oneOf, true] : [condition.allOf, false];
    const answers = parts.map((part) => answer(part, variable, reference));
    if (answers.includes(decisive)) return decisive;
    return answers.includes(undefined) ? undefined : !decisive;
  }
  if ('not' in condition) {
    const opposite = answer(condition.not, variable, reference);
    return opposite === undefined ? undefined : !opposite;
  }
  if ('bit' in condition) return bitOf(variable, condition.bit) === condition.is;
  if ('mask' in condition) return maskBits(condition.mask).every(([bit, is]) => bitOf(variable, bit) === is);
  if ('relation' in condition) return relates(variable, condition.relation, reference(condition.to));
  const value = amount(variable);
  return value === undefined
    ? undefined
    : value >= (condition.min ?? -Infinity) && value <= (condition.max ?? Infinity);
}

/** A variable that is absent meets no condition. */
export function meets(condition: Condition, variable: Variable | undefined, reference: Reference): boolean {
  return variable !== undefined && answer(condition, variable, reference) === true;
}

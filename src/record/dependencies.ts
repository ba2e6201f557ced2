import type { Condition, Conditions, Expectation, Observable } from './expectation';

/** A condition that is made of no others. */
export type SimpleCondition = Exclude<Condition, { oneOf: unknown } | { allOf: unknown } | { not: unknown }>;

/** One simple condition of an observable. */
export interface Term {
  name: string;
  /** It is about the telegram or radio message, and not about a juridical record as a whole. */
  carried: boolean;
  condition: SimpleCondition;
}

function simpleParts(condition: Condition): SimpleCondition[] {
  if (typeof condition !== 'object') return [condition];
  if ('oneOf' in condition) return condition.oneOf.flatMap(simpleParts);
  if ('allOf' in condition) return condition.allOf.flatMap(simpleParts);
  return 'not' in condition ? simpleParts(condition.not) : [condition];
}

function termsIn(conditions: Conditions | undefined, carried: boolean): Term[] {
  return Object.entries(conditions ?? {}).flatMap(([name, whole]) =>
    simpleParts(whole).map((condition) => ({ name, carried, condition })),
  );
}

export function termsOf(observable: Observable): Term[] {
  switch (observable.kind) {
    case 'jru': {
      const { fields, packets = [] } = observable.carries ?? {};
      return [...termsIn(observable.fields, false), ...[fields, ...packets].flatMap((part) => termsIn(part, true))];
    }
    case 'radio':
      return [observable.fields, ...(observable.packets ?? [])].flatMap((part) => termsIn(part, true));
    case 'stm':
      return termsIn(observable.packet, true);
    case 'fffis':
    case 'cmd':
    case 'tiu-message':
      return termsIn(observable.fields, false);
    case 'dmi': {
      const compound = Object.entries(observable.shows).filter(([, v]) => typeof v === 'object' && !Array.isArray(v));
      return termsIn(Object.fromEntries(compound), false);
    }
    default:
      return [];
  }
}

/** The expectations without whose matches this one has no window, or nothing to compare with. */
export function anchorsOf({ window, observable }: Expectation): number[] {
  const targets = termsOf(observable).map(({ condition }) =>
    typeof condition === 'object' && 'relation' in condition ? condition.to : 'before',
  );
  return [window.from, window.to, ...targets].flatMap((it) => (it !== 'before' && 'match' in it ? [it.match] : []));
}

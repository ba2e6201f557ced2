import { termsOf, type Expectation, type Term } from '../../record';
import type { Evidence } from '../evidence/evidence';
import type { Point } from '../evidence/series';
import { isHeaderVariable, type Variable } from '../evidence/variables';
import { lookUp, type References } from '../match/content';
import { shownFor } from '../match/display';
import { isEvent } from '../match/sharing';
import { outputsOf } from './sources';
import type { MatchOf } from './window';

type Target = 'before' | { match: number };
export type Relation = Term & { to: Target };

export function relationsOf({ observable }: Expectation): Relation[] {
  return termsOf(observable).flatMap((term) =>
    typeof term.condition === 'object' && 'relation' in term.condition ? [{ ...term, to: term.condition.to }] : [],
  );
}

function displayed({ display }: Evidence, name: string, point: Point): Variable | undefined {
  const sample = display.items[display.countBefore(point) - 1];
  const [value] = sample && /^[a-z]/.test(name) ? shownFor(name as 'speed', sample.value) : [];
  return value === undefined ? undefined : { name, value };
}

function valueBefore(evidence: Evidence, { observable }: Expectation, term: Term, from: Point): Variable | undefined {
  if (!isEvent(observable)) return displayed(evidence, term.name, from);
  const inEveryRecord = observable.kind === 'jru' && !term.carried && isHeaderVariable(term.name);
  const outputs = outputsOf(evidence, inEveryRecord ? { kind: 'jru', message: 'any' } : observable);
  for (let position = outputs.countBefore(from) - 1; position >= 0; position--) {
    const variable = lookUp(evidence.decode(outputs.items[position]!.entry), term);
    if (variable) return variable;
  }
  return undefined;
}

function valueInEntry(evidence: Evidence, term: Term, index = -1): Variable | undefined {
  const entry = evidence.record.log[index];
  if (entry?.kind === 'display') return displayed(evidence, term.name, { time: entry.time, index: index + 1 });
  return entry?.kind === 'adaptor' || entry?.kind === 'radio' || entry?.kind === 'fffis'
    ? lookUp(evidence.decode(entry), term)
    : undefined;
}

/** The value that each relation compares with. */
export function referredValues(
  evidence: Evidence,
  expectation: Expectation,
  relations: readonly Relation[],
  from: Point,
  matchOf: MatchOf,
): (Variable | undefined)[] {
  return relations.map((relation) =>
    relation.to === 'before'
      ? valueBefore(evidence, expectation, relation, from)
      : valueInEntry(evidence, relation, matchOf(relation.to.match)?.index),
  );
}

const matchIn = (target: Target): number => (target === 'before' ? -1 : target.match);

export function referencesTo(relations: readonly Relation[], values: readonly (Variable | undefined)[]): References {
  return ({ name, carried }) =>
    (to) =>
      values[relations.findIndex((it) => it.name === name && it.carried === carried && matchIn(it.to) === matchIn(to))];
}

import type { DmiPattern, Observable } from '../../record/expectation';
import type { Input, Output, Placeholder, Relation } from '../meaning';
import { Refusal } from './parsing/parser';

/** What one rule of the grammar has read: a step's description is one clause or several. */
export interface Clause {
  interface: string;
  inputs?: Input[];
  outputs?: Output[];
  /** What NOT asks for, where that is not simply the absence of the one output. */
  opposite?: Output[];
  negated?: boolean;
  unobservable?: string;
  checkInComment?: boolean;
  placeholders?: Placeholder[];
  relations?: Relation[];
}

export const applies = (on: string, ...inputs: Input[]): Clause => ({ interface: on, inputs });

export const unavailable = (on: string, needs: string): Clause =>
  applies(on, { kind: 'unavailable', interface: on, needs });

export const expects = (on: string, observable: Observable): Clause => ({ interface: on, outputs: [{ observable }] });

export const shows = (pattern: DmiPattern): Clause => expects('DMI', { kind: 'dmi', shows: pattern });

export const unobservable = (on: string, what: string): Clause => ({ interface: on, outputs: [], unobservable: what });

/** The same clause, with something added to each output. */
export const adjusted = (clause: Clause, change: Omit<Output, 'observable'>): Clause => ({
  ...clause,
  outputs: clause.outputs?.map((output) => ({ ...output, ...change })),
});

/** The state held, and ends. Its opposite is that the state lasts, which is more than that it is seen once. */
export const ended = (clause: Clause): Clause => ({
  ...adjusted(clause, { negated: true, holds: 'begins' }),
  opposite: adjusted(clause, { holds: 'throughout' }).outputs,
});

export function negate(clause: Clause): Clause | Refusal {
  const { inputs, outputs = [], opposite, negated } = clause;
  if (inputs) return new Refusal('NOT stands before an input');
  if (negated) return new Refusal('the sentence is negated twice');
  if (opposite) return { ...clause, outputs: opposite, negated: true };
  if (outputs.length > 1) return new Refusal('NOT is ambiguous before a sentence that expects several things');
  if (outputs[0]?.negated || outputs[0]?.holds) return new Refusal('NOT is ambiguous before this sentence');
  return { ...adjusted(clause, { negated: true }), negated: true };
}

/** A list of one as that one: a choice is written as a list only where there is something to choose. */
export const oneOrAny = <T>(items: readonly T[]): T | readonly T[] => (items.length === 1 ? (items[0] as T) : items);

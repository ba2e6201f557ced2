import type { Condition, Conditions, Content, EventObservable, Term } from '../../record';
import type { Decoded, MessageEntry } from '../evidence/decode';
import { isAddressedTo } from '../evidence/stm';
import { variableOf, type Variable } from '../evidence/variables';
import { distinctChoices } from './bipartite';
import { meets, type Reference } from './conditions';

/** For each variable of an observable, what its relations compare with. */
export type References = (term: Omit<Term, 'condition'>) => Reference;

/** A condition that a message does not meet, and what it has instead. */
export interface Difference {
  name: string;
  condition: Condition;
  seen: Variable | undefined;
}

/** A name that a juridical record lacks is sought in what it carries. */
export function lookUp({ own, carried }: Decoded, term: Omit<Term, 'condition'>): Variable | undefined {
  return (term.carried ? undefined : variableOf(own, term.name)) ?? variableOf(carried, term.name);
}

function unmet(
  conditions: Conditions | undefined,
  carried: boolean,
  find: (name: string) => Variable | undefined,
  references: References,
): Difference[] {
  const found: Difference[] = [];
  for (const [name, condition] of Object.entries(conditions ?? {})) {
    const seen = find(name);
    if (!meets(condition, seen, references({ name, carried }))) found.push({ name, condition, seen });
  }
  return found;
}

const weight = (differences: Difference[]): number =>
  differences.length + (differences.some(({ name }) => name === 'NID_PACKET') ? 1000 : 0);

function packetDifferences(wanted: readonly Conditions[], { packets }: Decoded, references: References): Difference[] {
  const table = wanted.map((conditions) =>
    packets.map((packet) => unmet(conditions, true, (name) => variableOf(packet, name), references)),
  );
  const chosen = distinctChoices(table.map((row) => row.flatMap((found, packet) => (found.length ? [] : [packet]))));
  return table.flatMap((row, position) => {
    if (chosen[position] !== undefined) return [];
    const [nearest] = row.filter((_, packet) => !chosen.includes(packet)).sort((a, b) => weight(a) - weight(b));
    if (nearest && !nearest.some(({ name }) => name === 'NID_PACKET')) return nearest;
    return [{ name: 'NID_PACKET', condition: wanted[position]?.NID_PACKET ?? {}, seen: undefined }];
  });
}

function contentDifferences({ fields, packets }: Content, decoded: Decoded, references: References): Difference[] {
  const inFields = unmet(fields, true, (name) => variableOf(decoded.carried, name), references);
  return packets ? [...inFields, ...packetDifferences(packets, decoded, references)] : inFields;
}

function other(name: string, condition: Condition, value: number | string): Difference {
  return { name, condition, seen: { name, value } };
}

/** What keeps a message of the right kind from being the observable. */
export function differencesOf(
  observable: EventObservable,
  entry: MessageEntry,
  decoded: Decoded,
  references: References,
): Difference[] {
  if (observable.kind === 'stm') {
    const found = observable.packet ? packetDifferences([observable.packet], decoded, references) : [];
    if (entry.kind !== 'stm') return found;
    if (!isAddressedTo(entry, observable.stm)) found.push(other('NID_STM', observable.stm, entry.stm));
    if (entry.function !== observable.function) found.push(other('function', observable.function, entry.function));
    return found;
  }
  if (observable.kind === 'radio') {
    const found = contentDifferences(observable, decoded, references);
    if (entry.kind !== 'radio' || observable.peer === undefined || observable.peer === entry.peer) return found;
    return [other('peer', observable.peer, entry.peer), ...found];
  }
  const found = unmet(observable.fields, false, (name) => lookUp(decoded, { name, carried: false }), references);
  const carries = observable.kind === 'jru' && observable.carries;
  return carries ? [...found, ...contentDifferences(carries, decoded, references)] : found;
}

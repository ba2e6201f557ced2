import type { Characters, Choice, Definition, Group, Id, Length, List, Tail, Text, Wide } from './layout';

/**
 * The value that a layout describes: a union with one member for each combination of its qualifiers.
 * `Carried` gives the type of each kind of message that it may end with.
 */
export type Value<L, Carried = unknown> = Flat<Plain<L, Carried> & Chosen<L>>;

/** The values of a table's entries, each with its number in the variable `Name`. */
export type ValueOfTable<Name extends string, T> = {
  [N in keyof T]: T[N] extends Definition<infer L> ? Numbered<Name, N, L> : never;
}[keyof T];

type Numbered<Name extends string, N, L> = Flat<{ [_ in Name]: N } & Plain<L> & Chosen<L>>;

export type Flat<T> = T extends unknown ? { [K in keyof T]: T[K] } : never;

type Plain<L, Carried = unknown> = {
  [K in keyof L as L[K] extends Id | Length | { kind: 'choice' } ? never : K]: ValueOfItem<L[K], Carried>;
};

// prettier-ignore
type ValueOfItem<I, Carried> =
  I extends number ? number
  : I extends Wide ? bigint
  : I extends Text | Characters | Tail<'digits'> ? string
  : I extends Tail<'bytes'> ? Uint8Array
  : I extends List<infer L> ? readonly Value<L>[]
  : I extends Group<infer L> ? Value<L>
  : I extends Tail<infer F> ? Carried[F & keyof Carried]
  : number;

/** The intersection of the variants of every qualifier. Parameters are inferred as an intersection. */
type Chosen<L> = {
  [K in keyof L]: L[K] extends Choice<infer B, infer C, infer O> ? (variants: Variants<K, B, C, O>) => void : never;
}[keyof L] extends (variants: infer All) => void
  ? All
  : never;

type Variants<K extends PropertyKey, B, C, O, All = Keys<Value<O>> | { [N in keyof C]: Keys<Value<C[N]>> }[keyof C]> =
  { [N in keyof C]: Variant<K, N, Value<C[N]>, All> }[keyof C] | Variant<K, Exclude<Codes<B>, keyof C>, Value<O>, All>;

/** The variables of the other variants are declared absent, so that they can be read without narrowing first. */
type Variant<K extends PropertyKey, Code, V, All> = [Code] extends [never]
  ? never
  : { [_ in K]: Code } & V & { [_ in Exclude<All, Keys<V>> & string]?: undefined };

type Keys<T> = T extends unknown ? keyof T : never;

// prettier-ignore
type Codes<Bits> =
  Bits extends 1 ? 0 | 1
  : Bits extends 2 ? 0 | 1 | 2 | 3
  : Bits extends 3 ? 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7
  : Bits extends 4 ? 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15
  : number;

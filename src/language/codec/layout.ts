/**
 * The notation of the tables. A layout is an object whose keys stand in the order of transmission. A key in capitals is
 * a variable, and a bare number is its width in bits. Other keys name a list or a group.
 */
export type Layout = { readonly [key: string]: Item };
export type Item = number | Id | Length | Signed | Wide | Text | Characters | Tail | Choice | List | Group;

/** A packet or a message. */
export interface Definition<L = Layout> {
  readonly title: string;
  readonly layout: L;
}
export type Table = { readonly [id: number]: Definition };

export const define = <L extends Layout>(title: string, layout: L): Definition<L> => ({ title, layout });

/** The number that opens a packet or message, and chooses its layout. */
export type Id = { kind: 'id'; bits: 8 };
export const id: Id = { kind: 'id', bits: 8 };

/** The length of the whole packet or message, in units of 1 or 8 bits. It is computed, and is no part of the value. */
export type Length = { kind: 'length'; bits: number; unit: 1 | 8 };
export const lengthInBits = (bits: number): Length => ({ kind: 'length', bits, unit: 1 });
export const lengthInBytes = (bits: number): Length => ({ kind: 'length', bits, unit: 8 });

/** Two's complement. The value has its sign; `listed` says whether the list of fields shows it, or the bare code. */
export type Signed = { kind: 'signed'; bits: number; listed: 'with sign' | 'as code' };
export const signed = (bits: number, listed: Signed['listed'] = 'with sign'): Signed => ({
  kind: 'signed',
  bits,
  listed,
});

/** More bits than a number holds: the value is a bigint. */
export type Wide = { kind: 'wide'; bits: number };
export const wide = (bits: number): Wide => ({ kind: 'wide', bits });

/** A counter of `size` bits, then that many bytes: the value is a string. The SRS has ISO 8859-1, Subset-058 UTF-8. */
export type Text = { kind: 'text'; counter: string; size: number; encoding: 'latin1' | 'utf8' };
export const text: Text = { kind: 'text', counter: 'L_TEXT', size: 8, encoding: 'latin1' };
export const utf8 = (counter: string, size: number): Text => ({ kind: 'text', counter, size, encoding: 'utf8' });

/** A string in a fixed number of characters, filled with zeros. */
export type Characters = { kind: 'characters'; count: number };
export const characters = (count: number): Characters => ({ kind: 'characters', count });

/** All that is left of the packet or message: as binary digits, as whole bytes, or as a message that it carries. */
export type TailForm = 'digits' | 'bytes' | 'telegram' | 'loop' | 'radio';
export type Tail<F = TailForm> = { kind: 'tail'; form: F };
export const tail = <F extends TailForm>(form: F): Tail<F> => ({ kind: 'tail', form });

/** A qualifier, and the variables that follow it for each of its values. They join the qualifier's own object. */
export interface Choice<B = number, C = { readonly [code: number]: Layout }, O = Layout> {
  kind: 'choice';
  bits: B;
  cases: C;
  otherwise: O;
}
export type Nothing = Record<never, never>;

export function choice<B extends number, C extends Choice['cases'], O extends Layout = Nothing>(
  bits: B,
  cases: C,
  otherwise = {} as O,
): Choice<B, C, NoInfer<O>> {
  return { kind: 'choice', bits, cases, otherwise };
}

/** A one-bit qualifier whose variables follow when it is 1. */
export const flag = <L extends Layout>(layout: L): Choice<1, { 1: L }, Nothing> => choice(1, { 1: layout });

/**
 * An array. `counted`: the counter, then the entries. `first apart`: one entry, the counter, then the others.
 * `never empty`: as `counted`, where 0 stands for the highest count. `fixed`: `size` entries and no counter.
 * `to the end`: no counter, and as many entries of `size` bits as the packet's length leaves room for.
 */
export interface List<L = Layout> {
  kind: 'list';
  form: 'counted' | 'first apart' | 'never empty' | 'fixed' | 'to the end';
  entry: L;
  counter: string;
  /** The width of the counter, or the number of entries of a fixed list. */
  size: number;
}

export function list<L extends Layout>(entry: L, counter = 'N_ITER', size = 5): List<L> {
  return { kind: 'list', form: 'counted', entry, counter, size };
}
export const oneOrMore = <L extends Layout>(entry: L): List<L> => ({ ...list(entry), form: 'first apart' });
export const times = <L extends Layout>(size: number, entry: L): List<L> => ({
  ...list(entry, '', size),
  form: 'fixed',
});
export const toTheEnd = <L extends Record<string, number>>(entry: L): List<L> => ({
  ...list(
    entry,
    '',
    Object.values(entry).reduce((sum, bits) => sum + bits),
  ),
  form: 'to the end',
});

/** A nested object, for variables whose names are already taken at their level. */
export type Group<L = Layout> = { kind: 'group'; layout: L };
export const group = <L extends Layout>(layout: L): Group<L> => ({ kind: 'group', layout });

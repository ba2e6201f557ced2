import type { Item, Layout, List } from './layout';
import type { Values } from './read';

/** A variable at its place in a layout. */
export interface Slot {
  name: string;
  /** 0 for data of any length. */
  bits: number;
  /** An `id` and a `length` follow from the rest. A `counter` or `qualifier` decides which slots come next. */
  role: 'id' | 'length' | 'counter' | 'qualifier' | 'value' | 'data';
  /** The index in each list around it, outermost first. */
  indices: readonly number[];
}

/** Gives a slot's code. `data` is a string of binary digits, and DRIVER_ID a string. */
export type Ask = (slot: Slot) => number | bigint | string;

/** Every variable that a layout can hold, under any value of its qualifiers, in the order of transmission. */
export function variablesOf(layout: Layout): Pick<Slot, 'name' | 'bits'>[] {
  return Object.entries(layout).flatMap(([name, item]) => {
    if (typeof item === 'number') return { name, bits: item };
    switch (item.kind) {
      case 'text':
        return variablesOf({ [item.counter]: item.size, [name]: 8 });
      case 'characters':
        return { name, bits: item.count * 8 };
      case 'tail':
        return item.form === 'digits' || item.form === 'bytes' ? { name, bits: 0 } : [];
      case 'choice':
        return [{ name, bits: item.bits }, ...[...Object.values(item.cases), item.otherwise].flatMap(variablesOf)];
      case 'list':
        return [...(item.counter ? [{ name: item.counter, bits: item.size }] : []), ...variablesOf(item.entry)];
      case 'group':
        return variablesOf(item.layout);
      default:
        return { name, bits: item.bits };
    }
  });
}

/** Builds the value of a layout by asking for each variable in the order of transmission. Ranges are left to the encoder. */
export function buildValue(layout: Layout, ask: Ask, indices: readonly number[] = []): Values {
  const value: Values = {};
  for (const [name, item] of Object.entries(layout)) Object.assign(value, buildItem(name, item, ask, indices));
  return value;
}

function buildItem(name: string, item: Item, ask: Ask, indices: readonly number[]): Values {
  const code = (bits: number, role: Slot['role'] = 'value'): number => Number(ask({ name, bits, role, indices }));
  if (typeof item === 'number') return { [name]: code(item) };
  switch (item.kind) {
    case 'id':
      return { [name]: code(item.bits, 'id') };
    case 'length':
      code(item.bits, 'length');
      return {};
    case 'signed': {
      const value = code(item.bits);
      const isNegativeCode = value >= 2 ** (item.bits - 1) && value < 2 ** item.bits;
      return { [name]: isNegativeCode ? value - 2 ** item.bits : value };
    }
    case 'wide': {
      const value = ask({ name, bits: item.bits, role: 'value', indices });
      return { [name]: Number.isSafeInteger(value) ? BigInt(value) : value };
    }
    case 'text': {
      const length = Math.min(Number(ask({ name: item.counter, bits: item.size, role: 'counter', indices })), 256);
      const codes = Array.from({ length }, () => code(8));
      return { [name]: item.encoding === 'utf8' ? Buffer.from(codes).toString() : String.fromCharCode(...codes) };
    }
    case 'characters':
      return { [name]: ask({ name, bits: item.count * 8, role: 'value', indices }) };
    case 'tail':
      return { [name]: ask({ name, bits: 0, role: 'data', indices }) };
    case 'choice': {
      const qualifier = code(item.bits, 'qualifier');
      return { [name]: qualifier, ...buildValue(item.cases[qualifier] ?? item.otherwise, ask, indices) };
    }
    case 'list':
      return { [name]: buildList(item, ask, indices) };
    case 'group':
      return { [name]: buildValue(item.layout, ask, indices) };
  }
}

function buildList({ form, entry, counter, size }: List, ask: Ask, indices: readonly number[]): Values[] {
  const entries = form === 'first apart' ? [buildValue(entry, ask, [...indices, 0])] : [];
  const asked = form === 'fixed' ? size : Number(ask({ name: counter, bits: size, role: 'counter', indices }));
  // One entry too many is enough for the encoder to refuse the list.
  for (let count = Math.min(asked, 2 ** size + 1); count > 0; count--) {
    entries.push(buildValue(entry, ask, [...indices, entries.length]));
  }
  return entries;
}

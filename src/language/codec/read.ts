import type { Choice, Item, Layout, List, Tail } from './layout';
import { raw } from './raw';
import type { Reader } from './reader';

export type Values = Record<string, unknown>;
type Step = (reader: Reader, into: Values) => void;

const compiled = new WeakMap<Layout, Step>();

/** Reads a value by its layout, which is turned into closures at its first use. */
export function readLayout(reader: Reader, layout: Layout): Values {
  const value = {};
  stepsOf(layout)(reader, value);
  return value;
}

function stepsOf(layout: Layout): Step {
  let all = compiled.get(layout);
  if (!all) {
    const steps = Object.entries(layout).map(([key, item]) => stepOf(key, item));
    all = (reader, into) => {
      for (const step of steps) step(reader, into);
    };
    compiled.set(layout, all);
  }
  return all;
}

function stepOf(key: string, item: Item): Step {
  if (typeof item === 'number') return (reader, into) => (into[key] = reader.read(key, item));
  switch (item.kind) {
    case 'id':
      return stepOf(key, item.bits);
    case 'length':
      return (reader) => reader.limit(key, reader.read(key, item.bits), item.unit);
    case 'signed':
      return (reader, into) => {
        const code = reader.take(key, item.bits);
        const value = (code << (32 - item.bits)) >> (32 - item.bits);
        reader.fields.push([key, item.listed === 'as code' ? code : value]);
        into[key] = value;
      };
    case 'wide':
      return (reader, into) => reader.fields.push([key, (into[key] = reader.takeWide(key, item.bits))]);
    case 'text':
      return (reader, into) => {
        const codes = Array.from({ length: reader.read(item.counter, item.size) }, () => reader.read(key, 8));
        into[key] = Buffer.from(codes).toString(item.encoding);
      };
    case 'characters':
      return (reader, into) => reader.fields.push([key, (into[key] = readCharacters(reader, key, item.count))]);
    case 'tail':
      return (reader, into) => (into[key] = readTail(reader, key, item));
    case 'choice':
      return choiceStep(key, item);
    case 'list':
      return (reader, into) => (into[key] = readList(reader, item));
    case 'group':
      return (reader, into) => (into[key] = readLayout(reader, item.layout));
  }
}

function choiceStep(key: string, { bits, cases, otherwise }: Choice): Step {
  const branches = Array.from({ length: 2 ** bits }, (_, code) => stepsOf(cases[code] ?? otherwise));
  return (reader, into) => branches[(into[key] = reader.read(key, bits))]!(reader, into);
}

function readList(reader: Reader, { form, entry, counter, size }: List): Values[] {
  const entries = form === 'first apart' ? [readLayout(reader, entry)] : [];
  let count =
    form === 'fixed' ? size : form === 'to the end' ? Math.floor(reader.left / size) : reader.read(counter, size);
  if (form === 'never empty') count = reader.countsFromZero ? count + 1 : count || 2 ** size;
  for (; count > 0; count--) entries.push(readLayout(reader, entry));
  return entries;
}

function readCharacters(reader: Reader, name: string, count: number): string {
  const codes: number[] = [];
  while (codes.length < count) codes.push(reader.take(name, 8));
  while (codes.at(-1) === 0) codes.pop();
  return String.fromCharCode(...codes);
}

function readTail(reader: Reader, name: string, { form }: Tail): unknown {
  const bits = form === 'bytes' || form === 'radio' ? reader.left & ~7 : reader.left;
  if (form === 'bytes') return reader.takeBytes(name, bits);
  if (form !== 'digits') return raw.bits(reader.takeBytes(name, bits), bits);
  if (bits === 0) return '';
  const value = reader.takeWide(name, bits);
  reader.fields.push([name, bits > 53 ? value : Number(value)]);
  return value.toString(2).padStart(bits, '0');
}

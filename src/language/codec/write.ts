import { EncodeError, within } from './errors';
import type { Choice, Item, Layout, List, Tail } from './layout';
import { writeRaw, type Raw } from './raw';
import type { Values } from './read';
import type { Writer } from './writer';

type Step = (writer: Writer, from: Values) => void;

const compiled = new WeakMap<Layout, Step>();

/** Writes a value by its layout, which is turned into closures at its first use. A length variable is left blank. */
export function writeLayout(writer: Writer, layout: Layout, value: object): void {
  stepsOf(layout)(writer, value as Values);
}

function stepsOf(layout: Layout): Step {
  let all = compiled.get(layout);
  if (!all) {
    const steps = Object.entries(layout).map(([key, item]) => stepOf(key, item));
    all = (writer, from) => {
      for (const step of steps) step(writer, from);
    };
    compiled.set(layout, all);
  }
  return all;
}

function stepOf(key: string, item: Item): Step {
  if (typeof item === 'number') return (writer, from) => writer.write(key, item, from[key]);
  switch (item.kind) {
    case 'id':
      return stepOf(key, item.bits);
    case 'length':
      return (writer) => {
        writer.blank = { name: key, item, position: writer.position };
        writer.put(item.bits, 0);
      };
    case 'signed':
      return (writer, from) => writer.writeSigned(key, item.bits, from[key]);
    case 'wide':
      return (writer, from) => writer.writeWide(key, item.bits, from[key]);
    case 'text':
      return (writer, from) => {
        const given = from[key];
        const asBytes = item.encoding === 'utf8' && typeof given === 'string';
        const most = 2 ** item.size - 1;
        const text = asBytes ? utf8Bytes(key, given, most) : latin1(key, given, most);
        writer.put(item.size, text.length);
        putCharacters(writer, text, text.length);
      };
    case 'characters':
      return (writer, from) => putCharacters(writer, latin1(key, from[key], item.count), item.count);
    case 'tail':
      return (writer, from) => writeTail(writer, key, item, from[key]);
    case 'choice':
      return choiceStep(key, item);
    case 'list':
      return (writer, from) => writeList(writer, key, item, from[key]);
    case 'group':
      return (writer, from) => writeNested(writer, key, item.layout, from[key]);
  }
}

function choiceStep(key: string, { bits, cases, otherwise }: Choice): Step {
  const branches = Array.from({ length: 2 ** bits }, (_, code) => stepsOf(cases[code] ?? otherwise));
  return (writer, from) => {
    writer.write(key, bits, from[key]);
    branches[from[key] as number]!(writer, from);
  };
}

function writeNested(writer: Writer, place: string, layout: Layout, value: unknown): void {
  try {
    writeLayout(writer, layout, value ?? {});
  } catch (error) {
    throw within(place, error);
  }
}

function writeList(writer: Writer, key: string, { form, entry, counter, size }: List, entries: unknown): void {
  const least = { counted: 0, 'first apart': 1, 'never empty': 1, fixed: size, 'to the end': 0 }[form];
  const most = form === 'fixed' ? size : least + 2 ** size - 1;
  if (!Array.isArray(entries) || entries.length < least || entries.length > most) {
    const given = Array.isArray(entries) ? `has ${entries.length} entries` : 'is missing';
    const limit = !counter
      ? `${least}${form === 'fixed' ? '' : ' or more'}`
      : `${least} to ${most} (${counter} has ${size} bits)`;
    throw new EncodeError(`${key} ${given}, and must have ${limit}`, counter || key, entries, size);
  }
  const apart = form === 'first apart' ? 1 : 0;
  if (apart) writeNested(writer, `${key}[0]`, entry, entries[0]);
  if (counter) writer.put(size, entries.length - apart);
  for (let index = apart; index < entries.length; index++) {
    writeNested(writer, `${key}[${index}]`, entry, entries[index]);
  }
}

function latin1(name: string, text: unknown, most: number): string {
  if (typeof text !== 'string') throw new EncodeError(`${name} must be a string`, name, text);
  const foreign = /[\u{100}-\u{10ffff}]/u.exec(text);
  if (foreign) throw new EncodeError(`${name} holds "${foreign[0]}", which ISO 8859-1 lacks`, name, text, 8);
  if (text.length > most) throw new EncodeError(`${name} has ${text.length} characters, and ${most} fit`, name, text);
  return text;
}

/** A character for each byte. */
function utf8Bytes(name: string, text: string, most: number): string {
  const bytes = Buffer.from(text).toString('latin1');
  if (bytes.length > most) throw new EncodeError(`${name} has ${bytes.length} bytes, and ${most} fit`, name, text);
  return bytes;
}

function putCharacters(writer: Writer, text: string, count: number): void {
  for (let index = 0; index < count; index++) writer.put(8, index < text.length ? text.charCodeAt(index) : 0);
}

function writeTail(writer: Writer, name: string, { form }: Tail, value: unknown): void {
  if (form === 'bytes') {
    if (!(value instanceof Uint8Array)) throw new EncodeError(`${name} must be a Uint8Array`, name, value);
    writer.putBits({ bytes: value, bits: value.length * 8 });
  } else if (form === 'digits') {
    if (typeof value !== 'string' || /[^01]/.test(value)) {
      throw new EncodeError(`${name} must be a string of binary digits`, name, value);
    }
    writer.writeWide(name, value.length, BigInt(`0b0${value}`));
  } else {
    if (value === undefined) throw new EncodeError(`${name} is missing`, name);
    writeRaw(writer, value as Raw);
  }
}

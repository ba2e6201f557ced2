import { EncodeError, Undecodable, within } from './errors';
import type { Table } from './layout';
import { isRaw, writeRaw } from './raw';
import { readLayout, type Values } from './read';
import { Reader, type Failure, type Field } from './reader';
import { writeLayout } from './write';
import { startWriting, type Writer } from './writer';

/** The packets or messages of one direction and version. */
export interface Catalogue {
  /** The variable that holds their number. */
  id: string;
  noun: 'packet' | 'message';
  /** What defines them, for error messages: "system version 2.1". */
  source: string;
  table: Table;
}

export interface Success<T> {
  ok: true;
  value: T;
  /** Every variable in the order of transmission, lengths and counters included. */
  fields: readonly Field[];
  /** Those that belong to no packet, and to no carried message. */
  ownFields: readonly Field[];
  /** Those of each packet of `value.packets`. */
  packetFields: readonly (readonly Field[])[];
}
export type Decoded<T> = Success<T> | Failure;

const NO_PACKETS: Success<unknown>['packetFields'] = [];

/** Reads a packet or message up to its packets, if it has any. The reader then ends where the length variable says. */
export function readFrame(reader: Reader, { id, noun, source, table }: Catalogue): Values {
  const number = reader.peekId(id);
  const definition = table[number];
  if (!definition) {
    reader.fields.push([id, number]);
    throw new Undecodable(`unknown-${noun}`, `${source} has no ${noun} ${number}`);
  }
  reader.start = reader.position;
  return readLayout(reader, definition.layout);
}

/** Writes a packet or message, then its packets if it has any, then its length. */
export function writeFrame(writer: Writer, catalogue: Catalogue, value: object, writePackets?: () => void): void {
  if (isRaw(value)) return writeRaw(writer, value);
  const { id, noun, source, table } = catalogue;
  const number = (value as Values)[id] as number;
  const definition = table[number];
  if (!definition) throw new EncodeError(`${source} has no ${noun} ${number}`, id, number, 8);
  const start = writer.position;
  try {
    writer.blank = undefined;
    writeLayout(writer, definition.layout, value);
    const { blank } = writer;
    writePackets?.();
    writer.fill(blank, start);
  } catch (error) {
    throw within(`${noun} ${number}`, error);
  }
}

/** Requires that the length variable of a message counts every byte that was given. */
export function expectWhole(reader: Reader, bytes: Uint8Array): void {
  if (reader.end === bytes.length * 8) return;
  const [name, length] = reader.endSetBy!;
  throw new Undecodable('length', `${name} is ${length}, but ${bytes.length} bytes are there`);
}

/** Encodes a message that has no packets. */
export function encodePlain(catalogue: Catalogue, value: object, padding: 0 | 1): Uint8Array {
  const writer = startWriting();
  writeFrame(writer, catalogue, value);
  return writer.finish(padding);
}

/** Decodes a message that has no packets. Of the two readings of N_BRAKE_CONF, the one that fits the length holds. */
export function decodePlain<T>(catalogue: Catalogue, bytes: Uint8Array): Decoded<T> {
  const first = attempt<T>(catalogue, bytes, false);
  if (first.ok || !first.fields.some(([name]) => name === 'N_BRAKE_CONF')) return first;
  const second = attempt<T>(catalogue, bytes, true);
  return second.ok ? second : first;
}

function attempt<T>(catalogue: Catalogue, bytes: Uint8Array, countsFromZero: boolean): Decoded<T> {
  const reader = new Reader(bytes);
  reader.countsFromZero = countsFromZero;
  try {
    const value = readFrame(reader, catalogue) as T;
    expectWhole(reader, bytes);
    reader.expectEnd(8);
    return { ok: true, value, fields: reader.fields, ownFields: reader.fields, packetFields: NO_PACKETS };
  } catch (error) {
    return reader.failure(error);
  }
}

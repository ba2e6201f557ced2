// Typed values from variables that are given by name, as the vectors give them.
import { PACKETS, RADIO, senderOf } from '../catalogues';
import { EncodeError } from '../codec/errors';
import { writeFrame, type Catalogue } from '../codec/frames';
import type { Layout } from '../codec/layout';
import { END_OF_INFORMATION } from '../codec/packets';
import type { Values } from '../codec/read';
import { buildValue, type Slot } from '../codec/walk';
import { writeLayout } from '../codec/write';
import { startWriting } from '../codec/writer';
import { canonicalName } from '../names';
import type { SystemVersion } from '../states';
import { LOOP_HEADER, TELEGRAM_HEADER } from '../tables/track-packets';
import type { LoopMessage, RadioMessage, Telegram } from '../types';
import { readableAs } from '../versions';

/** A variable and its code. A length may be null, and is then not checked. OTHER_DATA is a string of binary digits. */
export type Row = readonly [name: string, value: number | bigint | string | null];

/** A value that encodes to exactly the rows; or why there is none, and at which row (from 0). */
export type FromRows<T> = { ok: true; value: T } | { ok: false; error: { message: string; row: number } };

/** The last row, packet 255, may be left out. */
export const telegramFromRows = (rows: readonly Row[]): FromRows<Telegram<SystemVersion>> =>
  parse(rows, (table) => table.telegram(TELEGRAM_HEADER));

export const loopFromRows = (rows: readonly Row[]): FromRows<LoopMessage<SystemVersion>> =>
  parse(rows, (table) => table.telegram(LOOP_HEADER));

export function radioFromRows<V extends SystemVersion>(rows: readonly Row[], version: V): FromRows<RadioMessage<V>> {
  return parse(rows, (table) => table.frame(RADIO[version], (number) => PACKETS[senderOf(number)][version]));
}

function parse<T>(rows: readonly Row[], read: (table: RowReader) => Values): FromRows<T> {
  const table = new RowReader(rows);
  try {
    const value = read(table) as T;
    table.expectEnd();
    return { ok: true, value };
  } catch (error) {
    if (!(error instanceof RowError || error instanceof EncodeError)) throw error;
    return {
      ok: false,
      error: { message: error.message, row: error instanceof RowError ? error.row : table.next - 1 },
    };
  }
}

class RowError extends Error {
  constructor(
    message: string,
    readonly row: number,
  ) {
    super(message);
  }
}

class RowReader {
  next = 0;

  constructor(private readonly rows: readonly Row[]) {}

  telegram(layout: Layout): Values {
    const header = buildValue(layout, (slot) => this.take(slot));
    writeLayout(startWriting(), layout, header);
    const version = readableAs(header.M_VERSION as number);
    if (!version) throw new RowError(`M_VERSION = ${String(header.M_VERSION)} is no system version`, 1);
    const packets = this.packets(PACKETS.track[version]);
    if (this.next < this.rows.length) this.take({ name: 'NID_PACKET', bits: 8, role: 'id', indices: [] });
    return { ...header, packets };
  }

  frame(catalogue: Catalogue, packetsOf?: (number: number) => Catalogue): Values {
    const first = this.next;
    const number = Number(this.peek(catalogue.id));
    const layout = catalogue.table[number]?.layout;
    if (!layout) throw new RowError(`${catalogue.source} has no ${catalogue.noun} ${number}`, first);
    const value = buildValue(layout, (slot) => this.take(slot));
    const inner = packetsOf?.(number);
    const packets = inner ? this.packets(inner) : [];

    const writer = startWriting();
    writeFrame(writer, catalogue, value, () => packets.forEach((packet) => writeFrame(writer, inner!, packet)));
    if (inner) this.expectLength('L_MESSAGE', first, Math.ceil(writer.position / 8));
    else this.expectLength('L_PACKET', first, writer.position);
    return inner ? { ...value, packets } : value;
  }

  expectEnd(): void {
    const row = this.rows[this.next];
    if (row) throw new RowError(`${row[0]} stands after the end`, this.next);
  }

  private packets(catalogue: Catalogue): Values[] {
    const packets: Values[] = [];
    while (this.next < this.rows.length && Number(this.peek('NID_PACKET')) !== END_OF_INFORMATION) {
      packets.push(this.frame(catalogue));
    }
    return packets;
  }

  private expectLength(name: string, first: number, length: number): void {
    const row = this.rows.findIndex((each, index) => index >= first && index < this.next && each[0] === name);
    const given = this.rows[row]?.[1] ?? length;
    if (Number(given) !== length) throw new RowError(`${name} is ${given}, but the content takes ${length}`, row);
  }

  private peek(name: string): Row[1] {
    const row = this.rows[this.next];
    if (!row) throw new RowError(`the rows end before ${name}`, this.next);
    if (canonicalName(row[0]) !== canonicalName(name))
      throw new RowError(`${row[0]} stands where ${name} belongs`, this.next);
    return row[1];
  }

  private take({ name, bits, role }: Slot): number | bigint | string {
    if (role === 'data' && this.rows[this.next]?.[0] !== name) return '';
    const value = this.peek(name) ?? (role === 'length' ? 0 : null);
    if (value === null) throw new RowError(`${name} has no value`, this.next);
    if (
      role !== 'data' &&
      (typeof value === 'string' || value >= 2n ** BigInt(bits) || (value < 0 && name !== 'D_REF'))
    ) {
      throw new RowError(`${name} = ${value} does not fit in ${bits} bits`, this.next);
    }
    this.next += 1;
    return value;
  }
}

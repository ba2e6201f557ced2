import type { MessageTable, TableRow } from '../../import/sequence';
import {
  decodeLoop,
  decodeRadio,
  decodeTelegram,
  encodeLoop,
  encodeRadio,
  encodeTelegram,
  isSpare,
  raw,
  readableAs,
  toHex,
  variable,
  type BitString,
  type RawField,
  type SystemVersion,
} from '../../language';
import { Code, literal } from '../code/literal';
import { Defect } from '../plan';
import { encoded } from '../steps/tables';
import { rowName, tableValue } from '../values';
import { has, type Row } from './rows';

/** The header, or one packet. */
export type Part = readonly RawField[];

/** A telegram or message of a test sequence, exactly as its table has it. */
export interface Printed {
  table: MessageTable;
  version: SystemVersion;
  fields: Part;
  header: Part;
  packets: Part[];
  /** Left-aligned, with zeros to the end of the last byte. */
  hex: string;
  /** The value by the layouts of the SRS, if that gives the very same bits. Otherwise why it does not. */
  typed: object | string;
}

export const valuesOf = (part: Part, name: string): number[] =>
  part.filter(([own]) => own === name).map(([, , value]) => Number(value));

export const valueOf = (part: Part, name: string): number | undefined => valuesOf(part, name)[0];

export const packetsOf = ({ packets }: Pick<Printed, 'packets'>, ...numbers: number[]): Part[] =>
  packets.filter((packet) => numbers.includes(Number(packet[0]?.[2])));

const FIRST_ROWS = { balise: 'Q_UPDOWN', loop: 'Q_UPDOWN', radio: 'NID_MESSAGE', packet: 'NID_PACKET' };

/** `version` is the session's. A balise or a loop states its own. */
export function readPrinted(
  row: Row,
  table: MessageTable,
  version: SystemVersion,
  symbols: Record<string, number> = {},
): Printed {
  const first = table.rows[0];
  // A step's message is never a lone packet.
  const expected = has(row, 'balise', 'loop')
    ? 'Q_UPDOWN'
    : has(row, 'radio')
      ? 'NID_MESSAGE'
      : FIRST_ROWS[table.medium];
  if (!first || rowName(first.name) !== expected) {
    const cause = `its table begins with ${first?.name ?? 'nothing'}, not ${expected}: rows are lost.`;
    throw new Defect(cause, table.place, 'lost-rows');
  }
  const fields: RawField[] = [];
  for (const printed of table.rows) {
    fields.push(...fieldsOf(row, printed, version, symbols));
    if (fields.length === 2 && fields[1]![0] === 'M_VERSION') version = readableAs(Number(fields[1]![2])) ?? version;
  }
  const bits = encoded(() => encodeTelegram(raw.fields(fields)));
  const parts: RawField[][] = [[]];
  for (const field of fields) {
    if (field[0] === 'NID_PACKET') parts.push([]);
    parts.at(-1)!.push(field);
  }
  const [header = [], ...packets] = parts;
  const hex = toHex(zeroFilled(bits));
  return { table, version, fields, header, packets, hex, typed: typedValue(table.medium, bits, version) };
}

function fieldsOf(row: Row, printed: TableRow, version: SystemVersion, symbols: Record<string, number>): RawField[] {
  const name = rowName(printed.name);
  const bits = printed.bits ?? variable(name, version)?.bits;
  const fault = (cause: string): Defect => new Defect(cause, printed.place, 'bad-value');
  if (bits === undefined) throw fault(`${name} has no length, and system version ${version} has no such variable.`);

  const correction = row.own.corrections?.[name];
  if (correction) {
    const { value, reason } = correction;
    row.step.remark('correction', `${name} is printed as ${printed.value}, and sent as ${value}. ${reason}`);
    return [[name, bits, value]];
  }
  const cell = tableValue({ name, bits, value: printed.value });
  if (cell.kind === 'number') return [[name, bits, cell.value]];
  if (cell.kind === 'text') return Array.from(cell.text, (character) => [name, 8, character.charCodeAt(0)]);
  if (cell.kind === 'error') throw fault(`${cell.error}.`);
  // The lab stamps it as it sends.
  if (name === 'T_TRAIN' && row.own.stamp !== false) return [[name, bits, 0]];
  const given = cell.kind === 'symbol' ? symbols[cell.symbol] : undefined;
  if (given === undefined) throw fault(`${name} = ${printed.value} is no single value. A scenario can correct it.`);
  return [[name, bits, name.startsWith('V_') ? given / 5 : given]];
}

function zeroFilled({ bytes, bits }: BitString): Uint8Array {
  return bytes.map((byte, index) => (index < bits >> 3 ? byte : byte & (0xff00 >> (bits % 8))));
}

export function typedValue(medium: MessageTable['medium'], bits: BitString, version: SystemVersion): object | string {
  const same = (bytes: Uint8Array, other = bits.bytes): boolean => toHex(bytes) === toHex(other);
  const differs = 'it has bits beyond its end';
  if (medium === 'balise') {
    const decoded = decodeTelegram(bits);
    if (!decoded.ok) return decoded.error.message;
    const { bytes, bits: length } = encoded(() => encodeTelegram(decoded.value));
    return length === bits.bits && same(bytes) ? decoded.value : differs;
  }
  if (medium === 'loop') {
    const decoded = decodeLoop(bits);
    return !decoded.ok ? decoded.error.message : same(encodeLoop(decoded.value)) ? decoded.value : differs;
  }
  const bytes = zeroFilled(bits);
  const decoded = decodeRadio(bytes, version);
  if (!decoded.ok) return decoded.error.message;
  return same(encodeRadio(decoded.value, version), bytes) ? decoded.value : differs;
}

/** The rows as they stand, for generated code. */
export function rawCode({ step }: Row, fields: Part, indent: number): Code {
  step.imports.add('raw');
  return new Code(`raw.fields(${literal(fields, indent, indent + 12)})`);
}

/** Data may be invalid on purpose, so they are sent as printed, and the report says so. */
export function warnOfInvalid({ step }: Row, { table, version, fields, typed }: Printed): void {
  for (const { name: printed, bits, place } of table.rows) {
    const known = variable(rowName(printed), version);
    if (known && bits !== undefined && known.bits !== bits && !/^(X_TEXT|OTHER_DATA)$/.test(known.name))
      step.warn('wrong-length', `${printed} has ${bits} bits, and ${known.bits} in system version ${version}.`, place);
  }
  if (typeof typed === 'string')
    step.warn('invalid-message', `the rows do not follow system version ${version}: ${typed}.`, table.place);
  for (const [name, , value] of fields.filter(([name, , value]) => isSpare(name, value, version)))
    step.warn('spare-value', `${name} = ${value} is spare in system version ${version}.`, table.place);
}

import type { MessageTable, Place } from '../../import/sequence';
import { canonicalName, EncodeError } from '../../language';
import { Defect } from '../plan';
import { tableValue } from '../values';

export type CellValue = Exclude<ReturnType<typeof tableValue>, { kind: 'error' }>;

/** One row of a test case's message table. */
export interface Cell {
  name: string;
  /** It has an index such as "(k)": it is inside a repeat. */
  repeated: boolean;
  /** How many rows of this name, outside repeats, come before it in its packet. */
  occurrence: number;
  value: CellValue;
  place: Place;
}

/** A table's rows, as the header and a list for each packet. Corrections replace printed values, by variable. */
export function readTable(
  table: MessageTable,
  correct: (name: string, printed: string) => number | undefined = () => undefined,
): { header: Cell[]; packets: Cell[][] } {
  const parts: Cell[][] = [[]];
  for (const row of table.rows) {
    const name = canonicalName(row.name.replace(/\s*\(.*$/s, ''));
    const corrected = correct(name, row.value);
    const value =
      corrected === undefined ? tableValue({ ...row, name }) : ({ kind: 'number', value: corrected } as const);
    if (value.kind === 'error') throw new Defect(`${row.name} = ${row.value}: ${value.error}`, row.place);
    if (name === 'NID_PACKET') parts.push([]);
    const cells = parts.at(-1) ?? [];
    const occurrence = cells.filter((cell) => cell.name === name && !cell.repeated).length;
    cells.push({ name, repeated: row.name.includes('('), occurrence, value, place: row.place });
  }
  const [header = [], ...packets] = parts;
  return { header, packets };
}

/** A value that cannot be coded is a defect of the step. */
export function encoded<T>(encode: () => T): T {
  try {
    return encode();
  } catch (error) {
    throw error instanceof EncodeError ? new Defect(error.message) : error;
  }
}

import { FETCH_AGAIN, GIVE_PASSWORD, messageOf, readingAs, refuse, refuseFile } from '../refusal';
import type { Place } from '../sequence';
import { normalise } from '../text';

export interface DatabaseRow {
  /** A column's value as text: empty for null, and for a column that the table lacks. Names ignore case. */
  get(column: string): string;
  place: Place;
}

export type ReadTable = (name: string, neededColumns: string[]) => DatabaseRow[] | undefined;

const VERSION_OFFSET = 0x14;
const JET_3 = 0;
const JET_4 = 1;
/** A sound database needs a few reads for each long text, and no such text takes fewer bytes than this. */
const BYTES_PER_READ = 16;

/** Opens an Access database, and hands `read` a way to its tables. */
export async function withDatabase<T>(
  file: string,
  bytes: Buffer,
  password: string | undefined,
  read: (table: ReadTable) => T,
): Promise<T> {
  const { default: MDBReader } = await import('mdb-reader');
  const version = bytes[VERSION_OFFSET] ?? JET_4;
  if (bytes.length % (version === JET_3 ? 2048 : 4096) !== 0) {
    refuseFile(file, 'this Access database ends in the middle of a page, so it is cut off', FETCH_AGAIN);
  }
  const locked = (): never => {
    const cause = `this database is locked${password ? ', and the password is wrong' : ' with a password'}`;
    refuseFile(file, cause, GIVE_PASSWORD);
  };

  return readingAs('Access database', file, () => {
    let database: InstanceType<typeof MDBReader>;
    try {
      database = new MDBReader(guarded(bytes), { password });
    } catch (error) {
      if (/password/i.test(messageOf(error))) locked();
      throw error;
    }
    // A Jet password encrypts nothing, and the library would read past it.
    const lock = version <= JET_4 ? database.getPassword() : null;
    if (lock && lock !== password) locked();

    return read((name, neededColumns) => {
      const stored = database.getTableNames().find((other) => other.toLowerCase() === name.toLowerCase());
      if (!stored) return undefined;
      const table = database.getTable(stored);
      const place = { file, at: `table ${name}` };
      const columns = new Map(table.getColumnNames().map((column) => [column.toLowerCase(), column]));
      const missing = neededColumns.find((column) => !columns.has(column.toLowerCase()));
      if (missing)
        refuse(place, `no column ${missing} is among ${[...columns.values()].join(', ')}`, 'Add or rename it');
      const rows = table.getData();
      if (rows.length < table.rowCount) {
        refuse(
          place,
          `only ${rows.length} of its ${table.rowCount} rows are there`,
          `${FETCH_AGAIN}, or repair it in Access`,
        );
      }
      return rows.map((row, index) => ({
        get: (column) => textOf(row[columns.get(column.toLowerCase()) ?? '']),
        place: { file, at: `table ${name}, row ${index + 1}` },
      }));
    });
  });
}

function textOf(value: unknown): string {
  return typeof value === 'string'
    ? normalise(value)
    : ['number', 'bigint'].includes(typeof value)
      ? String(value)
      : '';
}

/** The library takes each page with `slice`. It follows a circular chain of pages for ever, and reads past the end. */
function guarded(bytes: Buffer): Buffer {
  let reads = 0;
  return Object.assign(bytes.subarray(), {
    slice(start: number, end: number): Buffer {
      if (end > bytes.length) throw new Error('a page is missing');
      if (++reads > bytes.length / BYTES_PER_READ) throw new Error('its pages are chained in a circle');
      return bytes.subarray(start, end);
    },
  });
}

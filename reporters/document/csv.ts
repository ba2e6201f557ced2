import { showable } from '../markup';
import { TextFile } from './text-file';

type Field = string | number | undefined;

/** A spreadsheet would take a text that begins with one of these signs for a formula. */
function fieldOf(value: Field): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = showable(/^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value);
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, with a byte order mark, without which Excel does not read UTF-8. */
export class CsvFile extends TextFile {
  constructor(file: string, header: readonly string[]) {
    super(file);
    this.write('\uFEFF');
    this.row(header);
  }

  row(fields: readonly Field[]): void {
    this.write(`${fields.map(fieldOf).join(',')}\r\n`);
  }
}

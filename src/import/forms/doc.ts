import { createRequire } from 'node:module';
import { readingAs, refuseFile } from '../refusal';
import type { Row } from '../tables/row';
import { normalise } from '../text';
import { checkCompoundFile } from './compound-file';
import { markParagraphs, PROSE_END, ROW_END, type Piece } from './doc-paragraphs';

/** The part of word-extractor's class for .doc files that is used here. */
interface Extractor {
  _pieces: Piece[];
  writeParagraphProperties(main: Buffer, table: Buffer): void;
  extract(reader: unknown): Promise<{ getBody(options: { filterUnicode: boolean }): string }>;
}

const load = createRequire(__filename);
const ENCRYPTED = 0x0100;

/** Word 97-2003. The library's text has a tab at the end of each cell; the ends of rows are marked here. */
export async function rowsOfDoc(file: string, bytes: Buffer): Promise<Row[]> {
  const OleExtractor = load('word-extractor/lib/word-ole-extractor') as new () => Extractor;
  const BufferReader = load('word-extractor/lib/buffer-reader') as new (bytes: Buffer) => unknown;
  if (isLocked(bytes)) refuseFile(file, 'this Word document is locked with a password', 'Save it without one');
  const text = await readingAs('Word document', file, async () => {
    checkCompoundFile(bytes);
    const extractor = new OleExtractor();
    extractor.writeParagraphProperties = (main, table) => markParagraphs(extractor._pieces, main, table);
    return (await extractor.extract(new BufferReader(bytes))).getBody({ filterUnicode: false });
  });

  const rows: Row[] = [];
  let table = 0;
  let row = 0;
  for (const piece of text.split(new RegExp(`(?<=[${ROW_END}${PROSE_END}])`))) {
    if (piece.endsWith(ROW_END)) {
      if (row++ === 0) table++;
      const cells = piece.split('\t').slice(0, -1);
      rows.push({
        cells: cells.map((cell) => ({ text: normalise(cell) })),
        place: { file, at: `table ${table}, row ${row}` },
      });
    } else {
      row = 0;
      const place = { file, at: table ? `after table ${table}` : 'before table 1' };
      rows.push({ cells: [{ text: normalise(piece.replace(PROSE_END, '')) }], place, prose: true });
    }
  }
  return rows;
}

/** A locked .docx is wrapped in a compound file; a locked .doc has a flag in the sector that begins its text. */
function isLocked(bytes: Buffer): boolean {
  if (bytes.includes('EncryptedPackage', 0, 'utf16le')) return true;
  for (let sector = 512; sector + 512 <= bytes.length; sector += 512) {
    if (bytes.readUInt16LE(sector) === 0xa5ec) return (bytes.readUInt16LE(sector + 10) & ENCRYPTED) !== 0;
  }
  return false;
}

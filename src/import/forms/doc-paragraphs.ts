/** A stretch of a .doc file's text, as word-extractor holds it. */
export interface Piece {
  text: string;
  startFilePos: number;
  /** Bytes for each character. */
  bpc: number;
}

export const ROW_END = '\ufdd0';
export const PROSE_END = '\ufdd1';
const CELL_END = '\x07';

// Names and offsets are those of the format's specification, MS-DOC.
const fcPlcfBtePapx = 0x102;
const sprmPFInTable = 0x2416;
const sprmPFTtp = 0x2417;
const sprmPHugePapx = 0x6646;
const PAGE = 512;
/** By the top three bits of a property's code; 0 is a length of its own. */
const OPERAND_BYTES = [1, 1, 2, 4, 2, 2, 0, 3];

interface Paragraph {
  start: number;
  end: number;
  properties: Set<number>;
}

/**
 * Replaces the marks that end a table row, or a paragraph outside tables. word-extractor tells neither from the marks
 * within cells, and misses the end of a wide row, whose properties are too large to be stored in the usual place.
 */
export function markParagraphs(pieces: Piece[], main: Buffer, table: Buffer): void {
  const byEnd = new Map(paragraphsOf(main, table).map((paragraph) => [paragraph.end, paragraph]));
  for (const piece of pieces) {
    // eslint-disable-next-line no-control-regex -- these are Word's marks
    piece.text = piece.text.replace(/[\t\r\f\x07\x1e\x1f]/g, (mark, index: number) => {
      if (mark === '\t') return ' ';
      if (mark === '\x1e') return '-';
      if (mark === '\x1f') return '\0';
      const { start, end, properties } = byEnd.get(piece.startFilePos + (index + 1) * piece.bpc) ?? {};
      if (!properties) return mark;
      const huge = properties.has(sprmPHugePapx);
      if (mark !== CELL_END) return huge || properties.has(sprmPFInTable) ? mark : PROSE_END;
      return properties.has(sprmPFTtp) || (huge && Number(end) - Number(start) === piece.bpc) ? ROW_END : mark;
    });
  }
}

function paragraphsOf(main: Buffer, table: Buffer): Paragraph[] {
  const index = main.readUInt32LE(fcPlcfBtePapx);
  const pages = (main.readUInt32LE(fcPlcfBtePapx + 4) - 4) / 8;
  const paragraphs: Paragraph[] = [];
  for (let number = 0; number < pages; number++) {
    const offset = table.readUInt32LE(index + (pages + 1 + number) * 4) * PAGE;
    const page = main.subarray(offset, offset + PAGE);
    const count = page.readUInt8(PAGE - 1);
    for (let run = 0; run < count; run++) {
      const properties = propertiesAt(page, page.readUInt8((count + 1) * 4 + run * 13) * 2);
      paragraphs.push({ start: page.readUInt32LE(run * 4), end: page.readUInt32LE(run * 4 + 4), properties });
    }
  }
  return paragraphs;
}

/** The codes of the properties that are set, from a PapxInFkp. */
function propertiesAt(page: Buffer, offset: number): Set<number> {
  const properties = new Set<number>();
  if (offset === 0) return properties;
  const short = page.readUInt8(offset);
  const start = offset + (short ? 1 : 2);
  const end = Math.min(start + (short ? short * 2 - 1 : page.readUInt8(offset + 1) * 2), PAGE);
  for (let at = start + 2; at + 2 < end;) {
    const code = page.readUInt16LE(at);
    const operand = page.readUInt8(at + 2);
    if (operand !== 0 || code === sprmPHugePapx) properties.add(code);
    at += 2 + (OPERAND_BYTES[code >> 13] || operand + 1);
  }
  return properties;
}

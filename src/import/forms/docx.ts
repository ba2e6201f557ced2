import { checkSize, LIMITS } from '../limits';
import { readingAs, refuseFile } from '../refusal';
import type { Row } from '../tables/row';
import { normalise } from '../text';
import { openZip } from '../zip';

/** The part of mammoth's document tree that is used here. */
interface Node {
  type: string;
  children?: Node[];
  value?: string;
  colSpan?: number;
  rowSpan?: number;
}

export async function rowsOfDocx(file: string, bytes: Buffer): Promise<Row[]> {
  await checkPackage(file, bytes);
  const { default: mammoth } = await import('mammoth');
  let body: Node[] = [];
  const transformDocument = (document: Node): Node => {
    body = document.children ?? [];
    return { ...document, children: [] };
  };
  await readingAs('Word document', file, () => mammoth.convertToHtml({ buffer: bytes }, { transformDocument }));

  let tables = 0;
  return body.flatMap((node): Row[] => {
    if (node.type === 'table') return rowsOfTable(node, file, ++tables);
    const place = { file, at: tables ? `after table ${tables}` : 'before table 1' };
    return [{ cells: [{ text: normalise(textOf(node)) }], place, prose: true }];
  });
}

/** mammoth unpacks with no limit and no checksum. */
async function checkPackage(file: string, bytes: Buffer): Promise<void> {
  const zip = await openZip(file, bytes);
  try {
    if (!zip.members.some(({ name }) => /^word\/document\d*\.xml$/.test(name))) {
      refuseFile(file, 'it is a zip, but no Word document', 'If it holds documents, give it the ending .zip');
    }
    const parts = zip.members.filter(({ name }) => !/\/(media|embeddings)\//.test(name));
    const size = parts.reduce((sum, part) => sum + part.size, 0);
    checkSize(file, 'what its text expands to', size, LIMITS.docxTextBytes);
    for (const part of parts) await part.read(file);
  } finally {
    zip.close();
  }
}

/** A cell that reaches down from a row above leaves an empty cell in its place. */
function rowsOfTable(table: Node, file: string, number: number): Row[] {
  const reaching = new Map<number, { lastRow: number; width: number }>();
  return (table.children ?? []).map((row, index) => {
    const cells: Row['cells'] = [];
    let column = 0;
    const skipCovered = (): void => {
      for (let above; (above = reaching.get(column)) && above.lastRow >= index; column += above.width) {
        cells.push({ text: '' });
      }
    };
    for (const cell of row.children ?? []) {
      skipCovered();
      const width = Math.max(cell.colSpan || 1, 1);
      reaching.set(column, { lastRow: index + (cell.rowSpan ?? 1) - 1, width });
      cells.push({ text: normalise(textOf(cell)) });
      column += width;
    }
    skipCovered();
    return { cells, place: { file, at: `table ${number}, row ${index + 1}` } };
  });
}

function textOf({ type, value, children = [] }: Node): string {
  if (type === 'text') return value ?? '';
  if (type === 'tab') return ' ';
  return children.map(textOf).join('') + (type === 'paragraph' || type === 'break' ? '\n' : '');
}

import zlib from 'node:zlib';
import type { Block, Table } from './blocks';

export interface PdfStyle {
  /** Which ruling lines are drawn; `filled` draws all of them as thin boxes. */
  rules?: 'all' | 'filled' | 'rows' | 'columns' | 'none';
  align?: 'centre' | 'top';
  /** Whether a row may be split by a page break. */
  split?: boolean;
  repeatHeader?: boolean;
}

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [842, 595, 40, 70, 525];
/** Courier at 8 points. */
const [CHARACTER, PITCH, PADDING] = [4.8, 10, 3];

const show = (text: string, x: number, y: number): string =>
  `BT /F 8 Tf ${x.toFixed(2)} ${HEIGHT - y} Td (${text.replace(/[\\()]/g, '\\$&')}) Tj ET`;

/** As a word processor does: a wrapped line keeps its space. */
function wrap(text: string, width: number): string[] {
  return text
    .split('\n')
    .flatMap((paragraph) => paragraph.match(new RegExp(`.{1,${width}}(?: |$)|.{${width}}`, 'g')) ?? []);
}

/** Prints the blocks on landscape pages, with a running head and page numbers. */
export function asPdf(
  blocks: Block[],
  { rules = 'all', align = 'centre', split, repeatHeader }: PdfStyle = {},
): Buffer {
  const pages: string[][] = [[]];
  let y = TOP;
  const draw = (operators: string): unknown => pages.at(-1)?.push(operators);
  const line = (x: number, top: number, width: number, height: number): void => {
    if (rules === 'filled') draw(`${x - 0.25} ${HEIGHT - top - height - 0.25} ${width + 0.5} ${height + 0.5} re f`);
    else draw(`${x} ${HEIGHT - top} m ${x + width} ${HEIGHT - top - height} l S`);
  };
  const newPage = (): void => {
    pages.push([]);
    y = TOP;
  };

  const drawRow = (cells: string[][], widths: number[], first: boolean, last: boolean): void => {
    const lines = Math.max(1, ...cells.map(({ length }) => length));
    const height = lines * PITCH + 2 * PADDING;
    let x = LEFT;
    for (const [index, cell] of cells.entries()) {
      const width = (widths[index] ?? 0) * CHARACTER;
      const top = y + PADDING + 8 + (align === 'centre' ? ((lines - cell.length) * PITCH) / 2 : 0);
      cell.forEach((text, number) => draw(show(text, x + CHARACTER, top + number * PITCH)));
      if (rules !== 'none' && (rules !== 'columns' || first)) line(x, y, width, 0);
      if (rules !== 'none' && (rules !== 'columns' || last)) line(x, y + height, width, 0);
      if (rules !== 'none' && rules !== 'rows') [x, x + width].forEach((edge) => line(edge, y, 0, height));
      x += width;
    }
    y += height;
  };

  const drawTable = ({ rows, widths }: Table): void => {
    const spans = (row: string[]): number[] => (row.length === 1 ? [widths.reduce((a, b) => a + b)] : widths);
    const wrapped = (row: string[]): string[][] => row.map((text, index) => wrap(text, (spans(row)[index] ?? 0) - 2));
    const header = rows.find(({ length }) => length > 1) ?? [];
    for (const [index, row] of rows.entries()) {
      let cells = wrapped(row);
      const room = Math.floor((BOTTOM - y - 2 * PADDING) / PITCH);
      const closed = row === header || row.length === 1;
      if (cells.some(({ length }) => length > room)) {
        if (split && room > 0 && !closed) {
          drawRow(
            cells.map((cell) => cell.slice(0, room)),
            spans(row),
            false,
            true,
          );
          cells = cells.map((cell) => cell.slice(room));
        }
        newPage();
        if (repeatHeader && index > rows.indexOf(header)) drawRow(wrapped(header), widths, true, true);
      }
      drawRow(cells, spans(row), closed || y === TOP, closed || index === rows.length - 1);
    }
  };

  for (const block of blocks) {
    if (y > BOTTOM - 40) newPage();
    if (typeof block === 'string') draw(show(block, LEFT, (y += PITCH)));
    else drawTable(block);
    y += PITCH;
  }
  const margins = (index: number): string[] => [
    show('ERTMS/ETCS', LEFT, 35),
    show('Issue 1', 700, 35),
    show(`Page ${index + 1}/${pages.length}`, 700, 565),
  ];
  return pdfOf(pages.map((page, index) => [...margins(index), ...page].join('\n')));
}

/** A PDF with these content streams as its pages. */
export function pdfOf(contents: (string | Buffer)[]): Buffer {
  const kids = contents.map((_, index) => `${4 + 2 * index} 0 R`).join(' ');
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Kids [${kids}] /Count ${contents.length} /MediaBox [0 0 ${WIDTH} ${HEIGHT}] >>`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>',
    ...contents.flatMap((content, index) => {
      const stream = zlib.deflateSync(typeof content === 'string' ? Buffer.from(content, 'latin1') : content);
      return [
        `<< /Type /Page /Parent 2 0 R /Resources << /Font << /F 3 0 R >> >> /Contents ${5 + 2 * index} 0 R >>`,
        `<< /Filter /FlateDecode /Length ${stream.length} >>\nstream\n${stream.toString('latin1')}\nendstream`,
      ];
    }),
  ];
  let file = '%PDF-1.4\n';
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [number, object] of objects.entries()) {
    index += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${number + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + index + trailer, 'latin1');
}

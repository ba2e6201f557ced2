import { inflateSync } from 'node:zlib';
import { COLORS, TEXT_SIZE, type Drawing } from '../charts/drawing';
import { TONES, type Block, type Cell, type ReportDocument } from './blocks';
import { PAGE, Pages } from './pdf-pages';
import type { Line } from './pdf-type';

type Of<Kind> = Block & { kind: Kind };

const BODY = 8.8;
const TABLE = 7.8;
const PAD = 3;

const heightOf = (lines: readonly Line[]): number => lines.reduce((sum, { height }) => sum + height, 0);

function heading(pages: Pages, { level, text, id, newPage }: Of<'heading'>): void {
  const lines = pages.type.lines({ text, style: 'bold' }, PAGE.width, { 1: 21, 2: 13, 3: 10 }[level]);
  // A heading keeps the beginning of what it heads.
  pages.need(newPage ? Infinity : heightOf(lines) + 90);
  if (pages.y > PAGE.top) pages.y += level === 2 ? 16 : 8;
  if (id) {
    pages.anchor(id, pages.y);
    pages.pdf.outline.addItem(text);
  }
  flow(pages, lines);
  pages.y += 3;
  if (level === 2) pages.rule(pages.y, COLORS.ink, 1);
  if (level < 3) pages.y += 6;
}

function flow(pages: Pages, lines: readonly Line[]): void {
  for (const line of lines) {
    pages.need(line.height);
    pages.y = pages.put([line], PAGE.left, pages.y);
  }
}

function notice(pages: Pages, { tone, title, text }: Of<'notice'>): void {
  const head = pages.type.lines({ text: title, tone, style: 'bold' }, 112, 8.2);
  const body = pages.type.lines(text, PAGE.width - 132, 8.2);
  const height = Math.max(heightOf(head), heightOf(body)) + 2 * PAD;
  pages.need(height);
  pages.pdf.rect(PAGE.left, pages.y, PAGE.width, height).fill(TONES[tone].paper);
  pages.pdf.rect(PAGE.left, pages.y, 3, height).fill(TONES[tone].ink);
  pages.put(head, PAGE.left + 9, pages.y + PAD);
  pages.put(body, PAGE.left + 126, pages.y + PAD);
  pages.y += height + 3;
}

function tiles(pages: Pages, block: Of<'tiles'>): void {
  const width = (PAGE.width + 4) / block.tiles.length;
  pages.need(46);
  for (const [index, { value, label, tone }] of block.tiles.entries()) {
    const left = PAGE.left + index * width;
    pages.pdf.roundedRect(left, pages.y, width - 4, 40, 3).fill(TONES[tone].paper);
    for (const [text, face, size, down] of [[value, 'bold', 16, 20] as const, [label, 'plain', 8, 33] as const]) {
      const style = { face, size, color: TONES[tone].ink };
      pages.type.set(text, left + (width - 4 - pages.type.widthOf(text, style)) / 2, pages.y + down, style);
    }
  }
  pages.y += 46;
}

function table(pages: Pages, { columns, rows }: Of<'table'>): void {
  const total = columns.reduce((sum, [, share]) => sum + share, 0);
  const widths = columns.map(([, share]) => (PAGE.width * share) / total);
  const lefts = widths.map(
    (_, index) => PAGE.left + PAD + widths.slice(0, index).reduce((sum, width) => sum + width, 0),
  );
  const linesOf = (row: readonly Cell[]): Line[][] =>
    row.map((cell, index) => pages.type.lines(cell, widths[index]! - 2 * PAD, TABLE));
  const tallest = (cells: Line[][]): number => Math.max(...cells.map(heightOf)) + 2 * PAD - 1;
  const put = (cells: Line[][]): void => {
    cells.forEach((lines, index) => pages.put(lines, lefts[index]!, pages.y + PAD - 1));
    pages.y += tallest(cells);
  };
  const titles = columns[0]?.[0] ? linesOf(columns.map(([text]) => ({ text, style: 'bold' }))) : undefined;
  const head = (): void => {
    if (!titles) return;
    pages.pdf.rect(PAGE.left, pages.y, PAGE.width, tallest(titles)).fill(COLORS.band);
    put(titles);
  };

  let first = true;
  for (const row of rows) {
    const cells = linesOf(row);
    if (pages.need(Math.min(tallest(cells), 240) + (first ? 30 : 0)) || first) head();
    first = false;
    // A row that is longer than the room goes on overleaf.
    while (tallest(cells) > pages.room) {
      put(cells.map((lines) => lines.splice(0, Math.floor((pages.room - 2 * PAD) / (1.3 * TABLE)))));
      pages.turn();
      head();
    }
    put(cells);
    pages.rule(pages.y, COLORS.grid);
  }
  pages.y += 8;
}

function drawing(pages: Pages, { width, height, shapes }: Drawing): void {
  const { pdf, type } = pages;
  const scale = Math.min(PAGE.width / width, (PAGE.bottom - PAGE.top) / height);
  pages.need(height * scale);
  pdf.save().translate(PAGE.left, pages.y).scale(scale).lineJoin('round');
  for (const shape of shapes) {
    if (shape.kind === 'text') {
      const style = {
        face: shape.bold ? 'bold' : 'plain',
        size: shape.size ?? TEXT_SIZE,
        color: shape.color ?? COLORS.ink,
      } as const;
      const text = type.settable(shape.text, style.face).replaceAll('\n', ' ');
      const shift = shape.anchor ? type.widthOf(text, style) / (shape.anchor === 'end' ? 1 : 2) : 0;
      type.set(text, shape.at[0] - shift, shape.at[1], style);
    } else if (shape.points.length > 1) {
      shape.points.forEach(([x, y], index) => (index === 0 ? pdf.moveTo(x, y) : pdf.lineTo(x, y)));
      if (shape.kind === 'area') pdf.fill(shape.color);
      else (shape.dashed ? pdf.dash(4, { space: 3 }) : pdf.undash()).lineWidth(shape.width ?? 1).stroke(shape.color);
    }
  }
  pdf.restore();
  pages.y += height * scale + 6;
}

interface Opener {
  openImage(content: Buffer): { imgData?: Uint8Array };
}

function image(pages: Pages, { caption, base64 }: Of<'image'>): void {
  const fit: [number, number] = [260, 195];
  pages.need(fit[1] + 20);
  let text = caption;
  try {
    const picture = (pages.pdf as unknown as Opener).openImage(Buffer.from(base64, 'base64'));
    // pdfkit unpacks a PNG later, where an error could not be caught.
    if (picture.imgData) inflateSync(picture.imgData);
    pages.pdf.image(picture as Buffer, PAGE.left, pages.y, { fit });
    pages.y += fit[1] + 2;
  } catch {
    text += ' (it is no PNG or JPEG that can be shown here; the record has it)';
  }
  flow(pages, pages.type.lines({ text, style: 'small' }, PAGE.width, BODY));
  pages.y += 6;
}

export async function writePdf(document: ReportDocument, file: string): Promise<void> {
  const pages = new Pages(document, file);
  for (const block of document.blocks()) {
    if (block.kind === 'heading') heading(pages, block);
    else if (block.kind === 'notice') notice(pages, block);
    else if (block.kind === 'tiles') tiles(pages, block);
    else if (block.kind === 'table') table(pages, block);
    else if (block.kind === 'drawing') drawing(pages, block.drawing);
    else if (block.kind === 'image') image(pages, block);
    else {
      flow(pages, pages.type.lines(block.text, PAGE.width, BODY));
      pages.y += 5;
    }
  }
  await pages.close();
}

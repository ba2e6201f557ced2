import fs from 'node:fs';
import PDFDocument from 'pdfkit';
import { COLORS } from '../charts/drawing';
import type { ReportDocument } from './blocks';
import { Typesetter, type Line } from './pdf-type';

/** A4, in points. */
export const PAGE = { left: 42, width: 511, top: 44, bottom: 790, foot: 812 };

/** The pages of a PDF, which go to the disk as each is full. */
export class Pages {
  readonly pdf: PDFKit.PDFDocument;
  readonly type: Typesetter;
  /** Where the next thing goes. */
  y = PAGE.top;
  private number = 0;
  private readonly descriptor: number;

  constructor(
    private readonly document: ReportDocument,
    file: string,
  ) {
    const info = {
      Title: document.title,
      Subject: document.identity,
      Creator: 'playwright-etcs',
      CreationDate: document.date,
    };
    this.pdf = new PDFDocument({ size: 'A4', margin: 0, autoFirstPage: false, info, lang: 'en', displayTitle: true });
    this.type = new Typesetter(this.pdf);
    this.descriptor = fs.openSync(file, 'w');
    this.turn();
  }

  get room(): number {
    return PAGE.bottom - this.y;
  }

  /** Begins a new page unless so much is left of this one. Says whether it did. */
  need(height: number): boolean {
    if (height <= this.room || this.y === PAGE.top) return false;
    this.turn();
    return true;
  }

  turn(): void {
    if (this.number > 0) this.foot(`Page ${this.number}`);
    this.pdf.addPage();
    this.number++;
    this.y = PAGE.top;
    this.type.forgetWords();
    this.drain();
  }

  /** Sets lines downwards from a point, and gives where they end. */
  put(lines: readonly Line[], x: number, top: number): number {
    for (const line of lines) {
      const { text, size, height, span } = line;
      if (span.id) this.anchor(span.id, top);
      this.type.set(text, x, top + size, line);
      if (span.link) this.pdf.goTo(x, top, this.type.widthOf(text, line), height, span.link);
      top += height;
    }
    return top;
  }

  anchor(id: string, top: number): void {
    this.pdf.addNamedDestination(id, 'XYZ', 0, Math.max(0, top - 20), null as never);
  }

  rule(y: number, color: string, width = 0.5): void {
    this.pdf
      .moveTo(PAGE.left, y)
      .lineTo(PAGE.left + PAGE.width, y)
      .lineWidth(width)
      .stroke(color);
  }

  async close(): Promise<void> {
    this.foot(`Page ${this.number} of ${this.number} · End of the report`);
    this.pdf.end();
    for await (const chunk of this.pdf) fs.appendFileSync(this.descriptor, chunk as Buffer);
    fs.closeSync(this.descriptor);
  }

  private foot(page: string): void {
    const style = { face: 'plain', size: 7, color: COLORS.muted } as const;
    this.rule(PAGE.foot - 10, COLORS.grid);
    this.put(
      this.type.lines({ text: this.document.identity, tone: 'quiet' }, PAGE.width - 130, 7).slice(0, 2),
      PAGE.left,
      PAGE.foot - 7,
    );
    this.type.set(page, PAGE.left + PAGE.width - this.type.widthOf(page, style), PAGE.foot, style);
  }

  private drain(): void {
    for (let chunk; (chunk = this.pdf.read() as Buffer | null);) fs.appendFileSync(this.descriptor, chunk);
  }
}

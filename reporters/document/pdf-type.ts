import { COLORS } from '../charts/drawing';
import { codePointOf, showable } from '../markup';
import { spansOf, TONES, type Cell, type Span } from './blocks';

const FACES = { plain: 'DejaVuSansCondensed', bold: 'DejaVuSansCondensed-Bold', code: 'DejaVuSansMono' } as const;
export type Face = keyof typeof FACES;

export interface Style {
  face: Face;
  size: number;
  color: string;
}

/** A line of text that is ready to be set. */
export interface Line extends Style {
  text: string;
  height: number;
  span: Span;
}

/** What pdfkit keeps of the current font. It has no public way to ask for a glyph, or to bound its cache of words. */
interface FontState {
  _font: { font: { hasGlyphForCodePoint(code: number): boolean }; layoutCache?: object };
}

/** Measures, wraps and sets text. */
export class Typesetter {
  private readonly widths: Record<Face, Map<string, number>> = { plain: new Map(), bold: new Map(), code: new Map() };

  constructor(private readonly pdf: PDFKit.PDFDocument) {
    for (const [face, name] of Object.entries(FACES))
      pdf.registerFont(face, require.resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`));
  }

  /** A character that the font lacks is given by its number, and so is not lost. */
  settable(text: string, face: Face): string {
    const { font } = (this.pdf.font(face) as unknown as FontState)._font;
    return showable(text.normalize('NFC'))
      .replace(/\r\n?|[\u2028\u2029]/g, '\n')
      .replaceAll('\t', ' ')
      .replace(/[^\n -~]/gu, (character) =>
        font.hasGlyphForCodePoint(character.codePointAt(0)!) ? character : codePointOf(character),
      );
  }

  /** Without kerning, which errs on the wide side. */
  widthOf(text: string, { face, size }: Pick<Style, 'face' | 'size'>): number {
    const known = this.widths[face];
    let width = 0;
    for (const character of text) {
      if (!known.has(character)) known.set(character, this.pdf.font(face).fontSize(1).widthOfString(character));
      width += known.get(character)!;
    }
    return width * size;
  }

  lines(cell: Cell, width: number, size: number): Line[] {
    return spansOf(cell).flatMap((span) => {
      const quiet = span.style === 'small' ? COLORS.muted : COLORS.ink;
      const style: Style = {
        face: span.style === 'bold' || span.style === 'code' ? span.style : 'plain',
        size: size * (span.style === 'code' ? 0.8 : span.style === 'small' ? 0.9 : 1),
        color: span.tone ? TONES[span.tone].ink : span.link ? COLORS.blue : quiet,
      };
      const paragraphs = this.settable(span.text, style.face).split('\n');
      return paragraphs
        .flatMap((paragraph) => this.wrapped(paragraph, width, style))
        .map((text, index) => ({
          ...style,
          text,
          height: 1.3 * style.size,
          span: index === 0 ? span : { ...span, id: undefined },
        }));
    });
  }

  /** `y` is the baseline. */
  set(text: string, x: number, y: number, { face, size, color }: Style): void {
    this.pdf.font(face).fontSize(size).fillColor(color).text(text, x, y, { lineBreak: false, baseline: 'alphabetic' });
  }

  /** Hashes and figures never come twice, and would fill the memory. */
  forgetWords(): void {
    for (const face of Object.keys(FACES)) {
      const font = (this.pdf.font(face) as unknown as FontState)._font;
      if (Object.keys(font.layoutCache ?? {}).length > 5000) font.layoutCache = Object.create(null) as object;
    }
  }

  private wrapped(paragraph: string, width: number, style: Style): string[] {
    const lines = [''];
    let used = 0;
    for (const word of paragraph.split(/(?<=[ /])/)) {
      for (const piece of this.widthOf(word.trimEnd(), style) > width ? word : [word]) {
        if (used > 0 && used + this.widthOf(piece.trimEnd(), style) > width) {
          lines.push('');
          used = 0;
        }
        lines[lines.length - 1] += piece;
        used += this.widthOf(piece, style);
      }
    }
    return lines.map((line) => line.trimEnd());
  }
}

import { quote, refuse } from '../refusal';
import type { Place } from '../sequence';
import type { Column, Vocabulary } from '../spellings';
import { headingsOf, isSubHeader, type Heading } from '../tables/columns';
import { loneText, textsOf, type Row, type Span } from '../tables/row';
import { tableWithHeader } from '../tables/sections';
import { ORIGIN } from '../tables/steps';
import { normalise } from '../text';
import { alignedRows } from './aligned-body';
import { headerAt, TALLEST_HEADER } from './aligned-header';
import { ruledRows, type PageRow } from './grid';
import { linesOf, piecesOf, type Line } from './lines';
import { withoutMargins } from './margins';
import { pagesOf } from './open';
import type { Page } from './page';

/** The columns that have one line in each row, best first. */
const KEYS: Column[] = ['step', 'length', 'interface', 'variable', 'state'];

/** The table that is under way. */
interface OpenTable {
  header: Row;
  headings: Heading[];
  /** Whether its last row was found by ruling lines. */
  ruled?: boolean;
}

/** The rows of a PDF's tables: from their ruling lines, and from alignment under a known header where there are none. */
export async function rowsOfPdf(
  file: string,
  bytes: Buffer,
  vocabulary: Vocabulary,
  password?: string,
): Promise<Row[]> {
  const collector = new RowCollector(file, vocabulary);
  for (const page of withoutMargins(file, await pagesOf(file, bytes, password), vocabulary)) collector.addPage(page);
  return collector.rows;
}

class RowCollector {
  readonly rows: Row[] = [];
  private page: Pick<Page, 'number' | 'keepsSpaces'> = { number: 0, keepsSpaces: false };
  private table?: OpenTable;

  constructor(
    private readonly file: string,
    private readonly vocabulary: Vocabulary,
  ) {}

  private get place(): Place {
    return { file: this.file, at: `page ${this.page.number}` };
  }

  addPage(page: Page): void {
    this.page = page;
    const { rows, loose } = ruledRows(page);
    const lines = linesOf(loose);
    for (const row of rows) {
      const below = lines.findIndex(({ y }) => y > row.top);
      this.addLines(lines.splice(0, below < 0 ? lines.length : below));
      this.add(row, true);
    }
    this.addLines(lines);
  }

  private add({ cells, prose }: PageRow, ruled = false): void {
    const { table, vocabulary } = this;
    const row = { cells, prose, place: this.place, page: this.page.number };
    if (!cells.some(({ text }) => text)) return;
    if (tableWithHeader(textsOf(row), vocabulary)) {
      this.table = { header: row, headings: headingsOf(row, [], vocabulary) };
    } else if (vocabulary.title(loneText(row) ?? '')) {
      this.table = undefined;
    } else if (table && table.header === this.rows.at(-1) && isSubHeader(row, vocabulary)) {
      table.headings = headingsOf(table.header, [row], vocabulary);
    } else if (table && cells.length > 1) {
      table.ruled = ruled;
    }
    this.rows.push(row);
  }

  private addProse({ text }: Line): void {
    this.add({ cells: [{ text: normalise(text) }], prose: true });
  }

  private addLines(lines: Line[]): void {
    const body: Line[] = [];
    for (let index = 0, line; (line = lines[index]); index++) {
      const header = headerAt(lines.slice(index, index + TALLEST_HEADER), this.vocabulary);
      if (header) {
        this.addBody(body.splice(0));
        this.add(header);
        index += header.length - 1;
      } else if (this.isCaption(line)) {
        this.addBody(body.splice(0));
        this.addProse(line);
      } else body.push(line);
    }
    this.addBody(body);
  }

  /** A known caption, or any text that begins in a table's first column and runs on into its second. */
  private isCaption(line: Line): boolean {
    const text = normalise(line.text);
    const [piece, more] = piecesOf(line);
    const [first, second] = this.table?.headings.map(({ span }) => span) ?? [];
    const atLeft = !first || line.left < first.right;
    if (this.vocabulary.title(text) || ORIGIN.test(text)) return true;
    // Elsewhere than at the left it could be a comment, unless it has a caption's form.
    const namesStep = this.vocabulary.stepsNamed(piece?.text ?? '').length > 0;
    if (namesStep && (atLeft || (!more && /^\p{L}+ \d+ ?:/u.test(text)))) return true;
    return !more && atLeft && second !== undefined && line.right > second.left;
  }

  private addBody(lines: Line[]): void {
    const { headings = [], ruled } = this.table ?? {};
    const key = KEYS.map((column) => headings.findIndex((one) => one.column === column)).find((index) => index >= 0);
    if (key === undefined) return lines.forEach((line) => this.addPieces(line));

    const spans = headings.map(({ span }): Span => span ?? { left: 0, right: 0 });
    const isRow = (line: Line): boolean => {
      const pieces = piecesOf(line);
      // What stands between the rows of a ruled table is seldom a row, but a number among three cells shows one.
      if (ruled) return pieces.length > 2 && pieces.some(({ text }) => /^\d+$/.test(text));
      return pieces.length > 1 || (ruled === false && line.left > (spans[0]?.right ?? 0));
    };
    if (!lines.some(isRow)) return lines.forEach((line) => this.addProse(line));

    const rows = alignedRows(lines, spans, key, this.page.keepsSpaces);
    if (!rows) {
      const cause = `the table at ${quote(lines[0]?.text ?? '')} has no ruling lines, and its alignment does not tell its rows apart`;
      refuse(this.place, cause, 'Give the document in another form, or print it with lines between its rows');
    }
    for (const row of rows) this.add(row);
  }

  /** With no header to go by, wide gaps part the cells. */
  private addPieces(line: Line): void {
    const cells = piecesOf(line).map(({ text, left, right }) => ({ text: normalise(text), span: { left, right } }));
    this.add({ cells, prose: cells.length === 1 });
  }
}

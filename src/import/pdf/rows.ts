import { quote, refuse } from '../refusal';
import type { Place } from '../sequence';
import type { Column, Vocabulary } from '../spellings';
import { headingsOf, isSubHeader, type Heading } from '../tables/columns';
import { textsOf, type Row, type Span } from '../tables/row';
import { tableWithHeader } from '../tables/sections';
import { ORIGIN } from '../tables/steps';
import { normalise } from '../text';
import { alignedRows } from './aligned-body';
import { headerAt } from './aligned-header';
import { ruledRows, type PageRow } from './grid';
import { linesOf, piecesOf, type Line } from './lines';
import { withoutMargins } from './margins';
import { pagesOf } from './open';
import type { Page } from './page';

/** The columns that have one line in each row, best first. */
const KEYS: Column[] = ['step', 'length', 'interface', 'variable', 'state'];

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
  private page = 0;
  private keepsSpaces = false;
  private header?: Row;
  /** Of the table that is under way. */
  private headings: Heading[] = [];
  private aligned = false;

  constructor(
    private readonly file: string,
    private readonly vocabulary: Vocabulary,
  ) {}

  private get place(): Place {
    return { file: this.file, at: `page ${this.page}` };
  }

  addPage(page: Page): void {
    this.page = page.number;
    this.keepsSpaces = page.keepsSpaces;
    const { rows, loose } = ruledRows(page);
    const lines = linesOf(loose);
    for (const row of rows) {
      const below = lines.findIndex(({ y }) => y > row.y);
      this.addLines(lines.splice(0, below < 0 ? lines.length : below));
      this.add(row);
    }
    this.addLines(lines);
  }

  private add({ cells, prose }: Omit<PageRow, 'y'>): void {
    const row = { cells, prose, place: this.place, page: this.page };
    if (!cells.some(({ text }) => text)) return;
    if (tableWithHeader(textsOf(row), this.vocabulary)) {
      this.header = row;
      this.aligned &&= this.rows.at(-1)?.page !== this.page;
      this.headings = headingsOf(row, [], this.vocabulary);
    } else if (this.header && this.header === this.rows.at(-1) && isSubHeader(row, this.vocabulary)) {
      this.headings = headingsOf(this.header, [row], this.vocabulary);
    } else if (cells.length === 1 && this.vocabulary.title(cells[0]?.text ?? '')) {
      this.headings = [];
    }
    this.rows.push(row);
  }

  private addLines(lines: Line[]): void {
    const body: Line[] = [];
    for (let index = 0, line; (line = lines[index]); index++) {
      const header = headerAt(lines.slice(index, index + 6), this.vocabulary);
      if (!header && !this.isCaption(line)) {
        body.push(line);
        continue;
      }
      this.addBody(body.splice(0));
      this.add(header ?? { cells: [{ text: normalise(line.text) }], prose: true });
      if (header) index += header.length - 1;
    }
    this.addBody(body);
  }

  /** A known caption, or any text that begins in a table's first column and runs on through its second. */
  private isCaption(line: Line): boolean {
    const text = normalise(line.text);
    if (this.vocabulary.title(text) || ORIGIN.test(text)) return true;
    const [piece, more] = piecesOf(line);
    const [first, second] = this.headings.map(({ span }) => span);
    const atLeft = !first || line.left < first.right;
    const namesStep = this.vocabulary.stepsNamed(piece?.text ?? '').length > 0;
    if (namesStep && (atLeft || /^\p{L}+ \d+ ?:/u.test(text))) return true;
    return !more && atLeft && second !== undefined && line.right > second.left;
  }

  private addBody(lines: Line[]): void {
    const spans = this.headings.map(({ span }): Span => span ?? { left: 0, right: 0 });
    const key = KEYS.map((column) => this.headings.findIndex((heading) => heading.column === column)).find(
      (at) => at >= 0,
    );
    const inColumns = (line: Line): boolean =>
      piecesOf(line).length > 1 || (this.aligned && line.left > (spans[0]?.right ?? 0));
    if (key === undefined || !lines.some(inColumns)) {
      for (const line of lines) {
        const cells = piecesOf(line).map(({ text, left, right }) => ({ text: normalise(text), span: { left, right } }));
        this.add({ cells, prose: cells.length === 1 });
      }
      return;
    }
    const rows = alignedRows(lines, spans, key, this.keepsSpaces);
    if (!rows) {
      const cause = `the table at ${quote(lines[0]?.text ?? '')} has no ruling lines, and its alignment does not tell its rows apart`;
      refuse(this.place, cause, 'Give the document in another form, or print it with lines between its rows');
    }
    for (const row of rows) this.add(row);
    this.aligned = true;
  }
}

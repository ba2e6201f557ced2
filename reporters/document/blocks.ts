import { COLORS, type Drawing } from '../charts/drawing';

/** Colour only ever repeats what the words say. */
export const TONES = {
  good: { ink: COLORS.green, paper: '#e6f4ea' },
  bad: { ink: COLORS.red, paper: '#fcebec' },
  doubt: { ink: COLORS.amber, paper: '#fdf3e0' },
  review: { ink: COLORS.violet, paper: '#f0eafa' },
  quiet: { ink: COLORS.muted, paper: COLORS.band },
} as const;
export type Tone = keyof typeof TONES;

export interface Span {
  text: string;
  tone?: Tone;
  style?: 'bold' | 'small' | 'code';
  /** The id of a heading or a cell to go to. */
  link?: string;
  /** A file to open, from the results folder. */
  file?: string;
  id?: string;
}

/** Each span of a list begins a new line. */
export type Cell = string | Span | readonly (string | Span | undefined | false)[];

/** What a report is made of. The HTML and the PDF show the same blocks. */
export type Block =
  | { kind: 'heading'; level: 1 | 2 | 3; text: string; id?: string; newPage?: boolean }
  | { kind: 'text'; text: Cell }
  | { kind: 'notice'; tone: Tone; title: string; text: string }
  | { kind: 'tiles'; tiles: { value: string; label: string; tone: Tone }[] }
  /** Widths are shares. A table whose columns have no titles is a list of facts. */
  | { kind: 'table'; columns: readonly (readonly [title: string, width: number])[]; rows: Iterable<readonly Cell[]> }
  | { kind: 'drawing'; drawing: Drawing }
  | { kind: 'image'; caption: string; contentType: string; base64: string };

export interface ReportDocument {
  title: string;
  /** What every page says of the report that it belongs to. */
  identity: string;
  date: Date;
  /** Made as they are asked for, so that a large report is never in memory. */
  blocks(): Iterable<Block>;
}

export function spansOf(cell: Cell): Span[] {
  return [cell].flat().flatMap((part) => (!part ? [] : typeof part === 'string' ? [{ text: part }] : [part]));
}

export const text = (content: Cell): Block => ({ kind: 'text', text: content });
export const heading = (title: string): Block => ({ kind: 'heading', level: 3, text: title });

export function table(columns: Record<string, number>, rows: Iterable<readonly Cell[]>): Block {
  return { kind: 'table', columns: Object.entries(columns), rows };
}

/** Those without a value are left out. */
export function facts(items: Record<string, Cell | undefined | false>): Block {
  const rows = Object.entries(items).flatMap(([name, value]): Cell[][] =>
    value ? [[{ text: name, tone: 'quiet' }, value]] : [],
  );
  // prettier-ignore
  return { kind: 'table', columns: [['', 1], ['', 3.4]], rows };
}

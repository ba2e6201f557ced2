import type { Place } from '../sequence';

export interface Span {
  left: number;
  right: number;
}

export interface Cell {
  /** Normalised. */
  text: string;
  /** Where it lies across the page, in forms that have pages. */
  span?: Span;
}

/** What every printed form is turned into: its table rows and the paragraphs between them, in reading order. */
export interface Row {
  cells: Cell[];
  place: Place;
  /** A paragraph outside any table. It has one cell. */
  prose?: boolean;
  page?: number;
}

export const textsOf = (row: Row): string[] => row.cells.map((cell) => cell.text);

/** The text of a row that has some in its first cell alone, as captions do. */
export function loneText({ cells }: Row): string | undefined {
  return cells.every((cell, index) => index === 0 || !cell.text) ? cells[0]?.text : undefined;
}

export const overlap = (a: Span, b: Span): number => Math.min(a.right, b.right) - Math.max(a.left, b.left);

/** A cell of the tables of 4.8, with the numbers of its exceptions. */
export interface Cell {
  readonly accepted: boolean;
  readonly exceptions: readonly number[];
}

/** Reads a row such as 'R1 R1,2 A4': accepted or rejected, then the exceptions. */
export function cells<Column extends string>(columns: readonly Column[], row: string): Partial<Record<Column, Cell>> {
  const entries = row.split(/ +/).map((cell, index) => {
    const exceptions = cell.slice(1).split(',').filter(Boolean).map(Number);
    return [columns[index], { accepted: cell.startsWith('A'), exceptions }];
  });
  return Object.fromEntries(entries) as Partial<Record<Column, Cell>>;
}

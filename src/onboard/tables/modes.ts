import type { Mode } from '../../language';

/** Reads a row of a table that lists modes, such as 'FS LS OS'. */
export function modes(list: string): ReadonlySet<Mode> {
  return new Set(list.split(' ').filter(Boolean) as Mode[]);
}

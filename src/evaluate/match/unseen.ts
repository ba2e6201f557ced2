import { LEVEL_SYMBOLS, MODE_SYMBOLS } from '../../language';
import type { DmiPattern, DmiSight } from '../../record';
import { displayPartOf } from './display';

const SYMBOLS: Partial<Record<keyof DmiPattern, Partial<Record<string, string>>>> = {
  mode: MODE_SYMBOLS,
  level: LEVEL_SYMBOLS,
};

/** What a pattern asks for that the bench's driver cannot see, if anything. */
export function unseenIn(pattern: DmiPattern, sight: DmiSight | undefined): string | undefined {
  if (!sight) return undefined;
  const lack = (what: string): string => `the locator map of the DMI has nothing for ${what}`;
  for (const [part, wanted] of Object.entries(pattern) as [keyof DmiPattern, unknown][]) {
    if (wanted === undefined) continue;
    const name = displayPartOf(part);
    const seen = sight[name];
    if (!seen) return lack(name);
    if (seen === 'any') continue;
    for (const value of [wanted].flat()) {
      if (typeof value !== 'string' && typeof value !== 'number') return lack(`every value of ${name}`);
      const shown = SYMBOLS[part] ? SYMBOLS[part][value] : value;
      if (shown !== undefined && !seen.includes(shown)) return lack(`${shown} in ${name}`);
    }
  }
  return undefined;
}

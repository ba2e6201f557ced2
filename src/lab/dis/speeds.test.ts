import { expect, test } from 'vitest';
import { speedFor } from './speeds';

// SRS A.3.1: the margins are 4, 5.5 and 7.5 km/h up to a ceiling of 110, and 5, 10 and 15 from 210 on.
test.for([
  [40, [40, 44, 45.5, 47.5]],
  [160, [160, 165, 167.75, 171.25]],
  [300, [300, 305, 310, 315]],
] as const)('a speed above a limit of the ceiling %i is below the next one', ([ceiling, limits]) => {
  for (const [index, limit] of (['permitted', 'warning', 'SBI', 'EBI'] as const).entries()) {
    expect(speedFor('=', { limit }, ceiling)).toBe(limits[index]);
    expect(speedFor('>', { limit }, ceiling)).toBeGreaterThan(limits[index]!);
    expect(speedFor('>', { limit }, ceiling)).toBeLessThan(limits[index + 1] ?? Infinity);
    expect(speedFor('<', { limit }, ceiling)).toBeLessThan(limits[index]!);
  }
});

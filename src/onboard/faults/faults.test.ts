import { describe, expect, it } from 'vitest';
import { simulatedLink } from '../../../drivers/simulated';
import { FAULTS } from '.';

describe('the faults', () => {
  it('are at least 40, each with its own name and a clause', () => {
    expect(new Set(FAULTS.map(({ name }) => name)).size).toBe(FAULTS.length);
    expect(FAULTS.length).toBeGreaterThanOrEqual(40);
    expect(FAULTS.filter(({ clause }) => !/^([3-6A]|Odometer-FFFIS\/\d)(\.\d+)+/.test(clause))).toEqual([]);
  });

  it('are suggested for a name that is nearly right', () => {
    const config = { engineId: 1, antennaOffset: 5, odometerAccuracy: { fixed: 5, proportional: 0.05 } };
    expect(() => simulatedLink({ ...config, fault: 'no-trip-symbols' })).toThrow(
      /no fault "no-trip-symbols"\. Did you mean no-trip-symbol\b.*etcs faults/,
    );
  });
});

import fc from 'fast-check';
import { buildValue, type Ask, type Layout, type Slot } from '..';

export const SEEDED = { seed: 20260301, numRuns: 8 };

/** Values of a layout, with every qualifier at any code, lists of up to three entries, and the extremes of each range. */
export function valuesOf<T = Record<string, unknown>>(layout: Layout, id: number): fc.Arbitrary<T> {
  return fc.gen().map((draw) => {
    const ask = ({ name, bits, role }: Slot) => {
      if (role === 'id' || role === 'length') return id;
      if (role === 'counter') return draw(fc.integer, { min: name === 'N_BRAKE_CONF' ? 1 : 0, max: 3 });
      if (name === 'DRIVER_ID') return draw(fc.string, { maxLength: 16 });
      if (name === 'OTHER_DATA') return draw(fc.string, { unit: BINARY, maxLength: 80 });
      if (role === 'data') return draw(fc.uint8Array, { maxLength: 20 });
      const code = draw(fc.bigInt, { min: 0n, max: 2n ** BigInt(bits) - 1n });
      return bits > 53 ? code : Number(code);
    };
    return buildValue(layout, ask as Ask) as T;
  });
}

const BINARY = fc.constantFrom('0', '1');

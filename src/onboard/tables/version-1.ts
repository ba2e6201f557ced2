// The translation tables between system versions 1 and 2 (6.6.3.2, 6.6.3.4).

/** By NC_CDDIFF or NC_CDTRAIN: NC_DIFF of version 1, which is also the bit of its NC_TRAIN. */
export const CANT_DEFICIENCIES = [1, 2, 3, 4, 5, 6, 13, 7, 12, 0, 8];

/** By M_AXLELOADCAT: M_AXLELOAD, in half tonnes. */
export const AXLE_LOADS = [32, 34, 36, 36, 40, 40, 40, 45, 45, 45, 45, 50, 50];

type Traction = { M_VOLTAGE: 0 } | { M_VOLTAGE: 1 | 2 | 3 | 4; NID_CTRACTION: number };

const system = (M_VOLTAGE: 1 | 2 | 3 | 4, NID_CTRACTION: number): Traction => ({ M_VOLTAGE, NID_CTRACTION });

/** By M_TRACTION. */
// prettier-ignore
export const TRACTION_SYSTEMS: Partial<Record<number, Traction>> = {
  0: { M_VOLTAGE: 0 }, 1: system(3, 10), 2: system(1, 12), 3: system(1, 13), 5: system(4, 14), 6: system(4, 1),
  7: system(1, 2), 8: system(1, 3), 11: system(2, 19), 12: system(2, 20), 13: system(2, 21), 15: system(2, 22),
  26: system(1, 11), 31: system(1, 18), 32: system(3, 15), 33: system(3, 16), 34: system(1, 17), 41: system(2, 4),
  42: system(2, 5), 43: system(2, 6), 44: system(2, 7), 45: system(2, 8), 46: system(2, 9),
};

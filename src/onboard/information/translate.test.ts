import { describe, expect, it } from 'vitest';
import { buildPacket, packets, type Given } from '../../language';
import { translate, type Circumstances } from './translate';

const old = (number: number, given: Given = {}) => buildPacket(number, 'track', '1.1', given);
const PLAIN: Circumstances = { stored: undefined, operated: 2, country: 352 };

describe('packets of system version 1 (6.6.3.2)', () => {
  it.each([
    [0, { Q_DIFF: 0, NC_CDDIFF: 9 }],
    [7, { Q_DIFF: 0, NC_CDDIFF: 7 }],
    [8, { Q_DIFF: 0, NC_CDDIFF: 10 }],
    [10, { Q_DIFF: 1, NC_DIFF: 1 }],
    [13, { Q_DIFF: 0, NC_CDDIFF: 6 }],
  ])('have train category %i translated', (NC_DIFF, category) => {
    const profile = old(27, { N_ITER: [1, 0], NC_DIFF, V_DIFF: 20 });
    expect(translate([profile], PLAIN)).toMatchObject([{ sections: [{ categories: [{ ...category, V_DIFF: 20 }] }] }]);
  });

  it.each([
    [32, 0],
    [33, 1],
    [36, 2],
    [40, 4],
    [45, 7],
    [46, 11],
    [126, 11],
  ])('have axle load %i as category %i', (M_AXLELOAD, M_AXLELOADCAT) => {
    const profile = old(51, { N_ITER: [1, 0], M_AXLELOAD });
    expect(translate([profile], PLAIN)).toMatchObject([{ areas: [{ categories: [{ M_AXLELOADCAT }] }] }]);
  });

  it('give way to those of version 1.1', () => {
    expect(translate([old(68, { M_TRACKCOND: 2 })], PLAIN)).toMatchObject([{ conditions: [{ M_TRACKCOND: 0 }] }]);
    expect(translate([old(68), old(206, { M_TRACKCONDBC: 2 })], PLAIN)).toMatchObject([
      { NID_PACKET: 68, conditions: [{ M_TRACKCOND: 2 }] },
    ]);
    expect(translate([old(39, { M_TRACTION: 11 })], PLAIN)).toMatchObject([{ M_VOLTAGE: 2, NID_CTRACTION: 19 }]);
    expect(translate([old(39, { M_TRACTION: 4 })], PLAIN)).toEqual([]);
  });

  it('leave the national values that they lack alone, but for two that version 1 resets', () => {
    const stored = packets.nationalValues({ locationAccuracy: 5, guidanceCurve: true });
    const values = [old(3, { V_NVSTFF: 6 })];
    expect(translate(values, { ...PLAIN, stored })).toMatchObject([{ V_NVSTFF: 6, Q_NVLOCACC: 5, Q_NVGUIPERM: 1 }]);
    expect(translate(values, { ...PLAIN, stored, operated: 1 })).toMatchObject([{ Q_NVLOCACC: 12, Q_NVGUIPERM: 1 }]);
    expect(translate([...values, old(203)], { ...PLAIN, stored })).toMatchObject([{ NID_PACKET: 3, Q_NVGUIPERM: 0 }]);
  });

  it('have the digits of a running number moved to the left', () => {
    expect(translate([old(140, { NID_OPERATIONAL: 0xff12f34f })], PLAIN)).toMatchObject([
      { NID_OPERATIONAL: 0x1234ffff },
    ]);
  });
});

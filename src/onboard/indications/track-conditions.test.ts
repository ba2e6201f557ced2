import { describe, expect, it } from 'vitest';
import { packets, type TrackPacket } from '../../language';
import type { Harness } from '../supervision/testing/harness';
import { withAuthority } from '../supervision/testing/routes';

const given = (...more: TrackPacket[]): Harness => withAuthority({ length: 8000 }, more);

/** Where the symbols change on a run at 10 m/s. */
function symbolChanges(unit: Harness): [number, string][] {
  const changes: [number, string][] = [];
  unit.runUntil(36, () => {
    const symbols = [...unit.symbols].join();
    if (symbols !== (changes.at(-1)?.[1] ?? '')) changes.push([unit.kernel.position.front, symbols]);
    return unit.kernel.position.front > 1500;
  });
  return changes;
}

describe('the symbols of a track condition from 500 to 600 m (5.18)', () => {
  // The min safe rear end leaves at 810 m, and 5 s later is 860 m. The SBI of a stop lies 140 m before it.
  it.each([
    [
      'lower pantograph',
      [
        [390, 'TC02'],
        [490, 'TC01'],
        [610, 'TC04'],
        [860, ''],
      ],
    ],
    [
      'main switch off',
      [
        [390, 'TC06'],
        [610, 'TC08'],
        [860, ''],
      ],
    ],
    [
      'air tightness',
      [
        [390, 'TC19'],
        [810, 'TC20'],
        [860, ''],
      ],
    ],
    [
      'radio hole',
      [
        [490, 'TC12'],
        [810, ''],
      ],
    ],
    [
      'regenerative brake off',
      [
        [390, 'TC17'],
        [810, ''],
      ],
    ],
    [
      'sound horn',
      [
        [460, 'TC35'],
        [600, ''],
      ],
    ],
    [
      'non stopping area',
      [
        [351, 'TC11'],
        [490, 'TC10'],
        [670, ''],
      ],
    ],
  ] as const)('%s', (condition, expected) => {
    expect(symbolChanges(given(packets.trackCondition({ condition, from: 500, length: 100 })))).toEqual(expected);
  });

  it('tunnel stopping area, on request and while the train can still stop in it', () => {
    const unit = given(packets.trackCondition({ condition: 'tunnel stopping area', from: 300, length: 300 }));
    expect([...unit.symbols]).toEqual(['DR05']);
    unit.kernel.dmi.toggled['Tunnel stopping area'] = true;
    expect(symbolChanges(unit)).toEqual([
      [0, 'TC37'],
      [300, 'TC36'],
      [420, ''],
    ]);
  });

  it('change of traction system', () => {
    const unit = given({ NID_PACKET: 39, Q_DIR: 1, Q_SCALE: 1, D_TRACTION: 500, M_VOLTAGE: 3, NID_CTRACTION: 9 });
    expect(unit.shown.plannedOrders).toEqual(['PL31']);
    expect(symbolChanges(unit)).toEqual([
      [390, 'TC29'],
      [760, ''],
    ]);
    expect(unit.tiu.sent[0]).toEqual({ NID_TEST_MESSAGE: 50, M_VOLTAGE: 3, NID_CTRACTION: 9, D_TEST_TO_START: 10_000 });
  });
});

describe('the outputs of a track condition (5.20)', () => {
  it('of a powerless section count from the front end until the rear end has passed', () => {
    const unit = given(packets.trackCondition({ condition: 'lower pantograph', from: 500, length: 100 }));
    const sentAt = (front: number): unknown => (unit.at(front, 36), unit.tiu.sent.at(-1));
    const message = { NID_TEST_MESSAGE: 41, M_TEST_TRACKCOND: 1 };
    expect(sentAt(400)).toEqual({ ...message, D_TEST_TO_START: 9000, D_TEST_TO_END: 21_000 });
    expect(unit.tiu.commands).toMatchObject({ M_PANTOGRAPH_CM: 1, M_MAINPOWERSWITCH_CM: 2 });
    expect(sentAt(700)).toEqual({ ...message, D_TEST_TO_START: -21_000, D_TEST_TO_END: -9000 });
    expect(unit.tiu.commands).toMatchObject({ M_PANTOGRAPH_CM: 2 });
    expect(sentAt(720)).toEqual({ ...message, D_TEST_TO_START: -(2 ** 31), D_TEST_TO_END: -11_000 });
  });

  it('of a brake inhibition count to the rear end, and stop when the condition is cleared', () => {
    const unit = given(packets.trackCondition({ condition: 'eddy current service brake off', from: 500, length: 100 }));
    unit.at(500, 36);
    expect(unit.tiu.commands).toMatchObject({ M_EDDYCURRENTBRAKE_CM: 1 });
    expect(unit.tiu.sent).toEqual([
      { NID_TEST_MESSAGE: 24, M_SPECIALBRAKE_CM: 4, D_TEST_TO_START: -(2 ** 31), D_TEST_TO_END: 31_000 },
    ]);
    unit.receive([packets.trackCondition({ clearFrom: 0 })]);
    expect(unit.tiu.commands).toMatchObject({ M_EDDYCURRENTBRAKE_CM: 6 });
  });

  it('of a platform and a current limit are not replaced by other conditions (3.7.3.1)', () => {
    const header = { Q_DIR: 1, Q_SCALE: 1 };
    const platforms = [{ D_TRACKCOND: 500, L_TRACKCOND: 100, M_PLATFORM: 5, Q_PLATFORM: 1 }];
    const unit = given(
      { ...header, NID_PACKET: 69, Q_TRACKINIT: 0, platforms },
      { ...header, NID_PACKET: 40, D_CURRENT: 450, M_CURRENT: 80 },
      packets.trackCondition({ clearFrom: 0 }),
    );
    unit.at(400, 36);
    expect(unit.tiu.sent).toEqual([
      { NID_TEST_MESSAGE: 51, M_PLATFORM: 5, Q_PLATFORM: 1, D_TEST_TO_START: 9000, D_TEST_TO_END: 21_000 },
      { NID_TEST_MESSAGE: 52, M_CURRENT: 80, D_TEST_TO_START: 4000 },
    ]);
  });
});

describe('a level crossing that is not protected (5.16)', () => {
  const crossing = (stoppingArea?: number): TrackPacket =>
    packets.levelCrossing({ id: 1, from: 1000, length: 20, unprotected: { speed: 20, stoppingArea } });

  it('is a stop until the permitted speed has come down to its own', () => {
    const unit = given(crossing());
    const speed = 20 / 3.6;
    expect(unit.runUntil(15, () => unit.symbols.has('LX01'))).toBe(
      Math.ceil(1000 - (15 / 3.6) ** 2 / 1.6 - (15 / 3.6) * 20 - 10),
    );
    expect(unit.runUntil(15, () => unit.shown.monitoring === 'CSM')).toBe(
      Math.ceil(1000 - speed ** 2 / 1.6 - speed * 11 - 10) + 1,
    );
    expect(unit.shown.permittedSpeed).toBe(20);
    expect(unit.runUntil(15, () => !unit.symbols.has('LX01'))).toBe(1031);
  });

  it('is a stop until the train has stood in the stopping area', () => {
    const unit = given(crossing(50));
    const planned = (front: number): unknown => (unit.at(front, 0), unit.cycle(), unit.shown.plannedSpeeds);
    expect([planned(949), planned(950)]).toEqual([
      [100, 0],
      [20, 100, 0],
    ]);
  });

  it('is no stop once it is protected', () => {
    const unit = given(crossing(), packets.levelCrossing({ id: 1, from: 1000, length: 20 }));
    expect(unit.runUntil(72, () => unit.shown.monitoring === 'TSM')).toBe(Infinity);
  });
});

it.each([
  [{ Q_SUITABILITY: 0, M_LINEGAUGE: 0b0010 }, undefined],
  [{ Q_SUITABILITY: 0, M_LINEGAUGE: 0b1101 }, 'loading gauge'],
  [{ Q_SUITABILITY: 1, M_AXLELOADCAT: 4 }, undefined],
  [{ Q_SUITABILITY: 1, M_AXLELOADCAT: 3 }, 'axle load category'],
  [{ Q_SUITABILITY: 2, M_VOLTAGE: 1, NID_CTRACTION: 0 }, undefined],
  [{ Q_SUITABILITY: 2, M_VOLTAGE: 2, NID_CTRACTION: 0 }, 'traction system'],
] as const)('trips at a route of %o only if it is unsuitable (3.12.2)', (change, cause) => {
  const changes = [{ D_SUITABILITY: 500, ...change }];
  const unit = given({ NID_PACKET: 70, Q_DIR: 1, Q_SCALE: 1, Q_TRACKINIT: 0, changes });
  unit.at(511, 5);
  expect([unit.trips, [...unit.statuses]]).toEqual(cause ? [[16], [`Route unsuitable - ${cause}`]] : [[], []]);
});

it('counts the geographical position from its offset, on request, until it is below zero (3.6.6)', () => {
  const unit = given(packets.geographicalPosition({ group: 7, offset: 100, position: 300, rising: false }));
  expect(unit.runUntil(36, () => unit.symbols.has('DR03'))).toBe(100);
  unit.kernel.dmi.toggled['Geographical position'] = true;
  expect([150, 401, 150].map((front) => (unit.at(front), unit.shown.geographicalPosition))).toEqual([250, null, null]);
});

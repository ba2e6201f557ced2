import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { setUp } from '../testing/bench';

describe('driving', () => {
  it('covers v2/2a while it accelerates, and the odometer is told so', async () => {
    const { train, control, unit } = setUp({ train: { acceleration: 0.5 }, odometryError: 0.02 });
    train.place(-500);
    await train.drive({ speed: 72 });
    expect(control.time).toBe(40);
    expect(train.location).toBeCloseTo(-100, 6);
    expect(unit.got(60)).toHaveLength(401);
    expect(unit.got(60).at(-1)).toMatchObject({
      T_TEST: 4000,
      Q_TEST_DIST: 1,
      D_TEST: 40800,
      V_TEST: 20400,
      Q_TEST_ACC: 2,
      A_TEST: 510,
    });
  });

  it('stops where it is told, in either direction', async () => {
    const cases = fc.tuple(
      fc.integer({ min: -30000, max: 30000 }),
      fc.integer({ min: 5, max: 200 }),
      fc.constantFrom(0.3, 1, 5),
    );
    await fc.assert(
      fc.asyncProperty(cases, async ([decimetres, speed, acceleration]) => {
        const { train } = setUp({ train: { acceleration } });
        await train.stop({ at: decimetres / 100, speed });
        expect(train.speed).toBe(0);
        expect(Math.abs(train.location - decimetres / 100)).toBeLessThan(0.1);
      }),
      { seed: 94, numRuns: 60, examples: [[[6, 40, 5]], [[0, 40, 1]]] },
    );
  });

  it('says when a stop is too near', async () => {
    const { train } = setUp();
    await train.drive({ speed: 72 });
    await expect(train.stop({ at: 300 })).rejects.toThrow('is at 200 m and needs 200 m to stop');
  });

  it('stops, sets the controller, and only then runs the other way', async () => {
    const { train, tiu, unit } = setUp();
    await tiu.set({ cab: 'A' });
    await train.drive({ speed: 36, to: 100 });
    await train.drive({ speed: 18, to: -20 });
    const controller = unit.got(10).slice(2);
    expect(controller.map((message) => message.M_DIRECTIONCONTROLLER_ST)).toEqual([0b010, 0b011]);
    for (const { time } of controller) expect(unit.got(60)[time / 100]?.V_TEST).toBe(0);
    expect(unit.got(60).at(-1)).toMatchObject({ Q_TEST_DIST: 2, Q_TEST_VEL: 2, V_TEST: 5000 });
  });

  it('follows a profile, and waits at its stops until it is sent on', async () => {
    const { train, control } = setUp();
    const points = [
      [0, 0],
      [200, 36],
      [400, 36],
      [600, 0],
      [550, -18],
      [500, 0],
    ] as const;
    train.follow(points.map(([distance, speed]) => ({ distance, speed })));
    await control.wait(5);
    expect(train.location).toBe(0);
    await train.reach(50);
    expect(train.speed).toBeCloseTo(18, 0);
    await train.reach(600);
    await control.wait(30);
    expect(train.location).toBeCloseTo(600, 1);
    await train.reach(550);
    expect(train.speed).toBeCloseTo(-18, 0);
    await train.reach(500);
    expect([train.speed, Math.round(train.location * 10)]).toEqual([0, 5000]);
    await expect(train.reach(400)).rejects.toThrow('stands at 500 m and has been given no speed');
  });
});

describe("under the unit's commands", () => {
  const train = { emergencyDeceleration: 1, emergencyBuildUp: 4, rotatingMass: 0 };

  async function brakingDistance(lab: ReturnType<typeof setUp>) {
    await lab.train.drive({ speed: 72 });
    lab.unit.brake('emergency');
    await lab.control.wait(0.1);
    const start = lab.train.location;
    await lab.train.drive({ speed: 72, to: 5000, orUntilStopped: true });
    return lab.train.location - start;
  }

  it('brakes in v2/2a + vT/2 - aT2/24, and empties the pipe', async () => {
    const lab = setUp({ train });
    expect(Math.abs((await brakingDistance(lab)) - (200 + 40 - 16 / 24))).toBeLessThan(1.1);
    expect([lab.unit.got(21)[0]?.P_BRAKEPRESSURE, lab.unit.got(21).at(-1)?.P_BRAKEPRESSURE]).toEqual([50, 0]);
  });

  it('needs longer downhill, and without an inhibited special brake', async () => {
    const instant = { ...train, emergencyBuildUp: 0, specialBrakes: { magneticShoeBrake: 0.25 } };
    expect(await brakingDistance(setUp({ train: instant }))).toBeCloseTo(400 / 2 / 1.25, 3);
    const downhill = setUp({ train: instant, gradients: [{ from: -1000, gradient: -20 }] });
    expect(await brakingDistance(downhill)).toBeCloseTo(400 / 2 / (1.25 - 0.1962), 3);
    const inhibited = setUp({ train: instant });
    await inhibited.control.wait(0);
    inhibited.unit.output({
      NID_TEST_MESSAGE: 23,
      M_REGENERATIVEBRAKE_CM: 2,
      M_EDDYCURRENTBRAKE_CM: 6,
      M_MAGNETICSHOEBRAKE_CM: 1,
    });
    expect(await brakingDistance(inhibited)).toBeCloseTo(200, 3);
  });

  it('is blocked after 10 s under a brake, unless the profile is held', async () => {
    for (const holdProfile of [false, true]) {
      const { train, unit, control, facility } = setUp({ holdProfile });
      await control.wait(0);
      unit.brake('service');
      await control.wait(0.1);
      await train.drive({ speed: 40, to: 100 }).catch(() => {});
      expect(facility.halted?.cause).toBe(holdProfile ? undefined : 'blocked');
      if (!holdProfile) expect([control.time, train.location]).toEqual([10.1, 0]);
    }
  });

  it('coasts under a traction cut-off, which does not stop it being hauled', async () => {
    const { train, unit, control } = setUp({ train: { tractionCutOffTime: 0 } });
    await train.drive({ speed: 36 });
    unit.cutTraction(true);
    await control.wait(0.1);
    await train.drive({ speed: 72, for: 20 });
    expect(train.speed).toBe(36);
    await train.drive({ speed: 72, by: 'outside' });
    await expect(train.drive({ speed: 100 })).rejects.toThrow(
      'runs at 72 km/h, because the unit cuts the traction off',
    );
  });

  it('draws no power in a powerless section, and less under a current limit', async () => {
    const { train, unit, control } = setUp();
    await train.drive({ speed: 36 });
    unit.output({ NID_TEST_MESSAGE: 41, M_TEST_TRACKCOND: 1, D_TEST_TO_START: 0, D_TEST_TO_END: 10000 });
    unit.output({ NID_TEST_MESSAGE: 52, M_CURRENT: 50, D_TEST_TO_START: 0 });
    await control.wait(0.1);
    await train.drive({ speed: 160, to: 150 });
    expect(train.speed).toBe(36);
    await train.drive({ speed: 160, to: 451 });
    expect(train.speed).toBeCloseTo(Math.sqrt(10 ** 2 + 2 * 0.5 * 300) * 3.6, 0);
  });
});

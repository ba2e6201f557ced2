import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Curve, type Zone } from './curve';
import { decelerations } from './decelerations';
import { brakeModel } from './model';
import { permittedDistanceSpeed } from './permitted-distance';
import { calculatedReleaseSpeed, releaseStart } from './release';
import { constant, KMH, valueAt } from './steps';
import { EmergencyTarget, ServiceTarget } from './target';
import { DEFAULT_VALUES, GAMMA_TRAIN, LAMBDA_TRAIN, LEVEL_TRACK } from './testing/trains';
import { targetTimes } from './times';

// The gamma train has A_safe 0.8, A_expected 0.5, T_traction 1, T_berem 2, T_bs 4 and T_indication 9.
const model = brakeModel(GAMMA_TRAIN, DEFAULT_VALUES);
const level = decelerations(model, LEVEL_TRACK);
const times = targetTimes(model);
const cruising = { speed: 20, underReading: 0, acceleration: 0 };

describe('a curve', () => {
  it('agrees with a train that is braked in small steps', () => {
    const deceleration = fc.integer({ min: 20, max: 150 }).map((value) => value / 100);
    const steps = fc.tuple(deceleration, deceleration).map(([a, b]) => [...constant(a), { from: 22, value: b }]);
    const property = fc.property(fc.tuple(steps, steps, steps), fc.integer({ min: 13, max: 45 }), (all, initial) => {
      const zones: Zone[] = [-Infinity, 700, 1020].map((start, index) => ({ start, steps: all[index]! }));
      const curve = new Curve(zones, 1000, 12, 5);
      let location = curve.locationAt(initial);
      expect(curve.speedAt(location)).toBeCloseTo(initial, 6);
      for (let squared = initial ** 2; squared > 25; location += 0.05) {
        squared -= 2 * 0.05 * valueAt(zones.findLast(({ start }) => start <= location)!.steps, Math.sqrt(squared));
      }
      expect(Math.abs(location - curve.foot)).toBeLessThan(2);
    });
    fc.assert(property, { seed: 313, numRuns: 25 });
  });

  it('dips before a slope that the brake cannot hold', () => {
    const zones = [-Infinity, 500, 600].map((start) => ({ start, steps: constant(start === 500 ? -0.5 : 0.5) }));
    const curve = new Curve(zones, 1000);
    expect(curve.speedAt(600)).toBeCloseTo(20);
    expect(curve.speedAt(500)).toBeCloseTo(Math.sqrt(300));
    expect(curve.locationAt(19)).toBeCloseTo(500 - 61);
  });
});

describe('the supervision limits', () => {
  it('of an EOA follow from the SBD (3.13.9.3.3.1)', () => {
    const eoa = new ServiceTarget(1000, level, false);
    expect(eoa.limits(cruising, times)).toEqual({
      ebi: Infinity,
      sbi: 520,
      warning: 480,
      permitted: 440,
      indication: 260,
    });
    expect(eoa.permittedSpeed(440, cruising, times)).toBeCloseTo(20);
    expect(eoa.interventionSpeed(695, cruising, times)).toBeCloseTo(15);
    expect(eoa.permittedSpeed(900, cruising, times)).toBe(0);
  });

  it('of an SvL allow for speed error and acceleration (3.13.9.3.2.10)', () => {
    const svl = new EmergencyTarget('SvL', 1000, 0, level, model);
    const motion = { speed: 20, underReading: 1, acceleration: 0.6 };
    const ebi = 1000 - (21 + 0.6 + 0.8) ** 2 / 1.6 - (21.3 * 1 + (21.6 + 0.4) * 2);
    expect(svl.limits(motion, times).ebi).toBeCloseTo(ebi);
    expect(svl.limits(motion, times).indication).toBeCloseTo(ebi - 20 * (4 + 4 + 9));
    expect(svl.permittedSpeed(ebi - 160, motion, times)).toBeCloseTo(20);
    expect(svl.interventionSpeed(ebi - 80, motion, times)).toBeCloseTo(20);
  });

  it('of a speed decrease start from the ceiling EBI, with the times for a speed above zero (3.13.8.3.1)', () => {
    const lambda = brakeModel(LAMBDA_TRAIN, DEFAULT_VALUES);
    const target = new EmergencyTarget('speed', 1000, 40 * KMH, decelerations(lambda, LEVEL_TRACK), lambda);
    const ebi = 1000 - (400 - (47.5 / 3.6) ** 2) / (2 * 0.63 * 0.826) - 20 * 1.1 * 1.2 * 5.02;
    const limits = target.limits(cruising, targetTimes(lambda));
    expect(limits.ebi).toBeCloseTo(ebi);
    expect(limits.indication).toBeCloseTo(ebi - 20 * (7.68 + 4 + 0.8 * 7.68 + 4));
    expect(target.permittedSpeed(999, cruising, targetTimes(lambda))).toBeCloseTo(40 * KMH);
    expect(target.interventionSpeed(999, cruising, targetTimes(lambda))).toBeCloseTo(45.5 * KMH);
  });

  it('drop T_bs without the service brake, and T_traction with a cut-off (3.13.9.3.2.3, 3.13.9.3.3.5)', () => {
    const train = { ...GAMMA_TRAIN, tractionCutOffTime: 2.5, fitted: { ...GAMMA_TRAIN.fitted, tractionCutOff: true } };
    const { toStop } = targetTimes(brakeModel(train, { ...DEFAULT_VALUES, serviceBrakeInTsm: false }));
    expect(toStop).toEqual({ traction: 0.5, berem: 2.5, bs1: 0, bs2: 0, indication: 9 });
  });

  it('follow the guidance curve where it is lower (3.13.9.3.5.4)', () => {
    const eoa = new ServiceTarget(1000, level, true);
    expect(eoa.limits(cruising, times).permitted).toBeCloseTo(1000 - 400 / (2 * 0.3));
    expect(eoa.permittedSpeed(400, cruising, times)).toBeCloseTo(Math.sqrt(2 * 0.3 * 600));
  });
});

describe('the release speed', () => {
  const svl = new EmergencyTarget('SvL', 1100, 0, level, model);

  it('is calculated so that the train stops at the SvL from the trip location (3.13.9.4.8.2)', () => {
    // v² / 1.6 + 3 v = 40 has the root v = 5.952 m/s, of which 2 km/h are the speed error.
    const root = (-4.8 + Math.sqrt(4.8 ** 2 + 4 * 64)) / 2;
    expect(calculatedReleaseSpeed([svl], 1060, model, times)).toBeCloseTo(root - 2 * KMH, 2);
    expect(calculatedReleaseSpeed([svl], 1101, model, times)).toBe(0);
  });

  it('is monitored from the SBI for that speed (3.13.9.4.7)', () => {
    const start = releaseStart(5, new ServiceTarget(1000, level, false), [svl], model, times);
    const compensated = 5 + 2 * KMH;
    expect(start.estimated).toBeCloseTo(1000 - 25 - 20);
    expect(start.max).toBeCloseTo(1100 - compensated ** 2 / 1.6 - 3 * compensated - 20);
  });
});

it('finds the speed for a permitted braking distance (3.11.11)', () => {
  // Emergency: v² / 1.6 + 4 v = 495 gives 90.4 km/h, less 3.2 of speed error and 7.5 of margin.
  expect(permittedDistanceSpeed({ distance: 500, gradient: 0, brake: 'emergency' }, model, 5) / KMH).toBeCloseTo(75);
  // Service: v² + 5 v = 495 gives 71.6 km/h, less 5.5 of margin.
  expect(permittedDistanceSpeed({ distance: 500, gradient: 0, brake: 'service' }, model, 5) / KMH).toBeCloseTo(65);
  expect(permittedDistanceSpeed({ distance: 10, gradient: 0, brake: 'emergency' }, model, 5)).toBe(0);
});

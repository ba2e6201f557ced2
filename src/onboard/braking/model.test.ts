import { describe, expect, it } from 'vitest';
import { emergencyBuildUp, emergencyDeceleration, isConvertible, serviceBuildUp } from './conversion';
import { decelerations } from './decelerations';
import { ServiceFeedback } from './feedback';
import type { BrakingTrack, BrakingTrain } from './inputs';
import { dvEbi, dvSbi, dvWarning, speedInaccuracy } from './margins';
import { brakeModel } from './model';
import { constant, KMH, valueAt } from './steps';
import { DEFAULT_VALUES, GAMMA_TRAIN, LAMBDA_TRAIN, LEVEL_TRACK, PLAIN_MODEL } from './testing/trains';

describe('the conversion model', () => {
  it.each([
    // V_lim is 120.9 km/h at 100 %, and 89.9 km/h at 50 %.
    [100, 120, 0.75 + 0.076],
    [100, 122, 0.0558 - 0.0676 + 0.581 + 0.0479],
    [100, 160, 0.03 - 0.0385 + 0.552 + 0.048],
    [100, 190, 0.00323 + 0.0166 + 0.506 + 0.0559],
    [50, 89, 0.375 + 0.076],
    [50, 100, -0.07875 + 0.1525 + 0.236 + 0.0663],
    [50, 110, 0.034125 - 0.01135 + 0.257 + 0.13],
  ])('gives %d per cent its deceleration at %d km/h (A.3.7)', (lambda, speed, expected) => {
    expect(valueAt(emergencyDeceleration(lambda), speed * KMH)).toBeCloseTo(expected, 6);
  });

  it('counts at most 135 per cent for the service brake', () => {
    const model = brakeModel({ ...LAMBDA_TRAIN, brakes: { percentage: 200, serviceTimes: [] } }, DEFAULT_VALUES);
    expect(valueAt(model.service(0), 10)).toBeCloseTo(0.0075 * 135 + 0.076);
    expect(valueAt(model.safe(0), 10)).toBeCloseTo(0.7 * 0.9 * (0.0075 * 200 + 0.076));
  });

  it.each([
    ['passenger P', 200, 2.3 + 0.17 * 16, 3 + 3 + 0.4, 1.2],
    ['freight P', 600, 2.3 + 0.17 * 36, 3 + 2.77 * 6, 1.2],
    ['freight P', 1000, -0.4 + 16 + 3, 10.5 + 3.2 + 18, 1.2],
    ['freight G', 200, 12 + 0.05 * 4, 3 + 2.77 * 4, 1.16],
  ] as const)('gives %s of %d m its build-up times (A.3.8, A.3.9)', (position, length, emergency, service, kto) => {
    expect(emergencyBuildUp(position, length).toStop).toBeCloseTo(emergency);
    expect(emergencyBuildUp(position, length).toSlow).toBeCloseTo(emergency * kto);
    expect(serviceBuildUp(position, length).toStop).toBeCloseTo(service);
  });

  it('has the limits of 3.13.3.2.1', () => {
    expect(isConvertible(30, 'freight G', 1500, 200 * KMH)).toBe(true);
    expect(isConvertible(29, 'freight G', 1500, 200 * KMH)).toBe(false);
    expect(isConvertible(100, 'passenger P', 901, 200 * KMH)).toBe(false);
    expect(isConvertible(100, 'passenger P', 900, 205 * KMH)).toBe(false);
  });

  it('interpolates Kv_int between its pivots, and takes Kr_int by length (3.13.6.2.1.8)', () => {
    const kvPassenger = { lowPivot: 0.726, highPivot: 1.126, low: constant(0.9), high: constant(0.5) };
    const kr = [...constant(1), { from: 150, value: 0.95 }, { from: 200, value: 0.5 }];
    const model = brakeModel(LAMBDA_TRAIN, { ...DEFAULT_VALUES, kvPassenger, kr });
    expect(valueAt(model.safe(0), 10)).toBeCloseTo(0.8 * 0.95 * 0.826);
  });
});

describe('the safe deceleration', () => {
  const safeAt = (track: Partial<BrakingTrack>, front: number, train: BrakingTrain = GAMMA_TRAIN): number => {
    const { safe } = decelerations(brakeModel(train, DEFAULT_VALUES), { ...LEVEL_TRACK, ...track });
    return valueAt(safe.findLast(({ start }) => start <= front)!.steps, 10);
  };

  it('applies Kdry_rst, Kwet_rst and the available adhesion (3.13.6.2.1.4)', () => {
    const emergency = [{ from: 0, value: 1.2, dry: [1, 0.95, 0.9], wet: 0.6 }];
    const train = { ...GAMMA_TRAIN, brakes: { models: [{ ...PLAIN_MODEL, emergency }] } };
    const model = brakeModel(train, { ...DEFAULT_VALUES, confidenceLevel: 2, availableAdhesion: 0.5 });
    expect(valueAt(model.safe(0), 10)).toBeCloseTo(0.9 * 0.8 * 1.2);
  });

  it('takes the lowest gradient under the train, with the figures of SRS figure 35', () => {
    const gradients = [
      { start: 0, end: 1000, value: -18 },
      { start: 1000, end: 2000, value: 7 },
    ];
    expect(safeAt({ gradients }, 1199)).toBeCloseTo(0.8 - 0.1729, 3);
    expect(safeAt({ gradients }, 1201)).toBeCloseTo(0.8 + 0.05965, 3);
    expect(safeAt({ gradients }, 2001)).toBeCloseTo(0.8);
    expect(safeAt({ gradients }, 1201, { ...GAMMA_TRAIN, rotatingMass: 10 })).toBeCloseTo(0.8 + (9.81 * 7) / 1100, 6);
  });

  it('is capped until the rear has left a slippery stretch (3.13.5.3)', () => {
    const slippery = [{ start: 100, end: 300 }];
    expect([99, 101, 499, 501].map((front) => safeAt({ slippery }, front))).toEqual([0.8, 0.7, 0.7, 0.8]);
  });

  it('loses a special brake from where it is inhibited, or if it is not active (3.13.5.1-2)', () => {
    const strong = { ...PLAIN_MODEL, brakes: 1, emergency: [{ from: 0, value: 1.1, dry: [1], wet: 1 }] };
    const train = { ...GAMMA_TRAIN, brakes: { models: [PLAIN_MODEL, strong] } };
    const inhibitions = [{ start: 500, emergency: 1, service: 1 }];
    expect([499, 5000].map((front) => safeAt({ inhibitions }, front, train))).toEqual([1.1, 0.8]);
    expect(safeAt({}, 0, { ...train, inUse: { emergency: 14, service: 15 } })).toBe(0.8);
  });
});

it.each([
  [100, 4, 5.5, 7.5, 2 + 70 / 47],
  [125, 4.5, 6.175, 8.625, 2 + 95 / 47],
  [500, 5, 10, 15, 12],
])('has the ceiling margins of 3.13.9.2 at %d km/h', (speed, ...expected) => {
  [dvWarning, dvSbi, dvEbi, speedInaccuracy].forEach((margin, index) =>
    expect(margin(speed * KMH) / KMH).toBeCloseTo(expected[index]!),
  );
});

it('shortens T_bs with the pipe pressure, then locks it (A.3.10.4)', () => {
  const feedback = new ServiceFeedback();
  for (const time of [0, 1, 2, 3]) feedback.observe(500, time);
  const after = (pressure: number): number[] => {
    feedback.follow(pressure);
    return Object.values(feedback.shorten(6));
  };
  expect(after(480)).toEqual([6, 6]);
  expect(after(455)[0]).toBeCloseTo((6 * (455 - 350)) / 150);
  expect(after(440)).toEqual([0, 2]);
  expect(after(500)).toEqual([0, 2]);
  feedback.reset();
  expect(after(500)).toEqual([6, 6]);
});

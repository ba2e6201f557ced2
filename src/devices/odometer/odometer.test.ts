import { expect, test } from 'vitest';
import { encodeFffis, toHex } from '../../language';
import { SimulatedOdometer } from './odometer';

/** Its frames over 100 m. */
function framesOf(seed: number, T_ODO_CYC = 100) {
  const frames: string[] = [];
  const odometer = new SimulatedOdometer((frame) => frames.push(toHex(frame)), seed);
  odometer.set({ noise: 0.01, counter: 0 });
  odometer.receive({ NID_TEST_MESSAGE: 2, T_TEST: 0, M_POWERUPEVC: 1 });
  for (let cycle = 0; cycle <= 100; cycle++) {
    const motion = { Q_TEST_DIST: 1, D_TEST: cycle * 100, Q_TEST_VEL: 1, V_TEST: 10_000, Q_TEST_ACC: 2, A_TEST: 0 };
    odometer.receive({ NID_TEST_MESSAGE: 60, T_TEST: cycle * 10, ...motion });
    if (cycle === 0)
      odometer.hear(encodeFffis({ T_PRODUCED: 0, packet: { M_PACKETUSER: 1, T_ODO_CYC, A_MAX: 20, A_DMAX: 20 } }));
  }
  return frames;
}

test('its errors follow from the seed', () => {
  expect(framesOf(1)).toEqual(framesOf(1));
  expect(framesOf(1)).not.toEqual(framesOf(2));
});

test('it answers after its self-test of 0.3 s, and refuses a cycle below 50 ms', () => {
  expect([100, 50, 49, 0].map((cycle) => framesOf(1, cycle).length)).toEqual([1 + 97, 1 + 194, 1, 1]);
});

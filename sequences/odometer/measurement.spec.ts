// An odometer under test, against the true movement. The limits are those of Subset-041.
import { expect, test } from 'playwright-etcs';
import { between, clauses, DONE, HIGHEST_COUNT, MEASUREMENT, startOdometer, STATUS } from './support';

test.use({ underTest: 'odometer', scenario: { train: { acceleration: 1.2, deceleration: 1.2 } } });
test.beforeEach(({ kernel }) => {
  for (const check of ['frames', 'distance', 'speed'] as const) kernel.check(check);
});

const ACCURACY = [
  ...clauses('1.4.1', '2', '3.5.7', '3.5.8', '3.5.9', '3.5.10', '3.5.24'),
  ...['5.3.1.1', '5.3.1.2'].map((clause) => `@req:Subset-041/${clause}`),
];

for (const speed of [25, 35, 300]) {
  test(
    `measures distance and speed up to ${speed} km/h and back to a stand`,
    { tag: ACCURACY },
    async ({ lab, train, kernel }) => {
      kernel.check('interval');
      await startOdometer({ lab, kernel });
      await kernel.pass({ id: 1 });
      await train.drive({ speed });
      await lab.wait(5);
      await train.stop();
      await lab.wait(2);
    },
  );
}

test('counts up whichever cab leads', { tag: clauses('3.5.5', '3.5.21') }, async ({ lab, train, kernel }) => {
  await startOdometer({ lab, kernel });
  await train.drive({ speed: 20, to: 30 });
  await expect(kernel).toBeSent(MEASUREMENT, { Q_DIRECTION: 1 });
  await train.stop();
  await train.drive({ speed: 20, to: 0 });
  await expect(kernel).toBeSent(MEASUREMENT, { Q_DIRECTION: 2 });
});

test('wraps its counter after 134,217,727 cm', { tag: clauses('3.5.5') }, async ({ lab, train, kernel }) => {
  test.skip(!kernel.advanced, 'Without packet 06h, the counter may be 1,342 km from its wrap.');
  await startOdometer({ lab, kernel });
  const D_TRAIN = HIGHEST_COUNT - 5000;
  await kernel.send({ M_PACKETUSER: 0x06, D_TRAIN, NID_C: 352, NID_BG: 1, DL_DOUBTOVER: 10, DL_DOUBTUNDER: 10 });
  await expect(kernel).toBeSent(STATUS, { Q_CMD_OK: DONE });

  // 5 m + 5 % of each distance.
  await train.stop({ at: 40, speed: 30 });
  await lab.wait(1);
  await expect(kernel).toBeSent(MEASUREMENT, { D_TRAIN: between(D_TRAIN + 3300, D_TRAIN + 4700) });
  await train.stop({ at: 100, speed: 30 });
  await lab.wait(1);
  await expect(kernel).toBeSent(MEASUREMENT, { D_TRAIN: between(4000, 6000) });
});

test('gives the acceleration with its sign', { tag: clauses('3.5.3') }, async ({ lab, train, kernel }) => {
  await startOdometer({ lab, kernel });
  // 1.2 m/s² are 400 steps, and the first of the 11 bits is the sign.
  train.setSpeed(30);
  await expect(kernel).toBeSent(MEASUREMENT, { A_TRAIN: between(360, 440) }, { within: [2, 4] });
  await train.drive({ speed: 30 });
  train.setSpeed(0);
  await expect(kernel).toBeSent(MEASUREMENT, { A_TRAIN: between(1024 + 360, 1024 + 440) }, { within: [2, 4] });
});

test(
  'resets its interval at a reference group, and at no other',
  { tag: clauses('1.4.2', '3.3.2', '3.5.7', '3.5.8', '3.5.22') },
  async ({ lab, train, kernel }) => {
    kernel.check('interval');
    await startOdometer({ lab, kernel });
    await kernel.pass({ id: 1 });
    train.setSpeed(120);
    await kernel.pass({ id: 2, at: 500, reference: false });
    await expect(kernel).not.toBeSent(MEASUREMENT, { NID_BG: 2 }, { within: 2 });
    await kernel.pass({ id: 3, at: 1200 });
    // At most 5 m + 5 % of the 50 m of the next 1.5 s.
    const reset = { NID_BG: 3, DL_DOUBTOVER: between(1, 75), DL_DOUBTUNDER: between(1, 75) };
    await expect(kernel).toBeSent(MEASUREMENT, reset);
  },
);

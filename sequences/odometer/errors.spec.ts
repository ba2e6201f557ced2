// An odometer under test, with a worn wheel, poor adhesion and failed sensors.
import { expect, test } from 'playwright-etcs';
import { allIn, clauses, MEASUREMENT, startOdometer, STATUS } from './support';

/** Between a wheel that is calibrated, and one that is 3 % off. */
const CALIBRATED = { fixed: 1, proportional: 0.01 };

test.use({ underTest: 'odometer', scenario: { train: { acceleration: 1.2, deceleration: 1.2 } } });
test.beforeEach(({ kernel }) => kernel.check('frames'));

for (const [what, errors] of [
  ['a worn wheel', { wheelWear: 0.03 }],
  ['a wheel that slips', { slip: 0.2 }],
  ['a wheel that slides', { slide: 0.3 }],
] as const) {
  test(
    `keeps the true distance inside its interval with ${what}`,
    { tag: clauses('1.4.1', '1.4.2', '3.5.7', '3.5.8') },
    async ({ lab, train, kernel }) => {
      for (const check of ['distance', 'interval', 'speed'] as const) kernel.check(check);
      await kernel.setSensors(errors);
      await startOdometer({ lab, kernel });
      await kernel.pass({ id: 1 });
      await train.drive({ speed: 100 });
      await train.stop();
    },
  );
}

for (const { title, tag, wheelWear, distance, accuracy, discarded } of [
  {
    title: 'calibrates a worn wheel by a distance that is known to 0.1 per thousand',
    tag: clauses('1.4.2', '3.3.2', '3.5.4', '3.5.20'),
    wheelWear: 0.03,
    distance: 1000,
    accuracy: 0.1,
  },
  {
    title: 'does not calibrate by a wrong distance that is known to worse than 1.5 per thousand',
    tag: clauses('3.5.20'),
    distance: 1030,
    accuracy: 2,
  },
  {
    title: 'does not calibrate by a wrong distance that was discarded',
    tag: clauses('1.4.2', '3.3.3'),
    distance: 1030,
    accuracy: 0.1,
    discarded: true,
  },
]) {
  test(title, { tag }, async ({ lab, train, kernel }) => {
    if (wheelWear) await kernel.setSensors({ wheelWear });
    await startOdometer({ lab, kernel });
    await train.drive({ speed: 100 });
    await kernel.pass({ id: 1, at: 400, linked: [{ id: 2, distance, accuracy }] });
    if (discarded) await kernel.discard(2);
    await kernel.pass({ id: 2, at: 1400 });
    await lab.wait(1);
    kernel.check('distance', CALIBRATED);
    await train.reach(2000);
  });
}

for (const failed of ['wheel', 'radar'] as const) {
  test(
    `goes on with less redundancy when its ${failed} sensor fails`,
    { tag: clauses('1.4.3', '3.5.19') },
    async ({ lab, train, kernel }) => {
      for (const check of ['distance', 'interval', 'speed'] as const) kernel.check(check);
      await startOdometer({ lab, kernel });
      await kernel.pass({ id: 1 });
      await train.drive({ speed: 40 });
      await kernel.setSensors({ failed });
      await expect(kernel).toBeSent(MEASUREMENT, { Q_CONTROL: allIn(1) });
      await lab.wait(5);
    },
  );
}

test(
  'reports its failure when no sensor is left',
  { tag: clauses('1.4.3', '3.5.19') },
  async ({ lab, train, kernel }) => {
    await startOdometer({ lab, kernel });
    await train.drive({ speed: 20 });
    await kernel.setSensors({ failed: 'both' });
    const failure = { Q_CONTROL: { oneOf: [allIn(3), allIn(4)] } };
    await expect(kernel).toBeSent(MEASUREMENT, failure);
    await kernel.configure();
    await expect(kernel).toBeSent(STATUS, failure);
  },
);

test('reports a failure that its self-test finds at power-up', { tag: clauses('1.4.4') }, async ({ lab, kernel }) => {
  await kernel.setSensors({ failed: 'both' });
  await lab.powerOn();
  await lab.wait(3);
  await kernel.configure();
  await expect(kernel).toBeSent(STATUS, { Q_CONTROL: { oneOf: [allIn(3), allIn(4)] } });
});

for (const [limit, plausible] of [
  [1.3, true],
  [1.1, false],
] as const) {
  test(
    `finds 1.2 m/s² ${plausible ? 'plausible' : 'implausible'} with A_MAX and A_DMAX at ${limit} m/s²`,
    { tag: clauses('3.3.1', '3.5.1', '3.5.2') },
    async ({ lab, train, kernel }) => {
      await startOdometer({ lab, kernel });
      await kernel.configure({ acceleration: limit, deceleration: limit });
      const doubted = { Q_CONTROL: { not: { mask: '000xxxxxx' } } };
      for (const speed of [20, 0]) {
        train.setSpeed(speed);
        if (plausible) await expect(kernel).not.toBeSent(MEASUREMENT, doubted, { within: 4 });
        else await expect(kernel).toBeSent(MEASUREMENT, doubted, { within: 4 });
        await lab.wait(6);
      }
    },
  );
}

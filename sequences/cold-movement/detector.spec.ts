// A cold movement detector under test.
import { expect, test, type EtcsFixtures } from 'playwright-etcs';
import { requirements } from './support';

/** Metres on either side of a limit. */
const MARGIN = 0.02;

test.use({ underTest: 'detector' });

/** Switches the power on and off, lets something happen, and switches it on again. */
async function whileOff(lab: EtcsFixtures['lab'], happens: () => Promise<void>): Promise<void> {
  await lab.powerOn();
  await lab.powerOff();
  await happens();
  await lab.powerOn();
}

for (const [cab, way] of [
  ['A', 1],
  ['B', -1],
] as const) {
  test(
    `accepts a movement just inside its limit, towards cab ${cab}`,
    { tag: requirements(2, 7) },
    async ({ lab, detector }) => {
      await whileOff(lab, () => detector.haul(way * (detector.allowedMovement - MARGIN)));
      await expect(detector).toReport('not-moved');
    },
  );

  test(
    `detects a movement just beyond its limit, towards cab ${cab}`,
    { tag: requirements(2, 5) },
    async ({ lab, detector }) => {
      await whileOff(lab, () => detector.haul(way * (detector.allowedMovement + MARGIN)));
      await expect(detector).toReport('moved');
    },
  );
}

for (const allowedMovement of [0.1, 10]) {
  test(`can be set to allow ${allowedMovement} m`, { tag: requirements(3, 4) }, async ({ lab, detector }) => {
    detector.set({ allowedMovement });
    await whileOff(lab, () => detector.haul(allowedMovement - MARGIN));
    await expect(detector).toReport('not-moved');
    await whileOff(lab, () => detector.haul(allowedMovement + MARGIN));
    await expect(detector).toReport('moved');
  });
}

test('detects a train that was moved away and brought back', { tag: requirements(5) }, async ({ lab, detector }) => {
  await whileOff(lab, async () => {
    await detector.haul(15);
    await detector.haul(-15);
  });
  await expect(detector).toReport('moved');
});

test(
  'adds up small movements in one direction, and not a rocking to and fro',
  { tag: requirements(2, 5, 7) },
  async ({ lab, detector }) => {
    const step = 0.7 * detector.allowedMovement;
    await whileOff(lab, async () => {
      for (const metres of [step, -step, -step, step]) await detector.haul(metres);
    });
    await expect(detector).toReport('not-moved');
    await whileOff(lab, async () => {
      for (const metres of [step, step]) await detector.haul(metres);
    });
    await expect(detector).toReport('moved');
  },
);

test(
  'counts no movement made with the power on, nor one of an earlier stay',
  { tag: requirements(7) },
  async ({ lab, train, detector }) => {
    await whileOff(lab, () => detector.haul(15));
    await expect(detector).toReport('moved');
    await train.stop({ at: 40, speed: 20 });
    await whileOff(lab, () => detector.park({ seconds: 3 }));
    await expect(detector).toReport('not-moved');
  },
);

test(
  'confirms after 7 days that the train has not moved',
  { tag: ['@3.15.8.1', ...requirements(11)] },
  async ({ lab, detector }) => {
    await whileOff(lab, () => detector.park({ days: 7 }));
    await expect(detector).toReport('not-moved');
  },
);

test(
  'detects a movement in the last hour of the seventh day',
  { tag: requirements(5, 11) },
  async ({ lab, detector }) => {
    await whileOff(lab, async () => {
      await detector.park({ days: 6, hours: 23 });
      await detector.haul(15);
    });
    await expect(detector).toReport('moved');
  },
);

test(
  'confirms nothing once its battery has run down',
  { tag: ['@3.15.8.3', ...requirements(5, 11)] },
  async ({ lab, detector }) => {
    detector.set({ batteryDays: 7 });
    await whileOff(lab, () => detector.park({ days: 7, seconds: 60 }));
    await expect(detector).toReport(['unavailable', 'failed']);
  },
);

test(
  'confirms nothing after a failure during the stay',
  { tag: ['@3.15.8.3', ...requirements(5)] },
  async ({ lab, detector }) => {
    await whileOff(lab, async () => {
      detector.set({ failed: true });
      await detector.haul(15);
      detector.set({ failed: false });
    });
    await expect(detector).toReport(['unavailable', 'failed']);
  },
);

import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, authority, EXACT_ODOMETRY, safeFront, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);

for (const { source, accuracy, linking } of [
  { source: 'the default value', accuracy: 12, linking: [] },
  { source: 'linking', accuracy: 3, linking: [{ id: 9, at: 500, accuracy: 3 }] },
]) {
  test(
    `a new LRBG resets the confidence interval to the accuracy from ${source}`,
    { tag: ['@3.6.4.2.2', '@A.3.2'] },
    async ({ bench, lab, track, train, rbc }) => {
      await lab.startIn({ level: 'L2', mode: 'FS', linking });
      const group = track.baliseGroup({ at: 500, id: 9 });

      await train.drive({ speed: 40, past: group });

      const { fixed, proportional } = bench.unit.odometerAccuracy;
      const doubt = { min: accuracy, max: Math.ceil(accuracy + fixed + proportional * 40) };
      await expect(rbc).toReceive(136, {
        packets: [{ NID_LRBG: group.lrbg, L_DOUBTOVER: doubt, L_DOUBTUNDER: doubt }],
      });
    },
  );
}

test('an unlinked group does not become the LRBG', { tag: '@3.6.1.4' }, async ({ lab, track, train, rbc }) => {
  const { lrbg } = await lab.startIn({ level: 'L2', mode: 'FS' });
  await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, linked: false }) });

  await train.stop();

  await expect(rbc).toReceive(136, { packets: [{ NID_LRBG: lrbg.lrbg, V_TRAIN: 0 }] });
});

test(
  'an MA from an unlinked group has the confidence interval of that group',
  { tag: '@3.6.4.7.1' },
  async ({ bench, lab, track, train, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR', lrbgAt: -1000 });
    track.baliseGroup({ at: 50, linked: false, packets: authority(200) });

    expectLater(dmi).toShow({ mode: 'TR' }, at(safeFront(bench, 50).minReaches(250 + bench.unit.antennaOffset), 20));
    lab.configure({ holdProfile: true });
    await train.drive({ speed: 20, to: 320 });
  },
);

// Each restriction runs from 400 m to 500 m, and is given from the first LRBG.
const restriction = { from: 400 - START_LRBG, length: 100, speed: 40, trainLengthDelay: false };

test(
  'a TSR stays in its place when the LRBG changes',
  { tag: '@3.6.4.3' },
  async ({ bench, lab, track, train, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'FS', packets: [packets.temporarySpeedRestriction(restriction)] });
    await train.drive({ speed: 30, past: track.baliseGroup({ at: 100 }) });

    await expect(dmi).toShow({ permittedSpeed: 40 }, { between: [400, 500], holds: 'throughout' });
    await expect(dmi).toShow({ permittedSpeed: 160 }, at(safeFront(bench, 100).minReaches(500), 30));
  },
);

test('an SSP may refer to an earlier LRBG', { tag: '@3.6.4.3' }, async ({ lab, track, train, rbc, dmi }) => {
  const { lrbg } = await lab.startIn({ level: 'L2', mode: 'FS' });
  await train.drive({ speed: 30, past: track.baliseGroup({ at: 100 }) });

  const changes = [{ at: restriction.from, speed: 40 }];
  await rbc.send({
    NID_MESSAGE: 24,
    NID_LRBG: lrbg.lrbg,
    packets: [packets.speedProfile({ speed: 160, changes, length: 11_000 })],
  });

  await expect(dmi).toShow({ permittedSpeed: 40, monitoring: 'CSM' }, { between: [350, 400] });
});

test('the driver can see the track kilometre', { tag: '@3.6.6' }, async ({ lab, track, train, driver, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'FS' });
  track.baliseGroup({ at: 50, id: 9, packets: [packets.geographicalPosition({ group: 9, position: 12_000 })] });
  await train.stop({ at: 150, speed: 30 });

  await driver.select('Geographical position');

  await expect(dmi).toShow({ geographicalPosition: { min: 12_099, max: 12_101 } });
});

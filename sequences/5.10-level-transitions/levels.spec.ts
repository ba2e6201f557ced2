import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, authority, EXACT_ODOMETRY, M_LEVEL, radioAuthority, safeFront } from '../support';

test.use(EXACT_ODOMETRY);

// A group at 50 m announces each border, which lies at 250 m.
for (const { level, mode, announced, asked } of [
  { level: 'L0', mode: 'UN', announced: 'LE06', asked: 'LE07' },
  { level: 'LNTC', mode: 'SN', announced: 'LE08', asked: 'LE09' },
] as const) {
  test(
    `a transition to ${level} is announced and acknowledged`,
    { tag: '@5.10.4.4' },
    async ({ bench, lab, track, train, driver, dmi, tiu }) => {
      lab.configure({ trainDataFrom: 'external', train: { nationalSystems: [20] } });
      await lab.startIn({ level: 'L1', mode: 'FS' });
      const order = packets.levelTransition({ level, ntc: 20, at: 200, acknowledgement: 100 });

      await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, packets: [order] }) });
      await expect(dmi).toShow({ symbol: announced });
      await expect(dmi).toShow({ symbol: asked, acknowledgement: level }, at(safeFront(bench, 50).maxReaches(150), 30));

      await driver.acknowledge(level);
      await expect(dmi).toShow({ level, mode }, at(250, 30));
      await expect(tiu).not.toCommand('serviceBrake', { until: 350 });
    },
  );
}

test(
  'a transition that is not acknowledged brakes after 5 s',
  { tag: '@5.10.4.2' },
  async ({ lab, track, train, driver, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });

    await train.drive({
      speed: 30,
      past: track.baliseGroup({ at: 50, packets: [packets.levelTransition({ level: 'L0' })] }),
    });
    await expect(tiu).toCommand('serviceBrake', { within: [4.5, 6.5] });

    await driver.acknowledge('L0');
    await expect(tiu).not.toCommand('serviceBrake', { holds: 'reached' });
  },
);

for (const [level, symbol] of [
  ['L2', 'LE12'],
  ['L3', 'LE14'],
] as const) {
  test(
    `the MA for ${level} waits in the buffer until the border`,
    { tag: ['@5.10.1.3', '@4.8.5'] },
    async ({ lab, track, train, rbc, dmi }) => {
      await lab.startIn({ level: 'L1', mode: 'SR', session: true });

      await train.drive({
        speed: 30,
        past: track.baliseGroup({ at: 50, packets: [packets.levelTransition({ level, at: 200 })] }),
      });
      await expect(dmi).toShow({ symbol });
      await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(3000) });

      expectLater(dmi).toShow({ level: 'L1', mode: 'SR' }, { until: 249, holds: 'throughout' });
      expectLater(dmi).toShow({ level, mode: 'FS' }, at(250, 30));
      expectLater(rbc).toReceive(136, { packets: [{ M_LEVEL: M_LEVEL[level] }] }, at(250, 30, 3));
    },
  );
}

for (const { from, start } of [
  { from: 'L0', start: 'UN' },
  { from: 'L2', start: 'FS' },
] as const) {
  test(`${from} to L1 with an MA leads to FS`, { tag: '@5.10.3' }, async ({ lab, track, train, dmi }) => {
    await lab.startIn({ level: from, mode: start });

    const border = track.baliseGroup({
      at: 50,
      packets: [packets.levelTransition({ level: 'L1' }), ...authority(3000)],
    });
    await train.drive({ speed: 30, past: border });

    await expect(dmi).toShow({ level: 'L1', mode: 'FS' });
    await expect(lab).toBeIn({ level: 'L1', mode: 'FS' });
  });
}

test('L0 to L1 with no MA trips the train', { tag: '@5.10.3.4.1' }, async ({ lab, track, train, dmi }) => {
  await lab.startIn({ level: 'L0', mode: 'UN' });

  await train.drive({
    speed: 30,
    past: track.baliseGroup({ at: 50, packets: [packets.levelTransition({ level: 'L1' })] }),
  });

  await expect(dmi).toShow({ level: 'L1', mode: 'TR', statusMessage: 'No MA received at level transition' });
});

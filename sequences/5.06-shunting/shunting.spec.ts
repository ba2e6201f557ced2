import { expect, packets, test } from 'playwright-etcs';

test('in level 1 the driver enters and leaves Shunting', { tag: '@5.6.2' }, async ({ lab, driver, jru, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'FS' });

  await driver.select('Shunting');
  await expect(dmi).toShow({ mode: 'SH' });
  await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS: 11 });

  await driver.select('Exit Shunting');
  await expect(dmi).toShow({ mode: 'SB' });
});

test(
  'in level 2 the RBC refuses Shunting, and then grants it',
  { tag: '@5.6.2' },
  async ({ lab, driver, rbc, dmi }) => {
    await lab.startIn({ level: 'L2', mode: 'FS' });

    await driver.select('Shunting');
    await expect(rbc).toReceive(130);
    await rbc.send({ NID_MESSAGE: 27 });
    await expect(dmi).toShow({ mode: 'FS', statusMessage: 'SH refused' });

    await driver.select('Shunting');
    await expect(rbc).toReceive(130);
    await rbc.send({ NID_MESSAGE: 28 });
    await expect(dmi).toShow({ mode: 'SH' });
    await expect(rbc).toReceive(150);
  },
);

test('"danger for shunting" trips the train', { tag: ['@4.4.8.1.1', '@4.8.4'] }, async ({ lab, track, train, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'SH' });

  await train.drive({
    speed: 20,
    past: track.baliseGroup({ at: 30, packets: [packets.dangerForShunting({ stop: false })] }),
  });
  await expect(dmi).not.toShow({ mode: 'TR' });

  await train.drive({ speed: 20, past: track.baliseGroup({ at: 80, packets: [packets.dangerForShunting()] }) });
  await expect(dmi).toShow({ mode: 'TR', statusMessage: 'SH stop order' });
});

test(
  'Passive Shunting carries Shunting over to the other cab',
  { tag: ['@5.12.4', '@4.4.20'] },
  async ({ lab, driver, dmi, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'SH' });
    await tiu.set({ passiveShunting: true });
    await driver.select('Maintain Shunting');

    await tiu.set({ cab: 'none' });
    await expect(lab).toBeIn({ mode: 'PS' });

    await tiu.set({ cab: 'B' });
    await expect(dmi).toShow({ mode: 'SH' });
  },
);

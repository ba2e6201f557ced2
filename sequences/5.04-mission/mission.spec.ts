import { expect, expectLater, test } from 'playwright-etcs';
import { M_LEVEL, M_MODE, radioAuthority } from '../support';

test('a start of mission in level 1, window by window', { tag: '@5.4.3.2' }, async ({ lab, driver, jru, dmi, tiu }) => {
  await lab.powerOn();
  await tiu.set({ cab: 'A' });
  await expect(dmi).toShow({ mode: 'SB', window: 'Driver ID' });

  await driver.enter('Driver ID', '1234');
  await driver.enter('Level', { level: 'L1' });
  await expect(dmi).toShow({ level: 'L1', window: 'Main', disabledButton: 'Start' });

  await driver.select('Train data');
  await driver.enter('Train data', { length: 200 });
  await driver.validate();
  await driver.enter('Train running number', '5678');
  await expect(dmi).toShow({ window: 'Main', button: 'Start' });

  await driver.select('Start');
  await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS: 19, DRIVER_ID: '1234' });
  await expect(dmi).toShow({ acknowledgement: 'SR', symbol: 'MO10' });

  await driver.acknowledge('SR');
  await expect(dmi).toShow({ mode: 'SR' });
});

for (const { level, mode, M_DRIVERACTIONS } of [
  { level: 'L0', mode: 'UN', M_DRIVERACTIONS: 4 },
  { level: 'LNTC', mode: 'SN', M_DRIVERACTIONS: 28 },
] as const) {
  test(`Start in ${level} leads to ${mode}`, { tag: '@5.4.3.2' }, async ({ lab, driver, jru, dmi }) => {
    await lab.startIn({ level, mode: 'SB' });

    await driver.select('Start');
    await driver.acknowledge(mode);

    await expect(dmi).toShow({ level, mode });
    await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS });
  });
}

for (const level of ['L2', 'L3'] as const) {
  test(
    `Start in ${level} asks for an MA, which leads to FS`,
    { tag: '@5.4.3.2' },
    async ({ lab, driver, rbc, dmi }) => {
      await lab.startIn({ level, mode: 'SB' });

      await driver.select('Start');
      await expect(rbc).toReceive(132);
      await expect(dmi).toShow({ symbol: 'ST05' });

      await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(2000) });
      await expect(dmi).toShow({ level, mode: 'FS' });
      await expect(rbc).toReceive(136, { packets: [{ M_LEVEL: M_LEVEL[level], M_MODE: M_MODE.FS }] });
    },
  );
}

test('closing the desk ends the mission, and then the session', { tag: '@5.5.3' }, async ({ lab, rbc, jru, tiu }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });

  await tiu.set({ cab: 'none' });

  expectLater(jru).toRecord('CAB STATUS', { M_CAB_A_STATUS: 0 });
  const end = expectLater(rbc).toReceive(150, { packets: [{ M_MODE: M_MODE.SB }] });
  expectLater(rbc).toReceive(156, {}, { since: end });
});

test(
  'End of Mission is repeated three times if the RBC does not answer',
  { tag: '@5.5.4.1.1' },
  async ({ lab, rbc, tiu }) => {
    await lab.startIn({ level: 'L2', mode: 'FS' });
    rbc.answer({ endOfMission: false });

    await tiu.set({ cab: 'none' });

    let last = expectLater(rbc).toReceive(150);
    for (const message of [150, 150, 150, 156])
      last = expectLater(rbc).toReceive(message, {}, { since: last, within: [14, 17] });
  },
);

test('the other cab reports the opposite orientation', { tag: '@5.12.2' }, async ({ lab, driver, rbc, tiu }) => {
  const { lrbg } = await lab.startIn({ level: 'L2', mode: 'FS' });
  await tiu.set({ cab: 'none' });
  await expect(rbc).toReceive(150, { packets: [{ Q_DIRLRBG: 1 }] });
  await expect(rbc).toReceive('SA-DISCONNECT.Request', {}, { within: 10 });

  await tiu.set({ cab: 'B' });
  await driver.enter('Driver ID', '1234');

  await expect(rbc).toReceive(
    157,
    { fields: { Q_STATUS: 1 }, packets: [{ NID_LRBG: lrbg.lrbg, Q_DIRLRBG: 0 }] },
    { within: 50 },
  );
});

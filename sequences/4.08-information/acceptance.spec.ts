import { expect, packets, test } from 'playwright-etcs';
import { authority, radioAuthority } from '../support';

for (const { level, mode, tag } of [
  { level: 'L0', mode: 'UN', tag: '@4.8.3' },
  { level: 'L2', mode: 'SR', tag: '@4.8.3' },
  { level: 'L1', mode: 'SH', tag: '@4.8.4' },
] as const) {
  test(`an MA from a balise is rejected in ${level} ${mode}`, { tag }, async ({ lab, track, train, jru, dmi }) => {
    await lab.startIn({ level, mode });
    const signal = track.baliseGroup({ at: 50, packets: authority(1000) });

    await train.drive({ speed: 25, past: signal });

    await expect(jru).toRecord('TELEGRAM FROM BALISE', { NID_BG: signal.id });
    await expect(dmi).toShow({ level, mode }, { holds: 'throughout' });
  });
}

test(
  'an MA is rejected until the Train Data are acknowledged',
  { tag: '@4.8.3' },
  async ({ lab, driver, rbc, dmi }) => {
    await lab.startIn({ level: 'L2', mode: 'SR' });
    rbc.answer({ trainData: false });
    await driver.select('Train data');
    await driver.enter('Train data', { length: 300 });
    await driver.validate();

    await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(1000) }, { on: { message: 129 }, delay: 1 });
    await expect(dmi).not.toShow({ mode: 'FS' });

    await rbc.send({ NID_MESSAGE: 8 });
    await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(1000) });
    await expect(dmi).toShow({ mode: 'FS' });
  },
);

test(
  'an announced level transition is deleted on entering SR',
  { tag: '@4.10.1.3' },
  async ({ lab, train, driver, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'FS', packets: [packets.levelTransition({ level: 'L0', at: 150 })] });
    await expect(dmi).toShow({ symbol: 'LE06' });

    await driver.select('EOA');
    await expect(dmi).toShow({ mode: 'SR' });

    train.setSpeed(20);
    await expect(dmi).toShow({ level: 'L1' }, { until: 100, holds: 'throughout' });
  },
);

for (const { coldMovement, M_COLD_MVT, window } of [
  { coldMovement: 'not-moved', M_COLD_MVT: 0, window: 'Main' },
  { coldMovement: 'moved', M_COLD_MVT: 1, window: 'Level' },
] as const) {
  test(
    `after a power-off with the detector at "${coldMovement}", the ${window} window follows the driver ID`,
    { tag: '@4.11.1.1' },
    async ({ lab, driver, jru, dmi }) => {
      await lab.startIn({ level: 'L1', mode: 'FS' });
      await lab.powerOff();
      lab.configure({ coldMovement });

      await lab.powerOn();
      await expect(jru).toRecord('INFORMATION FROM COLD MOVEMENT DETECTOR', { M_COLD_MVT });

      await driver.enter('Driver ID', '1234');
      await expect(dmi).toShow({ window });
    },
  );
}

test('national values survive a power-off', { tag: '@4.11.1.1' }, async ({ lab, driver, dmi }) => {
  lab.configure({ coldMovement: 'not-moved' });
  await lab.startIn({ level: 'L1', mode: 'SR', nationalValues: packets.nationalValues({ shuntingSpeed: 15 }) });
  await lab.powerOff();
  await lab.powerOn();

  await driver.enter('Driver ID', '1234');
  await driver.select('Shunting');
  await driver.select('Speed information');

  await expect(dmi).toShow({ mode: 'SH', permittedSpeed: 15 });
});

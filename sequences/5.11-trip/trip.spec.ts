import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY, M_MODE, radioAuthority } from '../support';

test.use(EXACT_ODOMETRY);

test(
  'a signal at danger trips the train, which goes on by Post Trip',
  { tag: ['@5.11.2.2', '@4.4.13.1.2', '@4.4.2.1', '@3.20.1.2'] },
  async ({ lab, track, train, driver, jru, dmi, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    const signal = track.baliseGroup({ at: 50, packets: [packets.movementAuthority({ length: 0, speed: 0 })] });

    await test.step('1. The train passes the signal', () => train.drive({ speed: 30, past: signal }));
    await test.step('2. It is tripped', () => {
      expectLater(tiu).toCommand('emergencyBrake');
      expectLater(dmi).toShow({ mode: 'TR', statusMessage: 'Unauthorized passing of EOA / LOA' });
      expectLater(jru).toRecord('EMERGENCY BRAKE COMMAND STATE', { M_BRAKE_COMMAND_STATE: 1 });
      expectLater(jru).toRecord('DMI SYMBOL STATUS', { DMI_SYMB_STATUS: { bit: 19, is: 1 } });
    });
    await test.step('3. At standstill the driver acknowledges the trip', async () => {
      await train.stop();
      await driver.acknowledge('TR');
      await expect(dmi).toShow({ mode: 'PT' });
      await expect(tiu).not.toCommand('emergencyBrake', { holds: 'reached' });
    });
    await test.step('4. Start leads to Staff Responsible', async () => {
      await driver.select('Start');
      await driver.acknowledge('SR');
      await expect(dmi).toShow({ mode: 'SR' });
    });
  },
);

test(
  'in level 2 an MA counts only once the RBC has recognised the end of the trip',
  { tag: '@5.11.2.2' },
  async ({ lab, driver, rbc, dmi }) => {
    await lab.startIn({ level: 'L2', mode: 'TR' });
    await driver.acknowledge('TR');
    await expect(rbc).toReceive(136, { packets: [{ M_MODE: M_MODE.PT }] });

    await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(2000) });
    await expect(dmi).not.toShow({ mode: 'FS' });

    await rbc.send({ NID_MESSAGE: 6 });
    await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(2000) });
    await expect(dmi).toShow({ mode: 'FS' });
  },
);

test('in Post Trip the train may run back for D_NVPOTRP', { tag: '@4.4.14.1.3' }, async ({ lab, train, tiu }) => {
  await lab.startIn({ level: 'L1', mode: 'PT', nationalValues: packets.nationalValues({ postTripDistance: 50 }) });

  train.setSpeed(10, { direction: 'down' });

  await expect(tiu).toCommand('serviceBrake', { between: [-49, -54] });
});

test(
  'the end of the distance that the driver has entered for SR trips the train',
  { tag: '@4.4.11.1.3' },
  async ({ lab, train, driver, jru, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    await driver.select('SR speed/distance');
    await driver.enter('SR speed/distance', { speed: 25, distance: 100 });
    await expect(jru).toRecord('SR SPEED/DISTANCE ENTERED BY THE DRIVER', { D_SR: 100, V_SR: 25 });

    lab.configure({ holdProfile: true });
    train.setSpeed(20);

    await expect(dmi).toShow({ mode: 'TR', statusMessage: 'SR distance exceeded' }, at(100, 20));
  },
);

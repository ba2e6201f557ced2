import { expect, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY } from '../support';

test.use(EXACT_ODOMETRY);

test(
  'national values hold from their location, until a group of another country',
  { tag: ['@3.18.2.3', '@3.18.2.5'] },
  async ({ lab, track, train, driver, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    await driver.select('Speed information');

    const values = packets.nationalValues({ from: 100, staffResponsibleSpeed: 60 });
    await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, packets: [values] }) });
    await expect(dmi).toShow({ permittedSpeed: 60 }, at(150, 30));

    await train.drive({ speed: 30, past: track.baliseGroup({ at: 250, country: 353 }) });
    await expect(dmi).toShow({ permittedSpeed: 40 });
  },
);

test(
  'Train Data that the driver changes are recorded, sent and supervised',
  { tag: '@3.18.3.4' },
  async ({ lab, driver, rbc, jru, dmi }) => {
    await lab.startIn({ level: 'L2', mode: 'FS' });

    await driver.select('Train data');
    await driver.enter('Train data', { length: 400, maxSpeed: 120 });
    await expect(dmi).toShow({ window: 'Train data validation' });
    await driver.validate();

    await expect(jru).toRecord('TRAIN DATA', { L_TRAIN: 400, V_MAXTRAIN: 120 / 5 });
    await expect(rbc).toReceive(129, { packets: [{ NID_PACKET: 11, L_TRAIN: 400, V_MAXTRAIN: 120 / 5 }] });
    await expect(dmi).toShow({ permittedSpeed: 120 });
  },
);

test(
  'a change of the axle load from outside stops a running train',
  { tag: '@5.17.2.2' },
  async ({ lab, train, driver, jru, dmi, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    await train.drive({ speed: 30 });

    await lab.sendTrainData({ M_AXLELOADCAT: 9 });
    await expect(tiu).toCommand('serviceBrake');
    await expect(dmi).toShow({ statusMessage: 'Train data changed' });

    await train.stop();
    await driver.acknowledge('brake');
    await expect(jru).toRecord('TRAIN DATA', { M_AXLELOADCAT: 9 });
  },
);

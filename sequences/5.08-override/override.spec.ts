import { expect, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY } from '../support';

test.use(EXACT_ODOMETRY);
test.beforeEach(({ lab }) => lab.startIn({ level: 'L1', mode: 'FS' }));

const danger = [packets.movementAuthority({ length: 0, speed: 0 }), packets.stopIfInStaffResponsible()];

test(
  'Override passes one signal at danger',
  { tag: ['@5.8.3', '@4.4.11.1.3', '@3.20.1.2'] },
  async ({ track, train, driver, jru, dmi }) => {
    await driver.select('EOA');
    await expect(dmi).toShow({ mode: 'SR', symbol: 'MO03' });
    await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS: 14 });

    await train.drive({ speed: 20, past: track.baliseGroup({ at: 30, packets: danger }) });
    await expect(dmi).not.toShow({ mode: 'TR' });

    await train.drive({
      speed: 20,
      past: track.baliseGroup({ at: 80, packets: [packets.stopIfInStaffResponsible()] }),
    });
    await expect(dmi).toShow({ mode: 'TR', statusMessage: 'SR stop order' });
  },
);

test('Override ends after T_NVOVTRP', { tag: '@5.8.4.1' }, async ({ driver, dmi }) => {
  await driver.select('EOA');

  await expect(dmi).not.toShow({ symbol: 'MO03' }, { within: [59, 62], holds: 'begins' });
});

test(
  'Override limits the speed, and ends after D_NVOVTRP',
  { tag: ['@5.8.4.1', '@3.11.10'] },
  async ({ train, driver, dmi }) => {
    await driver.select('EOA');
    await driver.select('Speed information');
    await expect(dmi).toShow({ permittedSpeed: 30 });

    train.setSpeed(25);

    await expect(dmi).toShow({ permittedSpeed: 40 }, at(200, 25));
  },
);

test('Override is not offered while the train moves', { tag: '@5.8.2.1' }, async ({ train, driver, dmi }) => {
  await driver.select('Override');
  await expect(dmi).toShow({ button: 'EOA' });

  await train.drive({ speed: 10 });

  await expect(dmi).toShow({ disabledButton: 'EOA' });
});

import { expect, packets, test } from 'playwright-etcs';
import { EXACT_ODOMETRY, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);

test(
  'a train reverses out of its area, as far as it may',
  { tag: ['@5.13', '@3.15.4'] },
  async ({ lab, train, driver, jru, dmi, tiu }) => {
    // The distance counts from the end of the area, at 50 m.
    const area = packets.reversingArea({ from: 0, length: 50 - START_LRBG });
    await lab.startIn({
      level: 'L1',
      mode: 'FS',
      packets: [area, packets.reversingSupervision({ distance: 200, speed: 30 })],
    });
    await expect(dmi).toShow({ symbol: 'ST06' });

    await tiu.set({ direction: 'backward' });
    await expect(dmi).toShow({ acknowledgement: 'RV', symbol: 'MO15' });
    await driver.acknowledge('RV');
    await expect(dmi).toShow({ mode: 'RV', permittedSpeed: 30 });
    await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS: 5 });

    train.setSpeed(20, { direction: 'down' });
    await expect(tiu).toCommand('emergencyBrake', { between: [-149, -156] });
    await expect(dmi).toShow({ statusMessage: 'RV distance exceeded' });
  },
);

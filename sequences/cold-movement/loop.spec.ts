// An on-board under test: an end of loop marker through a stay with the power off (SRS 4.11).
import { expect, test } from 'playwright-etcs';
import { requirements } from './support';

for (const moved of [false, true]) {
  test(
    `a loop that was announced before the stay is ${moved ? 'not taken after a' : 'taken with no'} movement`,
    { tag: ['@4.11.1.1', ...requirements(1)] },
    async ({ lab, track, train, driver, euroloop, dmi, detector }) => {
      await lab.startIn({ level: 'L1', mode: 'SR' });
      // Default information needs no reference location, and the driver is told of it.
      const loop = euroloop.lay({ from: 200, to: 500, packets: [{ NID_PACKET: 254, Q_DIR: 2 }] });
      track.baliseGroup({ at: 20, packets: [loop.marker({ at: 20 })] });
      await train.stop({ at: 80, speed: 30 });
      await lab.powerOff();
      await (moved ? detector.haul(30) : detector.park({ hours: 1 }));
      await lab.powerOn();

      await driver.enter('Driver ID', '1234');
      if (moved) await driver.enter('Level', { level: 'L1' });
      await driver.select('Train data');
      await driver.enter('Train data', train.data);
      await driver.validate();
      await driver.enter('Train running number', '5678');
      await driver.select('Start');
      await driver.acknowledge('SR');
      await train.drive({ speed: 30, to: 190 });

      const told = { statusMessage: 'Trackside malfunction' };
      if (moved) await expect(dmi).not.toShow(told, { until: 300 });
      else await expect(dmi).toShow(told, { between: [200, 300] });
    },
  );
}

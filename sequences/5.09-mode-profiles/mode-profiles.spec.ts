// On Sight (5.9), Limited Supervision (5.19) and Shunting (5.7) by order of the trackside.
import { expect, packets, test } from 'playwright-etcs';
import { at, authority, EXACT_ODOMETRY, safeFront } from '../support';

test.use(EXACT_ODOMETRY);
test.beforeEach(({ lab }) => lab.startIn({ level: 'L1', mode: 'FS' }));

for (const { mode, symbol, M_DRIVERACTIONS, here, ahead } of [
  { mode: 'OS', symbol: 'MO08', M_DRIVERACTIONS: 0, here: '@5.9.2.4', ahead: '@5.9.3' },
  { mode: 'LS', symbol: 'MO22', M_DRIVERACTIONS: 13, here: '@5.19.2', ahead: '@5.19.3' },
  { mode: 'SH', symbol: 'MO02', M_DRIVERACTIONS: 1, here: '@5.7.2', ahead: '@5.7.3' },
] as const) {
  test(
    `${mode} for the current location brakes after 5 s, until it is acknowledged`,
    { tag: here },
    async ({ track, train, driver, dmi, tiu }) => {
      const profile = packets.modeProfile({ mode, from: 0, length: 500 });
      await train.drive({ speed: 20, past: track.baliseGroup({ at: 50, packets: [...authority(3000), profile] }) });
      await expect(dmi).toShow({ mode, symbol });
      await expect(tiu).toCommand('serviceBrake', { within: [4.5, 6.5] });

      await driver.acknowledge(mode);
      await expect(tiu).not.toCommand('serviceBrake', { holds: 'reached' });
    },
  );

  test(
    `${mode} for a further location is entered when it is acknowledged`,
    { tag: [ahead, '@3.12.4'] },
    async ({ track, train, driver, jru, dmi }) => {
      const profile = packets.modeProfile({ mode, from: 250, length: 100, acknowledgement: 150 });
      await train.drive({ speed: 20, past: track.baliseGroup({ at: 50, packets: [...authority(3000), profile] }) });
      await expect(dmi).toShow({ mode: 'FS', acknowledgement: mode }, at(150, 20));

      await driver.acknowledge(mode);
      await expect(dmi).toShow({ mode });
      await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS });
    },
  );
}

for (const [mode, tag] of [
  ['OS', '@5.9.6'],
  ['LS', '@5.19.6'],
] as const) {
  test(
    `${mode} ends when the min safe front end leaves its area`,
    { tag },
    async ({ bench, track, train, driver, dmi }) => {
      const profile = packets.modeProfile({ mode, from: 0, length: 100 });
      await train.drive({ speed: 20, past: track.baliseGroup({ at: 50, packets: [...authority(3000), profile] }) });
      await driver.acknowledge(mode);

      await expect(dmi).toShow({ mode: 'FS' }, at(safeFront(bench, 50).minReaches(150), 20));
    },
  );
}

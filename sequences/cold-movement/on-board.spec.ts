// An on-board under test: what becomes of its stored data, with the lab's detector (SRS 4.11).
import { expect, packets, test, type EtcsFixtures } from 'playwright-etcs';
import { requirements } from './support';

const DETECTOR = 'INFORMATION FROM COLD MOVEMENT DETECTOR';
const M_COLD_MVT = { none: 0, detected: 1, unknown: 2 };
const Q_STATUS = { invalid: 0, valid: 1 };
const tag = (...srs: string[]): string[] => [...srs.map((clause) => `@${clause}`), ...requirements(1)];

const STAYS: [what: string, happens: (detector: EtcsFixtures['detector']) => Promise<void>, recorded: number][] = [
  ['7 days at rest', (detector) => detector.park({ days: 7 }), M_COLD_MVT.none],
  ['a movement of 1.9 m, where 2 m are allowed', (detector) => detector.haul(1.9), M_COLD_MVT.none],
  ['a movement of 2.1 m', (detector) => detector.haul(2.1), M_COLD_MVT.detected],
  ["a stay longer than the detector's battery lasts", (detector) => detector.park({ days: 9 }), M_COLD_MVT.unknown],
  [
    'a failure of the detector',
    (detector) => {
      detector.set({ failed: true });
      return detector.park({ hours: 1 });
    },
    M_COLD_MVT.unknown,
  ],
];

for (const [what, happens, recorded] of STAYS) {
  const valid = recorded === M_COLD_MVT.none;
  test(
    `the level and the position ${valid ? 'are valid again' : 'stay invalid'} after ${what}`,
    { tag: tag('3.15.8.2', '4.11.1.1', ...(recorded === M_COLD_MVT.unknown ? ['3.15.8.3'] : [])) },
    async ({ lab, driver, jru, dmi, detector }) => {
      await lab.startIn({ level: 'L1', mode: 'FS' });
      await lab.powerOff();
      await happens(detector);
      await lab.powerOn();
      await expect(jru).toRecord(DETECTOR, { M_COLD_MVT: recorded });

      // 5.4.3.2 D2: the driver is asked for the level unless both are valid.
      await driver.enter('Driver ID', '1234');
      await expect(dmi).toShow({ window: valid ? 'Main' : 'Level' });
    },
  );
}

test(
  'with no movement, the stored RBC is called and is told a valid position',
  { tag: tag('4.11.1.1') },
  async ({ lab, driver, rbc, detector }) => {
    const { lrbg } = await lab.startIn({ level: 'L2', mode: 'FS' });
    await lab.powerOff();
    await detector.park({ days: 3 });
    await lab.powerOn();
    await driver.enter('Driver ID', '1234');
    const report = { fields: { Q_STATUS: Q_STATUS.valid }, packets: [{ NID_LRBG: lrbg.lrbg }] };
    await expect(rbc).toReceive(157, report, { within: 60 });
  },
);

test(
  'after a movement, the driver gives the RBC, which is told an invalid position',
  { tag: tag('4.11.1.1') },
  async ({ lab, driver, rbc, detector }) => {
    const { lrbg } = await lab.startIn({ level: 'L2', mode: 'FS' });
    await lab.powerOff();
    await detector.haul(-30);
    await lab.powerOn();
    await driver.enter('Driver ID', '1234');
    await expect(rbc).not.toReceive('SA-CONNECT.Request', {}, { within: 10 });

    await driver.enter('Level', { level: 'L2' });
    await driver.press('Enter RBC data');
    await driver.enter('RBC data', { id: rbc.id, phone: rbc.phone });
    const report = { fields: { Q_STATUS: Q_STATUS.invalid }, packets: [{ NID_LRBG: lrbg.lrbg }] };
    await expect(rbc).toReceive(157, report, { within: 60 });
  },
);

for (const moved of [false, true]) {
  test(
    `the table of supported levels is ${moved ? 'deleted after a' : 'kept with no'} movement`,
    { tag: tag('4.11.1.1') },
    async ({ lab, driver, dmi, detector }) => {
      await lab.startIn({ level: 'L1', mode: 'FS', packets: [packets.levelTransition({ level: 'L1' })] });
      await lab.powerOff();
      await (moved ? detector.haul(30) : detector.park({ hours: 1 }));
      await lab.powerOn();
      await driver.enter('Driver ID', '1234');
      if (!moved) await driver.select('Level');
      // 3.18.4.2.5: with a table, the driver can choose only its levels.
      await driver.enter('Level', { level: 'L0' });
      if (moved) await expect(dmi).toShow({ level: 'L0' });
      else await expect(dmi).not.toShow({ level: 'L0' });
    },
  );
}

test(
  'a second stay, with no movement, does not make good the first',
  { tag: tag('4.11.1.3') },
  async ({ lab, driver, jru, dmi, detector }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    await lab.powerOff();
    await detector.haul(30);
    await lab.powerOn();
    await expect(jru).toRecord(DETECTOR, { M_COLD_MVT: M_COLD_MVT.detected });

    await lab.powerOff();
    await detector.park({ hours: 1 });
    await lab.powerOn();
    await expect(jru).toRecord(DETECTOR, { M_COLD_MVT: M_COLD_MVT.none });
    await driver.enter('Driver ID', '1234');
    await expect(dmi).toShow({ window: 'Level' });
  },
);

test(
  'national values stay in force after a movement',
  { tag: tag('4.11.1.2') },
  async ({ lab, driver, dmi, detector }) => {
    await lab.startIn({ level: 'L1', mode: 'SR', nationalValues: packets.nationalValues({ shuntingSpeed: 15 }) });
    await lab.powerOff();
    await detector.haul(30);
    await lab.powerOn();
    await driver.enter('Driver ID', '1234');
    await driver.enter('Level', { level: 'L1' });
    await driver.select('Shunting');
    await driver.select('Speed information');
    await expect(dmi).toShow({ mode: 'SH', permittedSpeed: 15 });
  },
);

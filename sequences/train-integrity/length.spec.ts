import { expect, test, type EtcsOptions } from 'playwright-etcs';
import { expectReport, Q_LENGTH, reportEverySecond, requirements } from './support';

/** Q_NVLOCACC by default (SRS A.3.2). */
const GROUP_ACCURACY = 12;
const ROUNDING = 2;
const SPEED = { kmh: 72, metresPerSecond: 20 };
/** A message of the monitor may be this old: its period, and a cycle at each end. */
const AGE = 0.7;

/** SRS 3.6.5.2.4: the train length, the over-reading amount, and what the train has run since the confirmation. */
function safeLength(
  bench: EtcsOptions['bench'],
  length: number,
  fromLrbg: number,
  run = [0, 0],
): { min: number; max: number } {
  const { fixed, proportional } = bench.unit.odometerAccuracy;
  const least = length + GROUP_ACCURACY;
  return { min: least + run[0]!, max: least + fixed + proportional * fromLrbg + run[1]! + ROUNDING };
}

test.beforeEach(({ integrity }) => {
  integrity.fit();
  integrity.checkSafeRearEnd();
});

for (const length of [20, 200, 4095]) {
  test(
    `gives the safe length of a train of ${length} m at a stand`,
    { tag: ['@3.6.5.2.4', ...requirements('TL_3', 'TL_8', 'ETCS-2')] },
    async ({ lab, rbc, bench }) => {
      lab.configure({ train: { length, brakeModel: 'gamma' } });
      const { lrbg } = await lab.startIn({ level: 'L3', mode: 'FS' });
      await expectReport(rbc, { Q_LENGTH: Q_LENGTH.device, L_TRAININT: safeLength(bench, length, -lrbg.at) });
    },
  );
}

for (const delay of [0.1, 0.9, 8]) {
  test(
    `adds what the train runs in a monitor's delay of ${delay} s`,
    { tag: ['@3.6.5.2.5', ...requirements('TL_9', 'ETCS-1', 'TIU-3')] },
    async ({ lab, train, rbc, integrity, bench }) => {
      const { lrbg } = await lab.startIn({ level: 'L3', mode: 'FS' });
      await integrity.set({ delay });
      await train.drive({ speed: SPEED.kmh, to: 600 });
      const run = [delay, delay + AGE].map((seconds) => seconds * SPEED.metresPerSecond);
      await expectReport(rbc, { Q_LENGTH: Q_LENGTH.device, L_TRAININT: safeLength(bench, 200, 650 - lrbg.at, run) });
    },
  );
}

test(
  'keeps the farthest rear end when an older confirmation follows a newer one',
  { tag: requirements('ETCS-1') },
  async ({ lab, train, rbc, integrity, bench }) => {
    const { lrbg } = await lab.startIn({ level: 'L3', mode: 'FS' });
    await train.stop({ at: 300, speed: 60 });
    await lab.wait(2);
    await integrity.set({ delay: 20 });
    await lab.wait(1);
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.device, L_TRAININT: safeLength(bench, 200, 300 - lrbg.at) });
  },
);

test(
  'never places the rear end too far ahead, with a slow monitor and an odometer at its limit',
  { tag: ['@3.6.5.2.4', ...requirements('TL_8', 'TL_9')] },
  async ({ lab, train, track, rbc, integrity, bench }) => {
    await lab.startIn({ level: 'L3', mode: 'FS' });
    lab.configure({ odometryError: bench.unit.odometerAccuracy.proportional });
    await integrity.set({ delay: 5 });
    await reportEverySecond(rbc);
    track.baliseGroup({ at: 900 });
    await train.drive({ speed: 100, to: 1500 });
    await integrity.split({ keep: 50 });
    await expect(rbc).toReceive(136, { packets: [{ Q_LENGTH: Q_LENGTH.lost }] }, { within: 7 });
  },
);

const CHANGES = [
  { what: 'split', length: 120, change: { keep: 120 } },
  { what: 'joined', length: 350, change: { add: 150 } },
];
for (const { what, length, change } of CHANGES) {
  test(
    `sends the length of a train that was ${what}, and confirms nothing until the RBC has acknowledged it`,
    { tag: ['@3.18.3.4', ...requirements('TL_3', 'TL_19', 'TL_22')] },
    async ({ lab, rbc, integrity, bench }) => {
      const { lrbg } = await lab.startIn({ level: 'L3', mode: 'FS' });
      rbc.answer({ trainData: false });
      await (change.keep === undefined ? integrity.join(change) : integrity.uncouple(change));
      // TL_20 and TL_21: never shorter than the train, and at most 10 m longer.
      const data = { NID_PACKET: 11, L_TRAIN: { min: length, max: length + 10 } };
      await expect(rbc).toReceive(129, { packets: [{ Q_LENGTH: Q_LENGTH.none }, data] });
      await lab.wait(10);
      await expectReport(rbc, { Q_LENGTH: Q_LENGTH.none });

      await rbc.send({ NID_MESSAGE: 8 });
      await expectReport(rbc, { Q_LENGTH: Q_LENGTH.device, L_TRAININT: safeLength(bench, length, -lrbg.at) });
    },
  );
}

for (const { fault, length } of [
  { fault: 'none', length: 200 },
  { fault: 'failed', length: 90 },
] as const) {
  test(
    `the driver ${length === 200 ? 'cannot change the length while the monitor confirms' : 'can change the length when the monitor has failed'}`,
    { tag: requirements('TL_19') },
    async ({ lab, rbc, driver, integrity }) => {
      await lab.startIn({ level: 'L3', mode: 'FS' });
      await integrity.set({ fault });
      await driver.select('Train data');
      await driver.enter('Train data', { length: 90 });
      await driver.validate();
      await expect(rbc).toReceive(129, { packets: [{ NID_PACKET: 11, L_TRAIN: length }] });
    },
  );
}

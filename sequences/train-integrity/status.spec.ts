import { expect, test } from 'playwright-etcs';
import { expectReport, Q_LENGTH, reportEverySecond, requirements } from './support';

const reporting = (status: Parameters<typeof expectReport>[1][string]): { packets: { Q_LENGTH: typeof status }[] } => ({
  packets: [{ Q_LENGTH: status }],
});

test.beforeEach(({ integrity }) => {
  integrity.fit();
  integrity.checkSafeRearEnd();
});

for (const level of ['L2', 'L3'] as const) {
  test(
    `confirms integrity in every report in ${level}, with no act of the driver`,
    { tag: ['@3.6.5.2.3', ...requirements(level === 'L2' ? 'TL_2' : 'TL_1', 'TL_4', 'TL_5', 'ETCS-2')] },
    async ({ lab, train, rbc }) => {
      await lab.startIn({ level, mode: 'FS' });
      await reportEverySecond(rbc);
      train.setSpeed(60);
      await expect(rbc).toReceive(136, reporting(Q_LENGTH.device));
      await expect(rbc).not.toReceive(136, reporting({ not: Q_LENGTH.device }), { within: 20 });
    },
  );
}

test(
  'reports a broken train within 2 s, and until it is whole again',
  { tag: ['@3.6.5.1.4', ...requirements('TL_10', 'TL_14', 'ETCS-3', 'TIU-2')] },
  async ({ lab, train, rbc, integrity }) => {
    await lab.startIn({ level: 'L3', mode: 'FS' });
    // The slowest monitor that TIM-8 and TIM-12 allow.
    await integrity.set({ delay: 0.9, period: 1 });
    await train.drive({ speed: 60 });
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.device });

    await integrity.split({ keep: 120 });
    await expect(rbc).toReceive(136, reporting(Q_LENGTH.lost), { within: 1.9 });
    await train.stop();
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.lost });

    await integrity.uncouple();
    await lab.wait(4);
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.device });
  },
);

for (const fault of ['failed', 'no-information'] as const) {
  test(
    `reports no information while the monitor says "${fault}"`,
    { tag: requirements('TL_13', 'ETCS-5', 'TIU-2') },
    async ({ lab, rbc, integrity }) => {
      await lab.startIn({ level: 'L3', mode: 'FS' });
      await integrity.set({ fault });
      await expectReport(rbc, { Q_LENGTH: Q_LENGTH.none });
      await integrity.set({ fault: 'none' });
      await lab.wait(1);
      await expectReport(rbc, { Q_LENGTH: Q_LENGTH.device });
    },
  );
}

test(
  'trusts a monitor that speaks every second, and not one that has been silent for 2 s',
  { tag: requirements('TL_10', 'TL_13') },
  async ({ lab, rbc, integrity }) => {
    await lab.startIn({ level: 'L3', mode: 'FS' });
    await integrity.set({ period: 1 });
    await reportEverySecond(rbc);
    await expect(rbc).toReceive(136, reporting(Q_LENGTH.device));
    await expect(rbc).not.toReceive(136, reporting(Q_LENGTH.none), { within: 5 });

    await integrity.set({ fault: 'silent' });
    await lab.wait(2);
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.none });
  },
);

test(
  'reports no information while the override switch is on, even of a broken train',
  { tag: requirements('TL_23') },
  async ({ lab, rbc, integrity }) => {
    await lab.startIn({ level: 'L3', mode: 'FS' });
    await integrity.set({ override: true });
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.none });
    await integrity.split({ keep: 100 });
    await lab.wait(2);
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.none });
    await integrity.set({ override: false });
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.lost });
  },
);

test(
  "reports the driver's confirmation once, when the monitor has none",
  { tag: ['@3.6.5.2.1', ...requirements('TL_6', 'ETCS-4', 'ETCS-5')] },
  async ({ lab, rbc, driver, integrity }) => {
    await lab.startIn({ level: 'L3', mode: 'FS' });
    await integrity.set({ fault: 'failed' });
    await driver.select('Train integrity');
    await expect(rbc).toReceive(136, reporting(Q_LENGTH.driver));
    await expectReport(rbc, { Q_LENGTH: Q_LENGTH.none });
  },
);

test(
  "reports the driver's confirmation in place of a monitor's false alarm",
  { tag: requirements('ETCS-3', 'ETCS-4') },
  async ({ lab, rbc, driver, integrity }) => {
    await lab.startIn({ level: 'L3', mode: 'FS' });
    await integrity.set({ fault: 'false-alarm' });
    await expect(rbc).toReceive(136, reporting(Q_LENGTH.lost));
    await driver.select('Train integrity');
    await expect(rbc).toReceive(136, reporting(Q_LENGTH.driver));
  },
);

test(
  "prefers the monitor's confirmation to the driver's",
  { tag: requirements('TL_7') },
  async ({ lab, rbc, driver }) => {
    await lab.startIn({ level: 'L3', mode: 'FS' });
    await driver.select('Train integrity');
    await expect(rbc).toReceive(136, reporting(Q_LENGTH.device));
    await expect(rbc).not.toReceive(136, reporting(Q_LENGTH.driver));
  },
);

import { expect, test } from 'playwright-etcs';
import { EXACT_ODOMETRY, M_MODE } from '../support';

test.use(EXACT_ODOMETRY);

// The default values of A.3.2, or the speed that the trackside gave.
for (const { level, mode, ceiling, tag } of [
  { level: 'L1', mode: 'SH', ceiling: 30, tag: '@4.4.8' },
  { level: 'L3', mode: 'FS', ceiling: 70, tag: '@4.4.9' },
  { level: 'L0', mode: 'UN', ceiling: 100, tag: '@4.4.10' },
  { level: 'L2', mode: 'SR', ceiling: 40, tag: '@4.4.11' },
  { level: 'L2', mode: 'OS', ceiling: 50, tag: '@4.4.12' },
  { level: 'L1', mode: 'RV', ceiling: 50, tag: '@4.4.18' },
  { level: 'L1', mode: 'LS', ceiling: 50, tag: '@4.4.19' },
] as const) {
  test(
    `${mode} in ${level} supervises ${ceiling} km/h`,
    { tag: [tag, '@3.11.7'] },
    async ({ lab, train, dmi, tiu }) => {
      await lab.startIn({ level, mode, modeSpeed: 50, authority: { speed: 70 } });
      // In RV the emergency brake takes the place of the service brake (4.4.18.1.6).
      const [direction, brake] =
        mode === 'RV' ? (['down', 'emergencyBrake'] as const) : (['up', 'serviceBrake'] as const);

      await train.drive({ speed: ceiling + 5, direction });
      await expect(tiu).not.toCommand(brake);

      train.setSpeed(ceiling + 6, { direction });
      await expect(tiu).toCommand(brake);
      await expect(dmi).toShow({ level, mode, symbol: 'ST01' });
    },
  );
}

for (const { level, mode, tag } of [
  { level: 'L1', mode: 'IS', tag: '@4.4.3' },
  { level: 'L1', mode: 'SL', tag: '@4.4.6' },
  { level: 'L1', mode: 'NL', tag: '@4.4.15' },
  { level: 'LNTC', mode: 'SN', tag: '@4.4.17' },
  { level: 'L1', mode: 'PS', tag: '@4.4.20' },
] as const) {
  test(`${mode} in ${level} supervises no movement`, { tag: [tag, '@4.5.2'] }, async ({ lab, train, tiu }) => {
    await lab.startIn({ level, mode });

    await train.drive({ speed: 120, by: 'outside', for: 40 });

    await expect(tiu).not.toCommand('serviceBrake');
    await expect(tiu).not.toCommand('emergencyBrake');
  });
}

test(
  'No Power commands the emergency brake, and power leads to Stand By',
  { tag: ['@4.4.4', '@4.4.7'] },
  async ({ lab, dmi, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });

    await lab.powerOff();
    await expect(tiu).toCommand('emergencyBrake');

    await lab.powerOn();
    await expect(dmi).toShow({ mode: 'SB', window: 'Driver ID' });
  },
);

test(
  'System Failure commands the emergency brake, and Isolation lets go of it',
  { tag: ['@4.4.5', '@4.4.3'] },
  async ({ lab, jru, dmi, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });

    await lab.failSystem();
    await expect(tiu).toCommand('emergencyBrake');
    await expect(dmi).toShow({ mode: 'SF' });

    await lab.isolate();
    await expect(tiu).toCommand('isolation');
    await expect(tiu).not.toCommand('emergencyBrake', { holds: 'reached' });
    await expect(jru).toRecord('any', { M_MODE: M_MODE.IS });
  },
);

test(
  'Sleeping follows its signal while the desks are closed',
  { tag: ['@4.4.6', '@4.6.3'] },
  async ({ lab, jru, tiu }) => {
    await lab.startIn({ level: 'L1', mode: 'SB' });
    await tiu.set({ cab: 'none' });

    await tiu.set({ sleeping: true });
    await expect(lab).toBeIn({ mode: 'SL' });
    await expect(jru).toRecord('SLEEPING INPUT', { M_SLEEPING: 1 });

    await tiu.set({ sleeping: false });
    await expect(lab).toBeIn({ mode: 'SB' });
  },
);

test('Non Leading needs its signal, and ends with it', { tag: '@4.4.15' }, async ({ lab, driver, jru, dmi, tiu }) => {
  await lab.startIn({ level: 'L1', mode: 'SB' });
  await expect(dmi).toShow({ window: 'Main', disabledButton: 'Non-Leading' });

  await tiu.set({ nonLeading: true });
  await driver.select('Non-Leading');
  await expect(dmi).toShow({ mode: 'NL' });
  await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS: 12 });

  await tiu.set({ nonLeading: false });
  await expect(dmi).toShow({ mode: 'SB' });
});

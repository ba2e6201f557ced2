import { expect, packets, test } from 'playwright-etcs';
import { EXACT_ODOMETRY } from '../support';

test.use(EXACT_ODOMETRY);

// The margins of A.3.1, which rise from 110 km/h on.
for (const { brakeModel, ceiling, warning, service, emergency } of [
  { brakeModel: 'lambda', ceiling: 80, warning: 84, service: 85.5, emergency: 87.5 },
  { brakeModel: 'gamma', ceiling: 160, warning: 165, service: 167.75, emergency: 171.25 },
] as const) {
  test(
    `a ${brakeModel} train exceeds a ceiling of ${ceiling} km/h`,
    { tag: ['@3.13.9.2.3', '@3.13.10.3'] },
    async ({ lab, train, jru, dmi, tiu }) => {
      lab.configure({ trainDataFrom: 'external', train: { brakeModel }, holdProfile: true });
      await lab.startIn({ level: 'L1', mode: 'FS', authority: { speed: ceiling } });
      await train.drive({ speed: ceiling - 1 });

      for (const [limit, below, above] of [
        [ceiling, 'normal', 'overspeed'],
        [warning, 'overspeed', 'warning'],
        [service, 'warning', 'intervention'],
      ] as const) {
        await test.step(`Above ${limit} km/h the status is ${above}`, async () => {
          await train.drive({ speed: limit - 0.5 });
          await expect(dmi).toShow({ monitoring: 'CSM', status: below }, { holds: 'at-end' });
          await train.drive({ speed: limit + 0.5 });
          await expect(dmi).toShow({ status: above, permittedSpeed: ceiling });
        });
      }
      await expect(tiu).toCommand('serviceBrake');
      await expect(jru).toRecord('SERVICE BRAKE COMMAND STATE', { M_BRAKE_COMMAND_STATE: 1 });

      await test.step(`Above ${emergency} km/h the emergency brake is commanded`, async () => {
        await train.drive({ speed: emergency - 0.5 });
        await expect(tiu).not.toCommand('emergencyBrake');
        await train.drive({ speed: emergency + 0.5 });
        await expect(tiu).toCommand('emergencyBrake');
      });
    },
  );
}

for (const { whileMoving, speed } of [
  { whileMoving: false, speed: 0 },
  { whileMoving: true, speed: 39 },
]) {
  test(
    `the emergency brake is released at ${speed} km/h with Q_NVEMRRLS ${Number(whileMoving)}`,
    { tag: '@3.13.10.3.3' },
    async ({ lab, train, tiu }) => {
      const nationalValues = packets.nationalValues({ emergencyBrakeReleaseWhileMoving: whileMoving });
      await lab.startIn({ level: 'L1', mode: 'FS', authority: { speed: 40 }, nationalValues });
      lab.configure({ holdProfile: true });
      await train.drive({ speed: 50 });

      await train.drive({ speed: speed + 2 });
      await expect(tiu).toCommand('emergencyBrake', { holds: 'throughout' });

      await train.drive({ speed });
      await expect(tiu).not.toCommand('emergencyBrake', { holds: 'reached' });
    },
  );
}

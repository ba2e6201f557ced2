import { expect, packets, test } from 'playwright-etcs';
import { EXACT_ODOMETRY, line, START_LRBG } from '../support';
import { GAMMA, LAMBDA } from './trains';

test.use(EXACT_ODOMETRY);

// The EOA lies at 300 m, and the danger point 150 m beyond it.
const length = 300 - START_LRBG;
const dangerPoint = 150;

for (const { name, scenario, safe, emergencyTime } of [LAMBDA, GAMMA]) {
  // 3.13.9.4.8.2: the speed from which the train stops between the trip location and the danger point.
  const room = dangerPoint - (2 * 12 + 10 + 0.1 * length);
  const calculated = 3.6 * safe * (Math.sqrt(emergencyTime ** 2 + (2 * room) / safe) - emergencyTime);

  for (const { source, releaseSpeed, limit, margin } of [
    { source: 'the trackside', releaseSpeed: 30, limit: 30, margin: 0.5 },
    { source: 'the national values', releaseSpeed: 'national', limit: 25, margin: 0.5 },
    { source: 'the on-board', releaseSpeed: 'on-board', limit: calculated, margin: 1.5 },
  ] as const) {
    test(
      `a ${name} train exceeds the release speed of ${source}`,
      { tag: ['@3.13.9.4.3', '@3.13.10.5'] },
      async ({ lab, train, rbc, dmi, tiu }) => {
        lab.configure({ ...scenario, holdProfile: true });
        await lab.startIn({
          level: 'L2',
          mode: 'FS',
          nationalValues: packets.nationalValues({ releaseSpeed: 25, inhibitSpeedCompensation: true }),
        });
        await rbc.send({
          NID_MESSAGE: 3,
          packets: [packets.radioAuthority({ length, dangerPoint, releaseSpeed }), ...line(length + dangerPoint)],
        });

        await train.drive({ speed: limit - margin, to: 280 });
        await expect(dmi).toShow({
          monitoring: 'RSM',
          releaseSpeed: { min: Math.floor(limit - margin), max: limit + margin },
        });
        await expect(tiu).not.toCommand('emergencyBrake', { until: 285 });

        await train.drive({ speed: limit + margin });
        await expect(tiu).toCommand('emergencyBrake');
        await expect(dmi).toShow({ mode: 'FS', status: 'intervention' });
      },
    );
  }
}

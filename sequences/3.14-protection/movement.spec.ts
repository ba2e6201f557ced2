import { expect, expectLater, packets, test } from 'playwright-etcs';
import { EXACT_ODOMETRY } from '../support';

test.use(EXACT_ODOMETRY);

for (const { protection, tag, mode, controller, direction } of [
  { protection: 'roll away protection', tag: '@3.14.2.4', mode: 'FS', controller: 'neutral', direction: 'up' },
  { protection: 'reverse movement protection', tag: '@3.14.3', mode: 'FS', controller: 'backward', direction: 'down' },
  { protection: 'standstill supervision', tag: '@3.14.4', mode: 'SB', controller: 'forward', direction: 'up' },
] as const) {
  test(`${protection} brakes after D_NVROLL`, { tag }, async ({ lab, train, driver, jru, dmi, tiu }) => {
    await lab.startIn({ level: 'L1', mode, nationalValues: packets.nationalValues({ rollAwayDistance: 5 }) });
    await tiu.set({ direction: controller });

    const sign = direction === 'up' ? 1 : -1;
    const beyond = { between: [sign * 4.9, sign * 8] } as const;
    expectLater(dmi).toShow({ statusMessage: 'Runaway movement', symbol: 'ST01' }, beyond);
    expectLater(jru).toRecord('DMI SYSTEM STATUS MESSAGE', { SYSTEM_STATUS_MESSAGE: { bit: 6, is: 1 } }, beyond);
    expectLater(tiu).toCommand('serviceBrake', beyond);
    await train.drive({ speed: 5, direction, by: 'outside', for: 30, orUntilStopped: true });

    await driver.acknowledge('brake');
    await expect(tiu).not.toCommand('serviceBrake', { holds: 'reached' });
  });
}

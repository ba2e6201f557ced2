import { expect, expectLater, test } from 'playwright-etcs';
import { EXACT_ODOMETRY, radioAuthority, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);
test.beforeEach(({ lab }) => lab.startIn({ level: 'L2', mode: 'FS' }));

test('an unconditional emergency stop trips the train', { tag: '@3.10.2.3' }, async ({ train, rbc, jru, dmi, tiu }) => {
  await train.drive({ speed: 60, to: 200 });

  await test.step('1. The RBC sends the stop', () => rbc.send({ NID_MESSAGE: 16, NID_EM: 3 }, { highPriority: true }));
  await test.step('2. The train is tripped', () => {
    expectLater(tiu).toCommand('emergencyBrake');
    expectLater(dmi).toShow({ mode: 'TR', statusMessage: 'Emergency stop' });
    expectLater(jru).toRecord('MESSAGE FROM RBC', {}, { carries: { fields: { NID_MESSAGE: 16 } } });
  });
  await test.step('3. The stop is acknowledged', () =>
    expect(rbc).toReceive(147, { fields: { NID_EM: 3, Q_EMERGENCYSTOP: 2 } }));
});

// The train stands at 0 m. Its min safe front end is at least 12 m behind that.
for (const { place, location, Q_EMERGENCYSTOP, monitoring } of [
  { place: 'ahead is accepted', location: 50, Q_EMERGENCYSTOP: 0, monitoring: ['TSM', 'RSM'] },
  {
    place: 'that only the max safe front end has passed is accepted',
    location: 5,
    Q_EMERGENCYSTOP: 0,
    monitoring: ['TSM', 'RSM'],
  },
  { place: 'that the min safe front end has passed is rejected', location: -50, Q_EMERGENCYSTOP: 3, monitoring: 'CSM' },
] as const) {
  test(`a conditional emergency stop ${place}`, { tag: '@3.10.2.2' }, async ({ train, rbc, dmi }) => {
    await rbc.send({
      NID_MESSAGE: 15,
      NID_EM: 1,
      Q_SCALE: 1,
      D_REF: 0,
      Q_DIR: 1,
      D_EMERGENCYSTOP: location - START_LRBG,
    });
    await expect(rbc).toReceive(147, { fields: { NID_EM: 1, Q_EMERGENCYSTOP } });

    train.setSpeed(20);
    await expect(dmi).toShow({ monitoring }, { within: 6, holds: 'at-end' });
  });
}

test('no MA is accepted until the stop is revoked', { tag: ['@3.10.2.4', '@3.10.3'] }, async ({ train, rbc, dmi }) => {
  await train.drive({ speed: 40 });
  await rbc.send({ NID_MESSAGE: 15, NID_EM: 1, Q_SCALE: 1, D_REF: 0, Q_DIR: 1, D_EMERGENCYSTOP: 420 - START_LRBG });
  await expect(dmi).toShow({ monitoring: 'TSM' });

  await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(8000) });
  await expect(dmi).not.toShow({ monitoring: 'CSM' });

  await rbc.send({ NID_MESSAGE: 18, NID_EM: 1 });
  await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(8000) });
  await expect(dmi).toShow({ monitoring: 'CSM' });
});

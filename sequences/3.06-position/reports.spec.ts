import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY, safeFront, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);

test('a train reports that it has stopped', { tag: '@3.6.5.1.4' }, async ({ lab, train, rbc }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });
  await train.drive({ speed: 30, to: 50 });

  await train.stop({ at: 100 });

  await expect(rbc).toReceive(136, { packets: [{ V_TRAIN: 0, D_LRBG: { min: 199, max: 201 } }] });
});

test.describe('position report parameters', { tag: '@3.6.5.1.5' }, () => {
  test.beforeEach(({ lab }) => lab.startIn({ level: 'L2', mode: 'FS' }));

  test('ask for a report now, and every 10 s', async ({ rbc }) => {
    await rbc.send({ NID_MESSAGE: 24, packets: [packets.positionReportParameters({ when: 'now', everySeconds: 10 })] });

    const first = expectLater(rbc).toReceive(136);
    const second = expectLater(rbc).toReceive(136, {}, { since: first, within: [9, 11] });
    expectLater(rbc).toReceive(136, {}, { since: second, within: [9, 11] });
  });

  test('ask for a report every 100 m', async ({ train, rbc }) => {
    await rbc.send({ NID_MESSAGE: 24, packets: [packets.positionReportParameters({ when: 'now', everyMetres: 100 })] });

    for (const location of [100, 200]) expectLater(rbc).toReceive(136, {}, at(location, 30, 3));
    await train.drive({ speed: 30, to: 250 });
  });

  test('ask for a report at a location', async ({ bench, train, rbc }) => {
    await rbc.send({
      NID_MESSAGE: 24,
      packets: [packets.positionReportParameters({ locations: [{ at: 200 - START_LRBG }] })],
    });
    train.setSpeed(20);

    await expect(rbc).toReceive(136, {}, at(safeFront(bench, START_LRBG).maxReaches(200), 20, 3));
  });
});

import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY, radioAuthority, safeFront, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);

test(
  'one RBC hands the train over to the next',
  { tag: ['@5.15.2', '@3.15.1.3.1'] },
  async ({ bench, lab, train, rbc, secondRbc, dmi }) => {
    await lab.startIn({ level: 'L2', mode: 'FS', authority: { length: 400, releaseSpeed: 40 } });
    secondRbc.answer(true);
    const front = safeFront(bench, START_LRBG);

    await test.step('1. The border at 200 m is announced, and the train calls the accepting RBC', async () => {
      const order = packets.rbcTransition({ rbc: secondRbc.id, phone: secondRbc.phone, at: 200 - START_LRBG });
      await rbc.send({ NID_MESSAGE: 24, packets: [order] });
      await expect(secondRbc).toHaveSession();
      await expect(secondRbc).toReceive(129);
    });
    await test.step('2. Its MA waits until the max safe front end is at the border', async () => {
      await secondRbc.send({ NID_MESSAGE: 3, packets: radioAuthority(8000) }, { delay: 2 });
      train.setSpeed(30);
      for (const each of [rbc, secondRbc]) expectLater(each).toReceive(136, {}, at(front.maxReaches(200), 30, 3));
      await expect(dmi).toShow({ permittedSpeed: 160 }, at(front.maxReaches(200), 30));
    });
    await test.step('3. The min safe rear end passes the border, and the first session ends', async () => {
      await expect(rbc).toReceive(136, {}, at(front.minReaches(200 + train.parameters.length), 30, 3));
      await rbc.send({ NID_MESSAGE: 24, packets: [packets.sessionManagement({ rbc: rbc.id, terminate: true })] });
      await expect(rbc).toReceive(156);
      await expect(secondRbc).toHaveSession({ holds: 'throughout' });
    });
  },
);

test('the driver confirms that the track ahead is free', { tag: '@3.15.5' }, async ({ lab, driver, rbc, jru, dmi }) => {
  await lab.startIn({ level: 'L2', mode: 'OS' });

  await rbc.send({ NID_MESSAGE: 34, Q_SCALE: 1, D_REF: 0, Q_DIR: 1, D_TAFDISPLAY: 0, L_TAFDISPLAY: 300 });
  await expect(dmi).toShow({ symbol: 'DR02' });

  await driver.select('Track ahead free');
  await expect(rbc).toReceive(149);
  await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS: 22 });
});

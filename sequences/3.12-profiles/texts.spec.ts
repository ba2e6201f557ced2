import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);
test.beforeEach(({ lab }) => lab.startIn({ level: 'L2', mode: 'FS' }));

const text = 'Workers on the line';

test('a plain text is shown along its stretch', { tag: '@3.12.3.4' }, async ({ train, rbc, jru, dmi }) => {
  await rbc.send({
    NID_MESSAGE: 24,
    packets: [packets.plainText({ text, start: { at: 100 - START_LRBG }, end: { length: 50 } })],
  });
  train.setSpeed(20);

  expectLater(dmi).toShow({ plainText: text }, at(100, 20));
  expectLater(jru).toRecord('START DISPLAYING PLAIN TEXT MESSAGE', { X_TEXT: text }, at(100, 20, 2));
  expectLater(dmi).not.toShow({ plainText: text }, { ...at(150, 20), holds: 'begins' });
  expectLater(jru).toRecord('STOP DISPLAYING PLAIN TEXT MESSAGE', { X_TEXT: text }, at(150, 20, 2));
});

test('the acknowledgement of a fixed text is reported', { tag: '@3.12.3.5' }, async ({ driver, rbc, jru, dmi }) => {
  const acknowledgement = { report: { id: 7, rbc: rbc.id } };
  await rbc.send({
    NID_MESSAGE: 24,
    packets: [packets.fixedText({ text: 'Level crossing not protected', acknowledgement })],
  });
  await expect(dmi).toShow({ fixedText: 0, acknowledgement: 'fixed text' });
  await expect(jru).toRecord('START DISPLAYING FIXED TEXT MESSAGE', { Q_TEXT: 0 });

  await driver.acknowledge('fixed text');

  await expect(rbc).toReceive(158, { fields: { NID_TEXTMESSAGE: 7 } });
  await expect(jru).toRecord("DRIVER'S ACTIONS", { M_DRIVERACTIONS: 24 });
});

for (const brake of ['service', 'emergency'] as const) {
  test(
    `a text that is not acknowledged in time applies the ${brake} brake`,
    { tag: '@3.12.3.4.7' },
    async ({ driver, rbc, tiu }) => {
      await rbc.send({
        NID_MESSAGE: 24,
        packets: [packets.plainText({ text, end: { seconds: 10 }, acknowledgement: { brake } })],
      });
      await expect(tiu).toCommand(`${brake}Brake`, { within: [9.5, 12] });

      await driver.acknowledge('plain text');
      await expect(tiu).not.toCommand(`${brake}Brake`, { holds: 'reached' });
    },
  );
}

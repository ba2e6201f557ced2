import { expect, expectLater, packets, test } from 'playwright-etcs';

test('calls the RBC again after a radio hole', { tag: '@3.5.4.2' }, async ({ lab, train, rbc, dmi }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });
  const hole = rbc.radioHole({ from: 100, to: 200 });
  await train.drive({ speed: 40, to: 90 });
  await expect(rbc).toBeConnected();

  await test.step('1. The connection is lost, and the unit tries to set up a new one', async () => {
    await lab.until(hole);
    await expect(rbc).toReceive('SA-CONNECT.Request', {}, { since: hole });
  });
  await test.step('2. The session goes on when the network is back', async () => {
    expectLater(rbc).not.toReceive(155, {}, { since: hole, until: 250 });
    await expect(rbc).toBeConnected({ between: [200, 250] });
    await rbc.send({ NID_MESSAGE: 24, M_ACK: 1 });
    await expect(rbc).toReceive(146);
    await expect(dmi).toShow({ mode: 'FS', symbol: 'ST03' });
  });
});

test('is handed over to the next RBC', { tag: '@3.15.1' }, async ({ lab, track, train, rbc, secondRbc, dmi }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });
  secondRbc.answer(true);
  await train.drive({ speed: 20, past: track.baliseGroup({ at: 20 }) });
  await expect(rbc).toReceive(136);

  await test.step('1. The border is announced, and the unit calls the accepting RBC', async () => {
    const border = packets.rbcTransition({ rbc: secondRbc.id, phone: secondRbc.phone, at: 280 });
    await rbc.send({ NID_MESSAGE: 24, packets: [border] });
    await expect(secondRbc).toHaveSession();
  });
  await test.step('2. The accepting RBC has no say before the border', async () => {
    await secondRbc.send({ NID_MESSAGE: 24, packets: [packets.plainText({ text: 'Next area' })] });
    await expect(dmi).not.toShow({ plainText: 'Next area' });
  });
  await test.step('3. Both RBCs get a report from the border', async () => {
    // The max safe front end reaches 300 m some 20 m before the train does.
    expectLater(rbc).toReceive(136, {}, { between: [270, 300] });
    expectLater(secondRbc).toReceive(136, {}, { between: [270, 300] });
    await train.drive({ speed: 40, to: 320 });
    await expect(dmi).toShow({ plainText: 'Next area' });
  });
  await test.step('4. The handing-over RBC ends its session, and the other goes on', async () => {
    await rbc.send({
      NID_MESSAGE: 24,
      packets: [packets.sessionManagement({ rbc: rbc.id, phone: rbc.phone, terminate: true })],
    });
    await expect(rbc).toReceive(156);
    await expect(rbc).toReceive('SA-DISCONNECT.Request');
    await secondRbc.send({ NID_MESSAGE: 16, NID_EM: 1 });
    await expect(dmi).toShow({ mode: 'TR' });
  });
});

test('rejects a message with a wrong MAC', { tag: '@3.16.3.1.1' }, async ({ lab, rbc, dmi }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });

  await rbc.send({ NID_MESSAGE: 16, NID_EM: 1 }, { wrongMac: true });
  await expect(dmi).not.toShow({ mode: 'TR' });

  await rbc.send({ NID_MESSAGE: 16, NID_EM: 2 });
  await expect(dmi).toShow({ mode: 'TR' });
});

test('rejects a message that another has overtaken', { tag: '@3.16.3.3.3' }, async ({ lab, rbc, jru, dmi }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });

  const overtaken = rbc.arm({ NID_MESSAGE: 16, NID_EM: 1 }, { late: 2 });
  await rbc.send({ NID_MESSAGE: 24 }, { delay: 1 });
  await lab.until(overtaken);

  expectLater(jru).toRecord('RADIO ERROR', { M_ERROR: 4 });
  await expect(dmi).not.toShow({ mode: 'TR' });
});

import { expect, packets, test } from 'playwright-etcs';

test('a message is acknowledged if it asks for that', { tag: '@3.16.3.5' }, async ({ lab, rbc }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });

  await rbc.send({ NID_MESSAGE: 24, M_ACK: 1 });

  await expect(rbc).toReceive(146);
});

const text = packets.plainText({ text: 'Not to be shown' });

for (const { what, tag, message, M_ERROR } of [
  { what: 'an old time stamp', tag: '@3.16.3.3.3', message: { T_TRAIN: 1, packets: [text] }, M_ERROR: 4 },
  { what: 'a spare value', tag: '@3.16.3.1.1', message: { packets: [text, { ...text, Q_DIR: 3 }] }, M_ERROR: 3 },
]) {
  test(`a message with ${what} is rejected and reported`, { tag }, async ({ lab, rbc, jru, dmi }) => {
    await lab.startIn({ level: 'L2', mode: 'FS' });

    await rbc.send({ NID_MESSAGE: 24, ...message });

    await expect(dmi).not.toShow({ plainText: true });
    await expect(rbc).toReceive(136, { packets: [{ NID_PACKET: 4, M_ERROR }] });
    await expect(jru).toRecord('RADIO ERROR', { M_ERROR });
  });
}

for (const { contactReaction, brake, mode } of [
  { contactReaction: 'trip', brake: 'emergencyBrake', mode: 'TR' },
  { contactReaction: 'service brake', brake: 'serviceBrake', mode: 'FS' },
] as const) {
  test(
    `silence for T_NVCONTACT has the reaction "${contactReaction}"`,
    { tag: '@3.16.3.4.1' },
    async ({ lab, rbc, dmi, tiu }) => {
      await lab.startIn({ level: 'L2', mode: 'FS' });

      await rbc.send({ NID_MESSAGE: 24, packets: [packets.nationalValues({ contactTime: 20, contactReaction })] });

      await expect(tiu).toCommand(brake, { within: [19, 21.5] });
      await expect(dmi).toShow({ mode, statusMessage: 'Communication error' });
    },
  );
}

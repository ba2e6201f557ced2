import { expect, packets, test } from 'playwright-etcs';

test(
  'a session is established and terminated by order',
  { tag: ['@3.5.3.7', '@3.5.5.2'] },
  async ({ lab, track, train, rbc, jru, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    const contact = { rbc: rbc.id, phone: rbc.phone };

    await train.drive({
      speed: 30,
      past: track.baliseGroup({ at: 50, packets: [packets.sessionManagement(contact)] }),
    });
    await expect(rbc).toReceive('SA-CONNECT.Request');
    await expect(rbc).toHaveSession();
    await expect(dmi).toShow({ symbol: 'ST03' });
    await expect(jru).toRecord('MESSAGE TO RBC', {}, { carries: { fields: { NID_MESSAGE: 159 } } });

    await rbc.send({ NID_MESSAGE: 24, packets: [packets.sessionManagement({ ...contact, terminate: true })] });
    await expect(rbc).toReceive(156);
    await expect(rbc).toReceive('SA-DISCONNECT.Request');
  },
);

test('a lost connection is set up again, within the session', { tag: '@3.5.4.2' }, async ({ lab, rbc }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });

  await rbc.disconnect();

  await expect(rbc).toReceive('SA-CONNECT.Request');
  await expect(rbc).not.toReceive(155, {}, { within: 20 });
});

import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, authority, EXACT_ODOMETRY, line, radioAuthority, safeFront, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);

test(
  'an MA needs track description up to its supervised location',
  { tag: '@3.7.2.3.1' },
  async ({ lab, track, train, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    const ma = packets.movementAuthority({ length: 1000, dangerPoint: 100 });

    await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, packets: [ma, ...line(1050)] }) });
    await expect(dmi).not.toShow({ mode: 'FS' });

    await train.drive({ speed: 30, past: track.baliseGroup({ at: 100, packets: [ma, ...line(1100)] }) });
    await expect(dmi).toShow({ mode: 'FS', statusMessage: 'Entering FS' });
  },
);

test(
  'a shorter MA replaces a longer one',
  { tag: ['@3.8.5.1', '@3.13.10.2.6'] },
  async ({ bench, lab, train, rbc, dmi }) => {
    await lab.startIn({ level: 'L2', mode: 'FS' });

    await rbc.send({ NID_MESSAGE: 3, packets: radioAuthority(200 - START_LRBG) });
    // A train that was stopped too early would never reach the window, and the step would not be judged.
    lab.configure({ holdProfile: true });
    train.setSpeed(20);

    const beyondEnd = at(safeFront(bench, START_LRBG).minReaches(200), 20);
    await expect(dmi).toShow({ mode: 'TR', statusMessage: 'Unauthorized passing of EOA / LOA' }, beyondEnd);
  },
);

for (const { outcome, end, answer } of [
  { outcome: 'granted if the train can stop', end: 5000, answer: 137 },
  { outcome: 'rejected if it is too late', end: 600, answer: 138 },
] as const) {
  test(`a request to shorten the MA is ${outcome}`, { tag: '@3.8.6.1' }, async ({ lab, train, rbc, dmi }) => {
    await lab.startIn({ level: 'L2', mode: 'FS' });
    await train.drive({ speed: 80, to: 300 });

    await rbc.send({ NID_MESSAGE: 9, packets: [packets.radioAuthority({ length: end - START_LRBG })] });

    await expect(rbc).toReceive(answer);
    await expect(dmi).toShow({ monitoring: 'CSM' }, { holds: 'throughout' });
  });
}

test('an MA request that gets no answer is repeated every 60 s', { tag: '@3.8.2.6' }, async ({ lab, driver, rbc }) => {
  await lab.startIn({ level: 'L2', mode: 'SB' });

  await driver.select('Start');

  const first = expectLater(rbc).toReceive(132, { fields: { Q_MARQSTREASON: 1 } });
  expectLater(rbc).toReceive(132, {}, { since: first, within: [59, 62] });
});

test('an MA is requested before the train must brake', { tag: '@3.8.2' }, async ({ lab, train, rbc, dmi }) => {
  await lab.startIn({ level: 'L2', mode: 'FS', authority: { length: 1500, speed: 60 } });
  await rbc.send({ NID_MESSAGE: 24, packets: [packets.authorityRequestParameters({ beforeIndication: 10 })] });
  train.setSpeed(60);

  const request = expectLater(rbc).toReceive(132, { fields: { Q_MARQSTREASON: 2 } }, { until: 1200 });
  expectLater(dmi).toShow({ monitoring: 'TSM' }, { since: request, within: [8, 13] });
});

test('an MA is requested before a section timer expires', { tag: '@3.8.2' }, async ({ lab, rbc }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });
  const ma = packets.radioAuthority({ length: 3000, sections: [{ length: 1000 }], timer: { timeout: 40 } });

  await rbc.send({ NID_MESSAGE: 3, packets: [ma, packets.authorityRequestParameters({ beforeTimeout: 15 })] });

  await expect(rbc).toReceive(132, { fields: { Q_MARQSTREASON: 4 } }, { within: [24, 28] });
});

test(
  'infill counts from the group at the next main signal',
  { tag: '@3.9.1' },
  async ({ bench, lab, track, train, dmi }) => {
    await lab.startIn({
      level: 'L1',
      mode: 'FS',
      authority: { length: 210, releaseSpeed: 40 },
      linking: [
        { id: 8, at: 50 },
        { id: 9, at: 200 },
      ],
    });
    track.baliseGroup({ at: 50, id: 8, packets: [packets.infill({ group: 9 }), ...authority(150)] });
    track.baliseGroup({ at: 200, id: 9 });

    expectLater(dmi).toShow({ mode: 'TR' }, at(safeFront(bench, 200).minReaches(350 + bench.unit.antennaOffset), 20));
    lab.configure({ holdProfile: true });
    await train.drive({ speed: 20, to: 400 });
  },
);

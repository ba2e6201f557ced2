import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY, line, safeFront, START_LRBG } from '../support';

test.use(EXACT_ODOMETRY);

for (const { reaction, mode, brake } of [
  { reaction: 'trip', mode: 'TR', brake: 'emergencyBrake' },
  { reaction: 'service brake', mode: 'FS', brake: 'serviceBrake' },
] as const) {
  test(
    `a missed group with the reaction "${reaction}"`,
    { tag: '@3.16.2.3.1' },
    async ({ bench, lab, train, jru, dmi, tiu }) => {
      await lab.startIn({ level: 'L1', mode: 'FS', linking: [{ id: 9, at: 200, reaction }] });

      // The window ends when the min safe antenna position is Q_LOCACC beyond the announced location.
      const missed = at(safeFront(bench, START_LRBG).minReaches(200 + 12 + bench.unit.antennaOffset), 30, 2);
      expectLater(tiu).toCommand(brake, missed);
      expectLater(dmi).toShow({ mode, statusMessage: 'Balise read error' }, missed);
      expectLater(jru).toRecord('BALISE GROUP ERROR', { NID_ERRORBG: 9, M_ERROR: 0 }, missed);
      lab.configure({ holdProfile: true });
      await train.drive({ speed: 30, to: 260 });
    },
  );
}

test(
  'only the second of two missed groups with no reaction brakes',
  { tag: '@3.16.2.7.1' },
  async ({ lab, train, jru, tiu }) => {
    await lab.startIn({
      level: 'L1',
      mode: 'FS',
      linking: [
        { id: 8, at: 100 },
        { id: 9, at: 200 },
      ],
    });
    train.setSpeed(30);

    await expect(tiu).not.toCommand('serviceBrake', { until: 212 });
    await expect(tiu).toCommand('serviceBrake', { until: 260 });
    await expect(jru).toRecord('BALISE GROUP ERROR', { M_ERROR: 7 });
  },
);

test('a group that is passed the wrong way trips', { tag: '@3.16.2.3.2' }, async ({ lab, track, train, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'FS', linking: [{ id: 9, at: 100 }] });

  await train.drive({ speed: 30, past: track.baliseGroup({ at: 100, id: 9, orientation: 'reverse' }) });

  await expect(dmi).toShow({ mode: 'TR' });
});

test('a linked group that is not announced is ignored', { tag: '@3.4.4.4.2' }, async ({ lab, track, train, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'FS', linking: [{ id: 9, at: 150 }] });
  const stop = [packets.movementAuthority({ length: 0, speed: 0 })];

  await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, id: 8, packets: stop }) });
  await expect(dmi).not.toShow({ mode: 'TR' });

  await train.drive({ speed: 30, past: track.baliseGroup({ at: 150, id: 9, packets: stop }) });
  await expect(dmi).toShow({ mode: 'TR' });
});

test(
  'repositioning gives the section its true length',
  { tag: '@3.8.5.2' },
  async ({ bench, lab, track, train, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'SR' });
    const unknownGroup = packets.linking({ group: 16383, at: 150 });
    track.baliseGroup({
      at: 50,
      packets: [packets.movementAuthority({ length: 200, releaseSpeed: 40 }), ...line(600), unknownGroup],
    });
    track.baliseGroup({ at: 150, packets: [packets.repositioning({ length: 300 })] });

    const beyondEnd = safeFront(bench, 150).minReaches(450 + bench.unit.antennaOffset);
    expectLater(dmi).toShow({ mode: 'TR' }, at(beyondEnd, 20));
    lab.configure({ holdProfile: true });
    await train.drive({ speed: 20, to: 500 });
  },
);

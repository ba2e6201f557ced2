import { expect, expectLater, packets, test } from 'playwright-etcs';
import { at, EXACT_ODOMETRY, safeFront } from '../support';

test.use(EXACT_ODOMETRY);

// Each allows 40 km/h from 250 m to 350 m, and comes from a group at 50 m.
const area = { from: 200, length: 100 };
const tsr = { ...area, speed: 40 };
type Section = Omit<NonNullable<Parameters<typeof packets.speedProfile>[0]['changes']>[number], 'at'>;
const ssp = (section: Section): ReturnType<typeof packets.speedProfile> =>
  packets.speedProfile({
    speed: 160,
    length: 11_000,
    changes: [
      { at: 200, ...section },
      { at: 300, speed: 160 },
    ],
  });

// The train is 200 m long. It is a passenger train for a cant deficiency of 130 mm, of axle load category A.
for (const { kind, tag, given, delay = 200 } of [
  { kind: 'the SSP', tag: '@3.11.3.1.3', given: [ssp({ speed: 40 })] },
  {
    kind: 'an SSP with no train length delay',
    tag: '@3.11.3',
    given: [ssp({ speed: 40, trainLengthDelay: false })],
    delay: 0,
  },
  {
    kind: 'the SSP of the cant deficiency',
    tag: '@3.11.3.2.3',
    given: [ssp({ speed: 35, categories: [{ cantDeficiency: 130, speed: 40 }] })],
  },
  {
    kind: 'the SSP of the train category',
    tag: '@3.11.3.2.6',
    given: [ssp({ speed: 100, categories: [{ category: 'passenger', speed: 40 }] })],
  },
  {
    kind: 'the axle load',
    tag: '@3.11.4.3',
    given: [packets.axleLoadSpeedProfile({ ...area, speeds: { A: 40, D4: 20 } })],
  },
  { kind: 'a TSR', tag: '@3.11.5', given: [packets.temporarySpeedRestriction({ ...tsr, id: 1 })] },
  {
    kind: 'the lower of two non-revocable TSRs',
    tag: '@3.11.5.9',
    given: [packets.temporarySpeedRestriction(tsr), packets.temporarySpeedRestriction({ ...tsr, speed: 80 })],
  },
]) {
  test(`the MRSP follows ${kind}`, { tag }, async ({ bench, lab, track, train, jru, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    await train.drive({ speed: 30, past: track.baliseGroup({ at: 50, packets: given }) });
    await expect(dmi).toShow({ plannedSpeed: 40 });

    const left = at(safeFront(bench, 50).minReaches(350 + delay), 30, 2);
    expectLater(dmi).toShow({ permittedSpeed: 40 }, { between: [250, 350 + delay], holds: 'throughout' });
    expectLater(dmi).toShow({ permittedSpeed: 160 }, left);
    expectLater(jru).toRecord('SPEED AND DISTANCE MONITORING INFORMATION', { V_PERM: 160 }, left);
  });
}

test('a revoked TSR ends at once', { tag: '@3.11.5.5' }, async ({ lab, rbc, dmi }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });

  await rbc.send({
    NID_MESSAGE: 24,
    packets: [packets.temporarySpeedRestriction({ id: 7, from: 0, length: 500, speed: 40 })],
  });
  await expect(dmi).toShow({ permittedSpeed: 40 });

  await rbc.send({ NID_MESSAGE: 24, packets: [packets.temporarySpeedRestrictionRevocation({ id: 7 })] });
  await expect(dmi).toShow({ permittedSpeed: 160 });
});

test('the MRSP follows the speed of a signal', { tag: '@3.11.6' }, async ({ lab, track, train, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'FS' });

  const signal = track.baliseGroup({ at: 50, packets: [packets.movementAuthority({ length: 5000, speed: 60 })] });
  await train.drive({ speed: 30, past: signal });

  await expect(dmi).toShow({ permittedSpeed: 60 });
});

test("the MRSP follows the train's maximum speed", { tag: '@3.11.8' }, async ({ lab, dmi }) => {
  lab.configure({ train: { maxSpeed: 120 } });

  await lab.startIn({ level: 'L1', mode: 'FS' });
  await lab.wait(1);

  await expect(dmi).toShow({ permittedSpeed: 120 });
});

test(
  'the MRSP follows a level crossing that is not protected',
  { tag: ['@3.11.9', '@5.16.2'] },
  async ({ lab, track, train, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    const crossing = packets.levelCrossing({
      id: 1,
      from: 250,
      length: 50,
      unprotected: { speed: 20, stoppingArea: 100 },
    });
    track.baliseGroup({ at: 50, packets: [crossing] });

    await train.stop({ at: 230, speed: 20 });
    await expect(dmi).toShow({ symbol: 'LX01', targetSpeed: 0 }, { holds: 'sometime' });

    train.setSpeed(15);
    await expect(dmi).toShow({ permittedSpeed: 20 }, { between: [300, 350], holds: 'throughout' });
    await expect(dmi).toShow({ permittedSpeed: 160 }, { between: [350, 400] });
  },
);

test('the MRSP follows a permitted braking distance', { tag: '@3.11.11' }, async ({ lab, rbc, dmi }) => {
  await lab.startIn({ level: 'L2', mode: 'FS' });

  await rbc.send({
    NID_MESSAGE: 24,
    packets: [packets.permittedBrakingDistance({ from: 0, length: 1000, distance: 400 })],
  });

  // 3.11.11.6: with 0.686 m/s2 after 1 + 5.5 s (A.3.7, A.3.8), the train stops within 395 m from 69.2 km/h. Less dV_ebi
  // and the inaccuracy of its speed, that is 59 km/h, which is rounded down to a multiple of 5.
  await expect(dmi).toShow({ permittedSpeed: 55 });
});

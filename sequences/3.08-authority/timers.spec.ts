import { expect, expectLater, packets, test } from 'playwright-etcs';
import { EXACT_ODOMETRY, line } from '../support';

test.use(EXACT_ODOMETRY);
test.beforeEach(({ lab }) => lab.startIn({ level: 'L1', mode: 'SR' }));

// Each timer is set to 30 s and starts at the group, which lies at 50 m. The train stops at 100 m.
for (const { timer, clause, ma, after } of [
  {
    timer: 'a section timer withdraws the EOA to the start of its section',
    clause: '@3.8.4.2.2',
    ma: { length: 3000, sections: [{ length: 150 }], timer: { timeout: 30 } },
    after: { targetSpeed: 0, targetDistance: { max: 100 } },
  },
  {
    timer: 'the LOA timer makes the LOA an EOA',
    clause: '@3.8.4.3.2',
    ma: { length: 200, targetSpeed: 60, targetTimeout: 30 },
    after: { plannedSpeed: 0 },
  },
]) {
  test(timer, { tag: clause }, async ({ track, train, dmi }) => {
    const signal = track.baliseGroup({ at: 50, packets: [packets.movementAuthority(ma), ...line(3000)] });
    await train.stop({ at: 100, speed: 20 });

    await expect(dmi).toShow(after, { since: signal, within: [29, 32] });
  });
}

test(
  'the end section timer withdraws the EOA to the train',
  { tag: '@3.8.4.1.2' },
  async ({ track, train, jru, dmi }) => {
    const ma = packets.movementAuthority({ length: 1000, endTimer: { timeout: 30, startsBefore: 950 } });
    track.baliseGroup({ at: 50, packets: [ma, ...line(1000)] });
    await train.drive({ speed: 20, to: 87 });
    await train.stop({ at: 110 });

    // It started 7 s before the stop, when the max safe front end was at 100 m.
    const expiry = { within: [21, 26] } as const;
    expectLater(dmi).toShow({ permittedSpeed: 0 }, expiry);
    expectLater(jru).toRecord('SPEED AND DISTANCE MONITORING INFORMATION', { V_PERM: 0 }, expiry);
  },
);

test(
  'the overlap timer leaves the release speed of the danger point',
  { tag: '@3.8.4.4.2' },
  async ({ track, train, dmi }) => {
    const overlap = { length: 200, releaseSpeed: 40, timeout: 30, startsBefore: 100 };
    const ma = packets.movementAuthority({ length: 200, dangerPoint: 50, releaseSpeed: 15, overlap });
    track.baliseGroup({ at: 50, packets: [ma, ...line(400)] });
    await train.drive({ speed: 10, to: 135 });
    await expect(dmi).toShow({ releaseSpeed: 40 }, { holds: 'at-end', until: 136 });

    await train.drive({ speed: 10, for: 1 });

    await expect(dmi).toShow({ releaseSpeed: 15 }, { within: [27, 31] });
  },
);

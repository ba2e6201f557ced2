import { expect, test } from 'vitest';
import { simulatedTrackside } from '../../../drivers/trackside/simulated';
import type { SiteRun } from '../../../fixtures/trackside/site-run';
import { judged, startRun, VALLEY, valleyWith, type Setup } from '../../../fixtures/trackside/testing/runs';
import type { SignalFromTrackside } from '../../language/traffic';
import type { Railway, TracksideLink } from '../../railway';
import type { Claim } from '../../record';

/** A sound trackside whose outputs are changed on their way. */
function tampered(change: (signal: SignalFromTrackside) => SignalFromTrackside[]): Setup {
  const link = simulatedTrackside({ site: VALLEY });
  const open: TracksideLink['open'] = (receive) => link.open((signal) => change(signal).forEach(receive));
  return { link: { ...link, open } };
}

async function failures(setup: Setup, body: (railway: Railway) => Promise<unknown>) {
  const run = startRun(setup);
  const { steps } = await judged(run, () => body(run.facility));
  return steps
    .filter(({ verdict }) => verdict === 'failed')
    .map(({ reason }) => reason?.split('Observed: ')[1])
    .join('\n');
}

async function twoTrains(railway: Railway) {
  await railway.addTrain({ track: 'west', at: 1500, heading: 'up' });
  await railway.traffic.setRoute(await railway.addTrain({ track: 'west', at: 900, heading: 'up' }), { to: 1900 });
  await railway.wait(5);
}

async function overPoints(railway: Railway, leg = 'main') {
  const train = await railway.addTrain({ track: 'west', at: 1800, heading: 'up' });
  await railway.traffic.setRoute(train, { tracks: ['west', leg], to: 2380 });
  await train.driveTo(2130);
  await railway.wait(5);
  return train;
}

test('a sound trackside breaks no rule, and a rule with nothing to check is not applicable', async () => {
  expect(await failures({}, twoTrains)).toBe('');
  const run = startRun();
  const { verdict, steps } = await judged(run, () => run.facility.wait(3));
  expect(verdict).toBe('inconclusive');
  expect(steps.slice(1).map((step) => step.verdict)).toEqual(Array(6).fill('not-applicable'));
});

test('an authority may reach neither the true rear end of the train ahead, nor its confirmed one', async () => {
  expect(await failures({ fault: 'authority-past-train-ahead' }, twoTrains)).toMatch(
    /reaches train 1, whose true rear end is at 1400 m/,
  );
  // The confirmed rear end is 12 m + 1 m + 2 % of 300 m behind the true one. With this margin the authority ends between them.
  const late = { fault: 'authority-past-train-ahead', own: valleyWith((it) => (it.options.margin = 50)) };
  expect(await failures(late, twoTrains)).toMatch(/reaches train 1, whose confirmed rear end is at 138[01] m/);
});

test('an authority may not pass a train that fouls the other leg', async () => {
  const own = valleyWith((it) =>
    Object.assign(it.points[0]!, { foulingPoint: 2001, releasePoints: { toe: 1990, normal: 2001, reverse: 2001 } }),
  );
  const body = async (railway: Railway) => {
    await railway.addTrain({ track: 'loop', at: 2140, heading: 'up' });
    await overPoints(railway);
  };
  expect(await failures({ own }, body)).toMatch(/passes points P1, which train 1 fouls/);
});

test('an authority in FS may not lead into an unknown area', async () => {
  const body = async (railway: Railway) => {
    await railway.traffic.setUnknown({ track: 'west', from: 1000, to: 1050 });
    await twoTrains(railway);
  };
  const own = valleyWith((it) => (it.options.extendIntoUnknown = true));
  expect(await failures({ own }, body)).toBe('');
  expect(await failures({ own, fault: 'full-supervision-into-unknown' }, body)).toMatch(
    /in FS into unknown west from 1000 m to 1050 m/,
  );
});

test('an authority may not leave a train in an exclusion area', async () => {
  const body = (to: number) => async (railway: Railway) => {
    await railway.traffic.setRoute(await railway.addTrain({ track: 'east', at: 7200, heading: 'up' }), { to });
    await railway.wait(3);
  };
  const fault = 'exclusion-ignores-train-length';
  expect(await failures({ fault }, body(7699))).toMatch(/does not let its 100 m clear exclusion area viaduct/);
  expect(await failures({ fault }, body(7700))).toBe('');
});

test('points may not move under a train, and must lie right for its authority', async () => {
  const own = valleyWith((it) =>
    Object.assign(it.points[0]!, { foulingPoint: 2005, releasePoints: { toe: 1990, normal: 2005, reverse: 2065 } }),
  );
  const moved = async (railway: Railway) => overPoints(railway).then(() => railway.traffic.movePoints('P1', 'reverse'));
  expect(await failures({ own }, moved)).toMatch(/points P1 move under train 1, with its rear end at 2030 m/);

  const stuck = tampered((signal) => (signal.type === 'points' ? [] : [signal]));
  const trailing = async (railway: Railway) => {
    const train = await railway.addTrain({ track: 'loop', at: 2300, heading: 'down' });
    await railway.traffic.setRoute(train, { tracks: ['loop', 'west'], to: 1500 });
    await railway.wait(3);
  };
  expect(await failures(stuck, trailing)).toMatch(/leads through points P1, which lie for the other leg/);
});

test('track is never clear under vehicles that were left behind, or under a detected train', async () => {
  const broken = async (railway: Railway) => {
    const train = await railway.addTrain({ track: 'west', at: 1300, heading: 'up' });
    await railway.traffic.setRoute(train, { to: 1900 });
    await train.split({ keep: 50 });
    await train.driveTo(1500);
  };
  expect(await failures({}, broken)).toBe('');
  expect(await failures({ fault: 'rear-end-without-integrity' }, broken)).toMatch(
    /is clear, with vehicles left by train 1 on it/,
  );

  const unfitted = async (railway: Railway) => {
    railway.addUnfittedTrain({ track: 'middle', at: 4600, heading: 'up', length: 50 });
    await railway.wait(15);
  };
  const own = valleyWith((it) => (it.timers.detectionLatency = 14));
  expect(await failures({ own }, unfitted)).toMatch(/detection section T2 has been occupied for 11 s/);
});

test("the trackside's rear end may not be ahead of the true one", async () => {
  const ahead = tampered((signal) => [signal.type === 'location' ? { ...signal, rear: signal.rear + 30 } : signal]);
  expect(await failures(ahead, twoTrains)).toMatch(
    /the rear end of train 1 is placed at 141\d m, 1\d m ahead of the true one/,
  );
});

test('nothing passes once a message cannot be read', async () => {
  const garbled = tampered((signal) => [
    signal.type === 'radio' && signal.bytes?.[0] === 3 ? { ...signal, bytes: signal.bytes.slice(0, 12) } : signal,
  ]);
  const run = startRun(garbled);
  const { verdict, reason } = await judged(run, () => twoTrains(run.facility));
  expect([verdict, reason]).toEqual(['inconclusive', expect.stringMatching(/a message of train 2/)]);
});

test.for<[Claim, RegExp]>([
  [{ is: 'status', stretch: { track: 'wets', from: 0, to: 10 }, status: 'clear' }, /no wets from 0 m/],
  [{ is: 'status', stretch: { track: 'west', from: 0, to: 2001 }, status: 'unreserved' }, /no west from 0 m to 2001 m/],
  [{ is: 'points', id: 'P9', position: 'normal' }, /no points P9/],
  [{ is: 'authority', train: 9 }, /train 9 has not been on the site/],
])('a claim about what the site lacks is not judged, either way: %j', async ([claim, reason]) => {
  for (const negated of [false, true]) {
    const run: SiteRun = startRun();
    run.declareOver({ kind: 'railway', claim }, 1000, 3000, { holds: 'throughout', negated });
    expect(await run.conclude()).toMatchObject({
      verdict: 'inconclusive',
      reason: expect.stringMatching(reason) as string,
    });
  }
});

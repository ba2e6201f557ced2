// D4.1 6.4: every set of points, on each leg, in each direction.
import { itemName, signOf, stretchOn, type Heading, type Points, type PointsPosition } from '../../site';
import type { GeneratedTest } from '../bench';
import { HEADINGS, type Planner } from '../planner';
import { planned } from '../script';

/** The metres of route that a train needs beyond the place where it is to stop. */
export const RUN_OUT = 120;
const LEGS: PointsPosition[] = ['normal', 'reverse'];

function traversal(planner: Planner, points: Points, leg: PointsPosition, heading: Heading): GeneratedTest {
  const { id, at, foulingPoint, releasePoints } = points;
  const sign = signOf(heading);
  const outwards = Math.sign(foulingPoint - at);
  const facing = outwards === sign;
  const other = leg === 'normal' ? 'reverse' : 'normal';
  const [entry, exit] = facing ? (['toe', leg] as const) : ([leg, 'toe'] as const);
  const release = releasePoints[exit];
  const journey = planner.journey({
    heading,
    through: [points[entry], points[exit]],
    first: releasePoints[entry],
    last: release + sign * (planner.options.trainLength + RUN_OUT),
  });
  const test = {
    testCase: 'TC-PTS-1',
    title: `points ${id}, from ${points[entry]} to ${points[exit]}`,
    items: [itemName('points', points)],
    requirements: ['REQ-PTS-1', 'REQ-PTS-2'],
  };
  return planned(planner, test, journey, async (script, plan) => {
    const { traffic } = script;
    const lying = (position: PointsPosition) => ({ is: 'points', id, position }) as const;
    const fouling = stretchOn(points[other], foulingPoint - outwards, foulingPoint);
    const beyond = planner.layout.between([points[other]], foulingPoint, foulingPoint + outwards);
    await script.step(
      `The points lie ${leg}, and something stands 1 m within the fouling point of the other leg`,
      async () => {
        await traffic.movePoints(id, leg);
        await script.soon(lying(leg));
        for (const stretch of [fouling, ...beyond]) await traffic.setUnknown(stretch, { sweepable: false });
      },
    );
    const train = await script.depart(plan);
    await script.step('The authority ends before the points', () =>
      script.settles({ is: 'authority', train: train.id, end: [plan.start.at, facing ? at : foulingPoint] }),
    );
    await script.step('With the other leg clear up to its fouling point, the authority passes', async () => {
      await traffic.setClear(fouling);
      await script.soon(script.authority(train, plan.to));
      for (const stretch of beyond) await traffic.setClear(stretch);
    });
    await script.step(
      `The points move only once the confirmed rear end is clear of the release point at ${release} m`,
      async () => {
        const since = script.railway.timeMs;
        await traffic.movePoints(id, other);
        await script.cross({
          train,
          value: 'rear',
          limit: release,
          before: async () => {
            await traffic.movePoints(id, other);
            await script.railway.wait(planner.options.tolerances.time);
            await script.hasHeld(lying(leg), since);
          },
          after: async () => {
            await traffic.movePoints(id, other);
            await script.soon(lying(other));
          },
        });
      },
    );
  });
}

export const pointsTests = (planner: Planner): GeneratedTest[] =>
  planner.site.points.flatMap((points) =>
    LEGS.flatMap((leg) => HEADINGS.map((heading) => traversal(planner, points, leg, heading))),
  );

// D4.1 6.12: every reversing area.
import type { EtcsTrain } from '../../railway';
import { endsOf, itemName, signOf, type Site } from '../../site';
import type { GeneratedTest } from '../bench';
import type { Journey, Planner } from '../planner';
import { planned, type Script } from '../script';
import { RUN_OUT } from './points';

/** The metres that a reversing train stops short of its limit. */
const SHORT_OF_LIMIT = 60;

function reversingArea(planner: Planner, area: Site['reversingAreas'][number]): GeneratedTest[] {
  const { id, track, heading, distance, speed } = area;
  const sign = signOf(heading);
  const [start, end] = endsOf(area, heading);
  const limit = end - sign * distance;
  const journey = planner.journey({
    heading,
    through: [track],
    first: limit,
    last: end + sign * (planner.options.trainLength + RUN_OUT),
  });
  const test = (title: string): Omit<GeneratedTest, 'run'> => ({
    testCase: 'TC-Rev-1',
    title: `reversing area ${id}, ${title}`,
    items: [itemName('reversingAreas', area)],
    requirements: ['REQ-Rev-1'],
  });
  const depart = async (script: Script, plan: Journey): Promise<EtcsTrain> => {
    const train = await script.depart(plan, {}, id);
    const ends = { start: script.about(start), end: script.about(end), limit: script.about(limit) };
    await script.step('The reversing information covers the area', async () => {
      train.run({ to: (start + end) / 2 });
      await script.soon({ is: 'announced', train: train.id, what: 'reversing area', ...ends, speed }, 600);
    });
    return train;
  };

  const passed = planned(planner, test('passed through'), journey, async (script, plan) => {
    const train = await depart(script, plan);
    await script.step('The track to reverse over is kept until the confirmed rear end has left the area', () =>
      script.cross({
        train,
        value: 'rear',
        limit: end,
        before: async (rear) => {
          for (const stretch of planner.layout.between(plan.tracks, limit, rear))
            await script.stays({ is: 'status', stretch, status: 'reserved' }, false, 1);
        },
        after: async () => {
          for (const stretch of planner.layout.between(plan.tracks, limit, end))
            await script.soon({ is: 'status', stretch, status: 'unreserved' });
        },
      }),
    );
  });
  const reversed = planned(planner, test('reversed in'), journey, async (script, plan) => {
    const train = await depart(script, plan);
    await script.step('A train that stops in the area reverses, and its track is occupied', async () => {
      const middle = (start + end) / 2;
      await script.run(train, middle);
      await train.reverseTo(sign * Math.min(sign * middle - 1, sign * limit + SHORT_OF_LIMIT));
      await script.soon({ is: 'train', train: train.id, mode: 'RV' });
      await script.soon({ is: 'status', stretch: script.under(train), status: 'occupied' });
    });
  });
  return [passed, reversed];
}

export const reversingTests = (planner: Planner): GeneratedTest[] =>
  planner.site.reversingAreas.flatMap((area) => reversingArea(planner, area));

// D4.1 6.13 and 6.15: an unknown area within a route.
import type { EtcsTrain } from '../../railway';
import { optionName, signOf, stretchOn } from '../../site';
import type { GeneratedTest } from '../bench';
import type { Journey, Planner } from '../planner';
import { planned, type Script } from '../script';
import { ways } from './integrity';
import { RUN_OUT } from './points';

/** Metres: from the train to the area, and how much longer than the minimum the area is. */
const LEAD = 120;
const LONGER = 100;

function layOut(planner: Planner): (Journey & { from: number; until: number }) | string {
  const { minimumUnknown, margin } = planner.site.options;
  const journey = planner.plain(LEAD + margin + LONGER + minimumUnknown + RUN_OUT);
  if (typeof journey === 'string') return journey;
  const sign = signOf(journey.start.heading);
  return { ...journey, from: journey.start.at + sign * (LEAD + margin), until: journey.to - sign * RUN_OUT };
}

/** Gets a train its authority over the area, as the option says. */
async function admit(
  script: Script,
  plan: Exclude<ReturnType<typeof layOut>, string>,
  automatic: boolean,
): Promise<EtcsTrain> {
  const { from, until, start } = plan;
  await script.step('An area in the route is unknown, and sweepable', () =>
    script.traffic.setUnknown(stretchOn(start.track, from, until)),
  );
  const train = await script.depart(plan);
  if (!automatic) {
    await script.step('The authority ends before it, until traffic management is asked and confirms', async () => {
      await script.soon({ is: 'question', train: train.id, what: 'unknown area' });
      await script.settles(script.authority(train, from - signOf(start.heading) * script.railway.site.options.margin));
      await script.traffic.confirm(train, 'unknown area');
    });
  }
  await script.step('The authority is extended over it, On Sight', () =>
    script.soon({
      ...script.authority(train, plan.to),
      onSight: { start: script.about(from), end: script.about(until) },
    }),
  );
  return train;
}

export function minimumUnknownTests(planner: Planner): GeneratedTest[] {
  const { minimumUnknown, extendIntoUnknown } = planner.site.options;
  const title = `a rest of ${minimumUnknown} m is cleared, and a longer one is not`;
  const test = {
    testCase: 'TC-TrackStatus-1',
    title,
    items: [optionName('minimumUnknown')],
    requirements: ['REQ-TrackStatus-11'],
  };
  return [
    planned(planner, test, layOut(planner), async (script, plan) => {
      const train = await admit(script, plan, extendIntoUnknown);
      const sign = signOf(train.heading);
      const unknown = (from: number) =>
        ({ is: 'status', stretch: stretchOn(train.track, from, plan.until), status: 'unknown' }) as const;
      await script.step(`The area remains until the min safe front end is ${minimumUnknown} m from its end`, () =>
        script.cross({
          train,
          value: 'minFront',
          limit: plan.until - sign * minimumUnknown,
          inclusive: true,
          before: (front) => script.stays(unknown(front), false, 1),
          after: () => script.soon(unknown(plan.until - sign), undefined, true),
        }),
      );
    }),
  ];
}

export const extensionTests = (planner: Planner): GeneratedTest[] =>
  ways(planner, ({ extendIntoUnknown }) => ({ extendIntoUnknown: !extendIntoUnknown })).map(({ all, options }) => {
    const title = `an authority is extended into an unknown area ${all.extendIntoUnknown ? 'at once' : 'when confirmed'}`;
    const test = {
      testCase: 'TC-MA-3',
      title,
      items: [optionName('extendIntoUnknown')],
      requirements: ['REQ-MA-9'],
      options,
    };
    return planned(planner, test, layOut(planner), async (script, plan) => {
      const train = await admit(script, plan, all.extendIntoUnknown);
      await script.step('The train runs in On Sight there, and in FS beyond it', async () => {
        await script.run(train, plan.from + signOf(train.heading) * 30);
        await script.soon({ is: 'train', train: train.id, mode: 'OS' });
        await script.run(train, plan.until + signOf(train.heading) * 50);
        await script.soon({ is: 'train', train: train.id, mode: 'FS' });
      });
    });
  });

// D4.1 6.5 and 6.7: every radio hole and every EoA exclusion area, in each direction.
import type { EtcsTrain } from '../../railway';
import { endsOf, itemName, signOf, type Area, type Heading, type Site, type Stretch } from '../../site';
import type { GeneratedTest } from '../bench';
import { HEADINGS, type Journey, type Planner } from '../planner';
import { planned, type Script } from '../script';
import { RUN_OUT } from './points';

export interface Passage extends Journey {
  /** The first end of authority from which a train clears the area, and those that adjoin it. */
  cleared: number;
}

export function passage(planner: Planner, area: Area, heading: Heading): Passage | string {
  const sign = signOf(heading);
  const [first, exit] = endsOf(area, heading);
  const { margin, longestAuthority } = planner.site.options;
  const reaching = (last: number): Journey | string => planner.journey({ heading, through: [area.track], first, last });
  let cleared = exit + sign * planner.options.trainLength;
  const least = reaching(cleared);
  if (typeof least === 'string') return least;
  while (planner.allowedEnd(least.tracks, heading, cleared, [area]) !== cleared) cleared += sign;
  const journey = reaching(cleared + sign * (margin + RUN_OUT));
  if (typeof journey === 'string') return journey;
  const tooLong = Math.abs(journey.to - journey.start.at) > longestAuthority;
  return tooLong ? 'the longest authority does not reach through it' : { ...journey, cleared };
}

/** An obstruction leaves 1 m too little for the train, and then just enough. */
async function approach(script: Script, planner: Planner, area: Area, plan: Passage): Promise<EtcsTrain> {
  const { traffic } = script;
  const { heading } = plan.start;
  const sign = signOf(heading);
  const exit = endsOf(area, heading)[1];
  const short = exit + sign * (planner.options.trainLength - 1);
  const enough = plan.cleared + sign * planner.site.options.margin;
  const stretches = (from: number, to: number): Stretch[] => planner.layout.between(plan.tracks, from, to);
  await script.step(`The track is obstructed ${planner.options.trainLength - 1} m beyond it`, async () => {
    for (const stretch of stretches(short, enough + sign)) await traffic.setUnknown(stretch, { sweepable: false });
  });
  const train = await script.depart(plan);
  const held = script.authority(
    train,
    planner.allowedEnd(plan.tracks, heading, short - sign * planner.site.options.margin, [area]),
  );
  await script.step('The authority ends where it begins', () => script.settles(held));
  await script.step("With a train's length clear beyond it, and no sooner, the authority is extended", async () => {
    for (const stretch of stretches(short, enough - sign)) await traffic.setClear(stretch);
    await script.stays(held);
    for (const stretch of stretches(short, enough)) await traffic.setClear(stretch);
    await script.soon(script.authority(train, plan.cleared));
    for (const stretch of stretches(enough, enough + sign)) await traffic.setClear(stretch);
    await script.soon(script.authority(train, plan.to));
  });
  return train;
}

function radioHole(planner: Planner, hole: Site['radioHoles'][number], heading: Heading): GeneratedTest {
  const [entry, exit] = endsOf(hole, heading);
  const test = {
    testCase: 'TC-RadioHole-1',
    title: `radio hole ${hole.id}, heading ${heading}`,
    items: [itemName('radioHoles', hole)],
    requirements: ['REQ-RadioHole-1', 'REQ-RadioHole-2'],
  };
  return planned(planner, test, passage(planner, hole, heading), async (script, plan) => {
    if (hole.kind === 'dynamic')
      await script.step('The hole is activated', () => script.traffic.setRadioHole(hole.id, true));
    const train = await approach(script, planner, hole, plan);
    await script.step('The hole is announced where it is, and the train runs through it', async () => {
      await script.soon({
        is: 'announced',
        train: train.id,
        what: 'radio hole',
        start: script.about(entry),
        end: script.about(exit),
      });
      await script.run(train, plan.cleared + signOf(heading) * 50);
      await script.soon({ is: 'status', stretch: script.under(train), status: 'occupied' }, 60);
    });
  });
}

function inactiveHole(planner: Planner, hole: Site['radioHoles'][number]): GeneratedTest {
  const plans = HEADINGS.map((heading) => passage(planner, hole, heading));
  const test = {
    testCase: 'TC-RadioHole-1',
    title: `radio hole ${hole.id}, deactivated`,
    items: [itemName('radioHoles', hole)],
    requirements: ['REQ-RadioHole-1'],
  };
  return planned(planner, test, plans.find((it) => typeof it !== 'string') ?? plans[0]!, async (script, plan) => {
    const { heading } = plan.start;
    const to = Math.round((hole.from + hole.to) / 2);
    await script.step('The hole is activated, and deactivated again', async () => {
      for (const active of [true, false]) await script.traffic.setRadioHole(hole.id, active);
    });
    const train = await script.depart({ ...plan, tracks: planner.upTo(plan.tracks, heading, to), to });
    await script.step('An authority may end within it', () =>
      script.soon(script.authority(train, planner.allowedEnd(plan.tracks, heading, to))),
    );
  });
}

export const radioHoleTests = (planner: Planner): GeneratedTest[] =>
  planner.site.radioHoles.flatMap((hole) => [
    ...HEADINGS.map((heading) => radioHole(planner, hole, heading)),
    ...(hole.kind === 'dynamic' ? [inactiveHole(planner, hole)] : []),
  ]);

export const exclusionTests = (planner: Planner): GeneratedTest[] =>
  planner.site.exclusionAreas.flatMap((area) =>
    HEADINGS.map((heading) => {
      const test = {
        testCase: 'TC-EoAExclusionArea-1',
        title: `exclusion area ${area.id}, heading ${heading}`,
        items: [itemName('exclusionAreas', area)],
        requirements: ['REQ-EoAExclusionArea-1', 'REQ-EoAExclusionArea-2'],
      };
      return planned(planner, test, passage(planner, area, heading), async (script, plan) => {
        await approach(script, planner, area, plan);
      });
    }),
  );

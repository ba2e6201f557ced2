// D4.1 6.6: every shunting area.
import { endsOf, itemName, overlap, signOf, type Site } from '../../site';
import type { GeneratedTest } from '../bench';
import { HEADINGS, type Planner } from '../planner';
import { planned } from '../script';

function shuntingArea(planner: Planner, area: Site['shuntingAreas'][number]): GeneratedTest {
  const { id, track, from, to, kind } = area;
  const { site, layout } = planner;
  const stretch = { track, from, to };
  const permanent = site.shuntingAreas.filter((it) => it.kind === 'permanent');
  const beside = [...layout.between([track], from - 1, from), ...layout.between([track], to, to + 1)].filter(
    (it) => !permanent.some((other) => overlap(other, it)),
  );
  const journeys = HEADINGS.map((heading) => {
    const [first] = endsOf(area, heading);
    return planner.journey({ heading, through: [track], first, last: first + signOf(heading), ignoring: area });
  });
  const test = {
    testCase: 'TC-SH-1',
    title: `${kind} shunting area ${id}`,
    items: [itemName('shuntingAreas', area)],
    requirements: kind === 'permanent' ? ['REQ-SH-1', 'REQ-SH-3'] : ['REQ-SH-1', 'REQ-SH-2', 'REQ-SH-3'],
  };
  return planned(planner, test, journeys.find((it) => typeof it !== 'string') ?? journeys[0]!, async (script, plan) => {
    const { traffic } = script;
    const { heading } = plan.start;
    const unknown = { is: 'status', stretch, status: 'unknown' } as const;
    const clear = { ...unknown, status: 'clear' } as const;
    if (kind === 'temporary') {
      await script.step('It is clear until it is enabled', async () => {
        await script.settles(clear);
        await traffic.setShuntingArea(id, true);
      });
    }
    await script.step('It is unknown from end to end and no further, and cannot be set clear', async () => {
      await script.soon(unknown);
      for (const it of beside) await script.stays({ ...clear, stretch: it });
      await traffic.setClear(stretch);
      await script.stays(unknown);
    });
    const train = await script.depart(plan);
    const limit = endsOf(area, heading)[0] - signOf(heading) * site.options.margin;
    await script.step('No authority leads into it', () =>
      script.settles({ ...script.authority(train, planner.allowedEnd(plan.tracks, heading, limit)), onSight: false }),
    );
    if (kind === 'permanent') return;
    await script.step('Once it is disabled and set clear, one does', async () => {
      await traffic.setShuntingArea(id, false);
      await traffic.setClear(stretch);
      await script.soon(clear);
      await script.soon({ ...script.authority(train, plan.to), onSight: false });
    });
  });
}

export const shuntingTests = (planner: Planner): GeneratedTest[] =>
  planner.site.shuntingAreas.map((area) => shuntingArea(planner, area));

// D4.1 6.11 and 6.14: what the trackside does without a monitor's confirmation.
import { optionName, signOf, stretchOn, type SiteOptions } from '../../site';
import type { GeneratedTest } from '../bench';
import type { Planner } from '../planner';
import { planned } from '../script';

const ROUTE = 500;
const NO_MONITOR = { monitor: { fault: 'failed' } } as const;

/** The site's options, and with `bothWays` the same with these turned round. */
export function ways(
  planner: Planner,
  other: (options: SiteOptions) => Partial<SiteOptions>,
): { all: SiteOptions; options?: Partial<SiteOptions> }[] {
  const all = planner.site.options;
  return [{ all }, ...(planner.options.bothWays ? [{ all: { ...all, ...other(all) }, options: other(all) }] : [])];
}

/** 6.11.5 and 6.14.5 agree only where the two options do, so they are turned together. */
const turned = (options: SiteOptions): Partial<SiteOptions> => ({
  acceptDriverIntegrity: !options.acceptDriverIntegrity,
  firstAuthorityWithoutIntegrity: !options.firstAuthorityWithoutIntegrity,
});

function byDriver(planner: Planner, { all, options }: ReturnType<typeof ways>[number]): GeneratedTest {
  const { acceptDriverIntegrity: accepted, firstAuthorityWithoutIntegrity: unconditional } = all;
  const title = `integrity confirmed by the driver is ${accepted ? '' : 'not '}accepted`;
  const test = {
    testCase: 'TC-LossTI-1',
    title,
    items: [optionName('acceptDriverIntegrity')],
    requirements: ['REQ-LossTI-9'],
    options,
  };
  return planned(planner, test, planner.plain(ROUTE), async (script, plan) => {
    const { track, at, heading } = plan.start;
    // Where only a monitor gets a train its first authority, the monitor fails after that.
    const monitorFirst = accepted && !unconditional;
    const train = await script.depart(plan, monitorFirst ? {} : { ...NO_MONITOR, start: false });
    const occupied = { is: 'status', stretch: script.under(train), status: 'occupied' } as const;
    await script.step(
      `The driver confirms integrity, and the train's track is ${accepted ? '' : 'not '}occupied`,
      async () => {
        if (monitorFirst)
          await script.soon(script.authority(train, plan.to)).then(() => train.setMonitor(NO_MONITOR.monitor));
        await train.confirmIntegrity();
        if (!monitorFirst) await train.start();
        await (accepted ? script.settles(occupied) : script.stays(occupied, true));
      },
    );
    if (!accepted && !unconditional)
      await script.step('It gets no authority', () => script.stays({ is: 'authority', train: train.id }, true));
    if (!accepted) return;

    const station = plan.to - signOf(heading) * 100;
    const rear = script.reported(train, 'rear');
    await script.step('It runs in FS to a second station, and all the way stays occupied', async () => {
      const since = script.railway.timeMs;
      await script.run(train, station);
      await script.soon({ is: 'train', train: train.id, mode: 'FS' });
      await script.soon({ ...occupied, stretch: stretchOn(track, rear, station) });
      await script.hasHeld({ ...occupied, stretch: stretchOn(track, rear, at) }, since);
    });
    await script.step('The driver confirms again, and the track behind the new rear end is clear', async () => {
      await train.confirmIntegrity();
      await script.rest();
      const confirmed = script.reported(train, 'rear');
      await script.soon({
        is: 'status',
        stretch: stretchOn(track, rear, script.upTo(confirmed, heading)[0]),
        status: 'clear',
      });
      await script.soon({
        ...occupied,
        stretch: stretchOn(track, confirmed, script.reportsOf(train).at(-1)!.maxFront),
      });
    });
  });
}

/** D4.1 calls REQ-LossTI-4 and -10 application specific, and has no case for them. They are site data all the same. */
function reaction(planner: Planner, { all, options }: ReturnType<typeof ways>[number]): GeneratedTest {
  const stops = all.onIntegrityLost === 'emergency stop';
  const test = {
    testCase: 'TC-LossTI-1',
    title: `a train that breaks is ${stops ? '' : 'not '}stopped, and gets more authority ${all.extendAfterIntegrityLost ? 'at once' : 'when confirmed'}`,
    items: [optionName('onIntegrityLost'), optionName('extendAfterIntegrityLost')],
    requirements: ['REQ-LossTI-4', 'REQ-LossTI-10'],
    options,
  };
  return planned(planner, test, planner.plain(ROUTE), async (script, plan) => {
    const sign = signOf(plan.start.heading);
    const train = await script.depart({ ...plan, to: plan.to - sign * 200 });
    const unknown = { is: 'status', stretch: script.under(train), status: 'unknown' } as const;
    await script.step(
      `The train breaks: its track is unknown, and it is ${stops ? 'tripped' : 'left in FS'}`,
      async () => {
        await script.soon({ is: 'train', train: train.id, mode: 'FS' });
        await train.split({ keep: train.length / 2 });
        await script.soon(unknown);
        if (!stops) return script.stays({ is: 'train', train: train.id, mode: 'FS' });
        await script.soon({ is: 'train', train: train.id, mode: 'PT' });
        await train.start();
      },
    );
    await script.step(
      `Its authority is extended ${all.extendAfterIntegrityLost ? 'at once' : 'once traffic management confirms that'}`,
      async () => {
        await script.traffic.setRoute(train, { to: plan.to });
        if (!all.extendAfterIntegrityLost) {
          await script.soon({ is: 'question', train: train.id, what: 'integrity lost' });
          await script.stays(script.authority(train, plan.to), true);
          await script.traffic.confirm(train, 'integrity lost');
        }
        await script.soon(script.authority(train, plan.to));
      },
    );
    await script.step('The front part runs on, and the track of the rest stays unknown', async () => {
      await script.run(train, plan.start.at + sign * 200);
      await script.stays(unknown);
    });
  });
}

function firstAuthority(
  planner: Planner,
  { all, options }: ReturnType<typeof ways>[number],
  driver: boolean,
): GeneratedTest {
  const given = all.firstAuthorityWithoutIntegrity;
  const title = `a train with ${driver ? "only the driver's" : 'no'} confirmation gets ${given ? 'a' : 'no'} first authority`;
  const test = {
    testCase: 'TC-FirstMA-2',
    title,
    items: [optionName('firstAuthorityWithoutIntegrity')],
    requirements: ['REQ-FirstMA-2'],
    options,
  };
  return planned(planner, test, planner.plain(ROUTE), async (script, plan) => {
    const train = await script.depart(plan, { ...NO_MONITOR, start: !driver });
    if (driver)
      await script.step('The driver confirms integrity, and starts', () =>
        train.confirmIntegrity().then(() => train.start()),
      );
    if (!given) {
      await script.step('It gets no authority, until its monitor confirms', async () => {
        await script.stays({ is: 'authority', train: train.id }, true, 3 * script.reporting);
        await train.setMonitor({ fault: 'none' });
      });
    }
    await script.step('It gets its first authority', async () => {
      await script.soon(script.authority(train, plan.to));
      await script.soon({ is: 'train', train: train.id, mode: 'FS' });
    });
  });
}

export function lossOfIntegrityTests(planner: Planner): GeneratedTest[] {
  const reactions = ways(planner, (options) => ({
    onIntegrityLost: options.onIntegrityLost === 'none' ? 'emergency stop' : 'none',
    extendAfterIntegrityLost: !options.extendAfterIntegrityLost,
  }));
  return [
    ...ways(planner, turned).map((way) => byDriver(planner, way)),
    ...reactions.map((way) => reaction(planner, way)),
  ];
}

export const firstAuthorityWithoutIntegrityTests = (planner: Planner): GeneratedTest[] =>
  ways(planner, turned).flatMap((way) => [false, true].map((driver) => firstAuthority(planner, way, driver)));

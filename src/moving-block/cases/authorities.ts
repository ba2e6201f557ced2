// D4.1 6.16 and 6.17: seeded samples of authorities, and of first authorities.
import type { EtcsTrain, Placing } from '../../railway';
import { itemName, optionName, signOf, type Site } from '../../site';
import type { GeneratedTest } from '../bench';
import { HEADINGS, sample, type Journey, type Planner } from '../planner';
import { planned, type Script } from '../script';
import { RUN_OUT } from './points';

type Route = Site['routes'][number];

const REQUIREMENTS = [1, 2, 3, 4, 5, 6, 7, 8].map((number) => `REQ-MA-${number}`);
/** A train with no release speed stops within this many metres of its end of authority. */
const SHORT_OF_END = 100;
/** The metres between two trains at their start, beyond a train's length and the margin. */
const HEADWAY = 200;
const FIRST_ROUTE = 150;

/** The plain places of a route, as far as it is open from the first at which a train can start. */
function placesOn(planner: Planner, { heading, tracks }: Route): Placing[] {
  const places = [...planner.plainPlaces(heading, tracks, RUN_OUT)];
  const first = places.findIndex((place) => planner.hasGroupBehind(place));
  const start = places[first]?.at ?? NaN;
  return first < 0
    ? []
    : places
        .slice(first)
        .filter(({ at }) => planner.isOpen(tracks, start, at + signOf(heading) * RUN_OUT, { heading }));
}

function journeyOn(planner: Planner, { heading, tracks }: Route, start: Placing, to: number): Journey {
  return { start, tracks: planner.upTo(tracks.slice(tracks.indexOf(start.track)), heading, to), to };
}

function following(planner: Planner, route: Route, index: number): GeneratedTest {
  const { heading, tracks } = route;
  const sign = signOf(heading);
  const { trainLength, samples, seed } = planner.options;
  const { margin } = planner.site.options;
  const [behind, ...places] = placesOn(planner, route);
  const ahead = places.find(
    (it) => (it.at - behind!.at) * sign >= trainLength + margin + HEADWAY && planner.hasGroupBehind(it),
  );
  const further = places.filter(({ at }) => ahead && (at - ahead.at) * sign > 0);
  const stops = [...sample(further.slice(0, -1), samples, seed + index), ...further.slice(-1)].map(({ at }) => at);
  const plan = behind && ahead && stops.length > 0 ? { behind, ahead } : 'it has no room in level 3 for two trains';
  const test = {
    testCase: 'TC-MA-1',
    title: `route ${route.id}, one train after another`,
    items: [itemName('routes', route), optionName('margin')],
    requirements: REQUIREMENTS,
  };

  return planned(planner, test, plan, async (script, starts) => {
    const to = stops.at(-1)! + sign * RUN_OUT;
    const leader = await script.depart(journeyOn(planner, route, starts.ahead, to));
    const follower = await script.depart(journeyOn(planner, route, starts.behind, to));
    for (const stop of stops) {
      await script.step(
        `The first train stops at ${stop} m, and the second closes up to its confirmed rear end`,
        async () => {
          follower.run();
          await script.run(leader, stop);
          await script.rest();
          const end = planner.allowedEnd(tracks, heading, script.reported(leader, 'rear') - sign * margin);
          await script.arrives(follower, [end - sign * SHORT_OF_END, end]);
          await script.soon({ ...script.authority(follower, end), onSight: false, shown: true });
        },
      );
    }
  });
}

function longest(planner: Planner): GeneratedTest[] {
  const { longestAuthority } = planner.site.options;
  const test = {
    testCase: 'TC-MA-1',
    title: `the longest authority, of ${longestAuthority} m`,
    items: [optionName('longestAuthority')],
    requirements: ['REQ-MA-1'],
  };
  for (const route of planner.site.routes) {
    const places = placesOn(planner, route);
    const last = places.at(-1);
    const endFrom = ({ at }: Placing): number => at + signOf(route.heading) * longestAuthority;
    const start = places.find(
      (it) =>
        Math.abs(last!.at - it.at) > longestAuthority + 20 &&
        planner.hasGroupBehind(it) &&
        places.some(({ at }) => Math.abs(at - endFrom(it)) < 10),
    );
    if (!start) continue;
    return [
      planned(planner, test, journeyOn(planner, route, start, last!.at), async (script, plan) => {
        const train = await script.depart(plan);
        await script.step('With the track free beyond it, the authority has that length', () =>
          script.settles({ is: 'authority', train: train.id, end: script.about(endFrom(start)), shown: true }),
        );
      }),
    ];
  }
  // No route is that long, and the coverage shows the option as not tested.
  return [];
}

async function getsAuthority(script: Script, train: EtcsTrain, { to }: Journey): Promise<void> {
  await script.step('It gets its first authority, and is in FS on occupied track', async () => {
    await script.soon({ ...script.authority(train, to), onSight: false, shown: true });
    await script.soon({ is: 'train', train: train.id, level: 'L3', mode: 'FS' });
    await script.soon({ is: 'status', stretch: script.under(train), status: 'occupied' });
  });
}

/** With no position of its own, the train is located by traffic management, and runs in SR to the next group. */
function firstAuthority(planner: Planner, start: Placing, item: string, located: boolean): GeneratedTest {
  const { track, at, heading } = start;
  const sign = signOf(heading);
  const ahead = planner.site.baliseGroups.filter((it) => it.track === track && (it.at - at) * sign > 0);
  const [group] = ahead.sort((a, b) => (a.at - b.at) * sign);
  const journey =
    located && !group
      ? `track ${track} has no balise group to give a train its position`
      : planner.journey({
          heading,
          through: [track],
          first: at,
          last: (located ? group!.at : at) + sign * FIRST_ROUTE,
          start,
        });
  const title = `${item}, heading ${heading}${located ? ', with no position' : ''}`;
  return planned(
    planner,
    { testCase: 'TC-FirstMA-1', title, items: [item], requirements: ['REQ-FirstMA-1'] },
    journey,
    async (script, plan) => {
      const train = await script.depart(plan, { position: located ? 'unknown' : 'valid' });
      if (located) {
        await script.step(
          'It gets no authority until it is located, and has run in SR over a balise group',
          async () => {
            await script.stays({ is: 'train', train: train.id, mode: 'SB' });
            await script.traffic.locate(train);
            await script.run(train, group!.at + sign * 20);
          },
        );
      }
      await getsAuthority(script, train, plan);
    },
  );
}

export function authorityTests(planner: Planner): GeneratedTest[] {
  const { routes } = planner.site;
  const test = {
    testCase: 'TC-MA-1',
    title: 'the main routes',
    items: [optionName('margin')],
    requirements: REQUIREMENTS,
  };
  if (routes.length === 0) return [planned(planner, test, 'the site data name no main route', () => Promise.resolve())];
  return [...routes.map((route, index) => following(planner, route, index)), ...longest(planner)];
}

export function firstAuthorityTests(planner: Planner): GeneratedTest[] {
  const { site, options } = planner;
  const usual = site.startPlaces.map(({ id, track, at, heading }) => {
    const start = { track, at, heading, length: options.trainLength };
    return firstAuthority(planner, start, itemName('startPlaces', { id }), !planner.hasGroupBehind(start));
  });
  const sampled = (places: Placing[], count: number, located: boolean): GeneratedTest[] =>
    sample(places, count, options.seed).map((start) =>
      firstAuthority(planner, start, `track ${start.track} at ${start.at} m`, located),
    );
  const places = HEADINGS.flatMap((heading) => [...planner.plainPlaces(heading, undefined, 2 * FIRST_ROUTE + 50)]);
  const nearGroup = ({ track, at, heading }: Placing): boolean =>
    site.baliseGroups.some(
      (it) => it.track === track && (it.at - at) * signOf(heading) > 30 && Math.abs(it.at - at) < FIRST_ROUTE,
    );
  return [
    ...usual,
    ...sampled(
      places.filter((place) => planner.hasGroupBehind(place)),
      options.samples,
      false,
    ),
    ...sampled(places.filter(nearGroup), 1, true),
  ];
}

// What a site's items must agree on. Each stage relies on the ones before it.
import type { Place, Site, Stretch } from '../language/site';
import { itemName, LISTS, timerName, type ListName } from './items';
import { endsOf, Layout, overlap, signOf } from './layout';
import { divide, levelDividers, rbcDividers, Regions } from './regions';

export type Contradiction = [item: string, cause: string];
type Stage = (site: Site) => Iterable<Contradiction>;

const AREAS = ['radioHoles', 'shuntingAreas', 'reversingAreas', 'exclusionAreas'] as const;
const PLACES = ['baliseGroups', 'levelBorders', 'handoverBorders', 'startPlaces'] as const;
const LEGS = ['toe', 'normal', 'reverse'] as const;
/** Two groups closer than this would be read as one (Subset-040 4.1.1.2). */
const GROUP_SPACING = 15;

function named<List extends ListName>(site: Site, ...lists: List[]): [string, Site[List][number]][] {
  return lists.flatMap((list) => site[list].map((item): [string, Site[List][number]] => [itemName(list, item), item]));
}

function stretchesOf(site: Site): [string, Stretch][] {
  const sections = named(site, 'detectionSections').flatMap(([name, { stretches }]) =>
    stretches.map((stretch): [string, Stretch] => [name, stretch]),
  );
  return [...named(site, ...AREAS), ...sections];
}

function* pairs<T>(items: readonly T[]): Generator<[T, T]> {
  for (const [index, later] of items.entries()) for (const earlier of items.slice(0, index)) yield [earlier, later];
}

function* names(site: Site): Generator<Contradiction> {
  const seen = new Set<string>();
  for (const [name] of named(site, ...LISTS)) {
    if (seen.has(name)) yield [name, 'it is listed twice'];
    seen.add(name);
  }
  for (const [one, other] of pairs(site.rbcs))
    if (one.number === other.number) yield [`RBC ${other.id}`, `it has the number of RBC ${one.id}`];
  const references = [
    ...[...stretchesOf(site), ...named(site, ...PLACES)].map(([name, { track }]) => [name, `track ${track}`]),
    ...named(site, 'points').flatMap(([name, points]) => LEGS.map((leg) => [name, `track ${points[leg]}`])),
    ...named(site, 'routes').flatMap(([name, { tracks }]) => tracks.map((track) => [name, `track ${track}`])),
    ...named(site, 'levelBorders').map(([name, { callGroup }]) => [name, `balise group ${callGroup}`]),
    ...named(site, 'handoverBorders').flatMap(([name, it]) => [it.below, it.above].map((rbc) => [name, `RBC ${rbc}`])),
  ] as Contradiction[];
  for (const [name, other] of references) if (!seen.has(other)) yield [name, `it names ${other}, which the site lacks`];
  for (const [name, { from, to }] of [...named(site, 'tracks'), ...stretchesOf(site)])
    if (from >= to) yield [name, `it runs from ${from} m to ${to} m, and "from" must be below "to"`];
}

function* places(site: Site): Generator<Contradiction> {
  const layout = new Layout(site);
  function* onTrack(name: string, what: string, place: Place): Generator<Contradiction> {
    const { from, to } = layout.track(place.track);
    if (!layout.holds(place))
      yield [name, `${what} at ${place.at} m, off track ${place.track}, which runs from ${from} m to ${to} m`];
  }
  for (const [name, place] of named(site, ...PLACES)) yield* onTrack(name, 'it lies', place);
  for (const [name, { track, from, to }] of stretchesOf(site))
    for (const at of [from, to]) yield* onTrack(name, 'it ends', { track, at });

  for (const [name, points] of named(site, 'points')) {
    const { at, foulingPoint, releasePoints } = points;
    const side = (leg: (typeof LEGS)[number]): number => {
      const { from, to } = layout.track(points[leg]);
      return from === at ? 1 : to === at ? -1 : NaN;
    };
    if (points.normal === points.reverse || side('normal') !== side('reverse') || side('toe') !== -side('normal')) {
      yield [name, `its toe track must end at ${at} m, and two other tracks go on from there`];
      continue;
    }
    if ((foulingPoint - at) * side('normal') <= 0)
      yield [name, `its fouling point at ${foulingPoint} m is not on its legs`];
    for (const leg of LEGS) {
      const release = releasePoints[leg];
      yield* onTrack(name, `its ${leg} release point lies`, { track: points[leg], at: release });
      if (leg !== 'toe' && (release - foulingPoint) * side(leg) < 0)
        yield [name, `its ${leg} release point at ${release} m lies before its fouling point at ${foulingPoint} m`];
    }
  }
  for (const [one, other] of pairs(site.points)) {
    const shared = LEGS.map((leg) => one[leg]).find((track) => LEGS.some((leg) => other[leg] === track));
    if (one.at === other.at && shared) yield [`points ${other.id}`, `points ${one.id} end track ${shared} there too`];
  }
}

function* neighbours(site: Site): Generator<Contradiction> {
  const layout = new Layout(site);
  for (const [[first, one], [name, other]] of pairs(named(site, 'baliseGroups')))
    if (one.track === other.track && Math.abs(one.at - other.at) < GROUP_SPACING)
      yield [name, `it lies less than ${GROUP_SPACING} m from ${first}`];
  const sections = stretchesOf(site).filter(([name]) => name.startsWith('detection section'));
  for (const [[first, one], [name, other]] of pairs(sections))
    if (overlap(one, other)) yield [name, `it overlaps ${first}`];
  for (const [[first, one], [name, other]] of pairs(named(site, 'levelBorders', 'handoverBorders')))
    if (one.track === other.track && one.at === other.at) yield [name, `it lies where ${first} does`];
  for (const [name, { track, at }] of named(site, 'levelBorders', 'handoverBorders')) {
    const covers = (it: Stretch): boolean => it.track === track && at >= it.from && at <= it.to;
    const points = site.points.find((it) => Layout.lockingZone(it).some(covers));
    if (points) yield [name, `it lies between the release points of points ${points.id}`];
    else if (endsOf(layout.track(track), 'up').includes(at)) yield [name, `it lies at the end of track ${track}`];
  }
  for (const [name, { tracks, heading }] of named(site, 'routes')) {
    const gap = tracks.findIndex(
      (track, index) => index > 0 && !layout.after(tracks[index - 1]!, heading).includes(track),
    );
    if (gap > 0) yield [name, `track ${tracks[gap]} does not follow track ${tracks[gap - 1]}, heading ${heading}`];
  }
  for (const [name, { from, to, distance }] of named(site, 'reversingAreas'))
    if (distance < to - from) yield [name, `its distance of ${distance} m is shorter than the area itself`];
}

function* borders(site: Site): Generator<Contradiction> {
  const layout = new Layout(site);
  for (const [name, { below, above }] of named(site, 'handoverBorders'))
    if (below === above) yield [name, `it has RBC ${below} on both sides`];
  const byRbc = divide(layout, rbcDividers(site));
  for (const { track, claims } of [...byRbc, ...divide(layout, levelDividers(site))]) {
    const [one, other] = claims;
    if (!one || !other) continue;
    const by = one[1] === other[1] ? 'its other side' : one[1].name;
    yield [other[1].name, `by it track ${track} has ${other[0]}, and by ${by} ${one[0]}: a border is missing or wrong`];
    return;
  }
  for (const { id } of site.rbcs.length > 1 ? site.rbcs : [])
    if (!byRbc.some(({ claims }) => claims.has(id))) yield [`RBC ${id}`, 'no handover border leads to it'];

  const regions = new Regions(layout);
  for (const [name, border] of named(site, 'levelBorders')) {
    const group = site.baliseGroups.find(({ id }) => id === border.callGroup)!;
    const before = (border.at - group.at) * signOf(border.level3 === 'above' ? 'up' : 'down') > 0;
    if (!before || !regions.outsideAt(group))
      yield [name, `its call group ${group.id} does not lie outside, before it`];
    if ((border.outside === 'LNTC') !== (border.ntc !== undefined))
      yield [name, '"ntc" goes with level LNTC, and with no other'];
  }
  for (const [name, { track, from, to }] of named(site, ...AREAS))
    if (regions.outsideAt({ track, at: (from + to) / 2 })) yield [name, 'it lies outside level 3'];
}

function* timers({ timers, options, radioHoles, detectionSections }: Site): Generator<Contradiction> {
  for (const [name, value] of Object.entries(timers) as [string, number | undefined][])
    if (value !== undefined && value <= options.reportPeriod)
      yield [timerName(name), `${value} s would run out between two position reports, ${options.reportPeriod} s apart`];
  if (timers.mute !== undefined && timers.mute >= timers.session)
    yield [timerName('mute'), `${timers.mute} s is not shorter than the session timer of ${timers.session} s`];
  if (detectionSections.length > 0 !== (timers.detectionLatency !== undefined))
    yield [timerName('detectionLatency'), 'a site has it if, and only if, it has detection sections'];
  for (const { id, transitTime } of radioHoles)
    if (transitTime !== undefined && transitTime >= timers.session)
      yield [`radio hole ${id}`, `its ${transitTime} s are not shorter than the session timer of ${timers.session} s`];
}

/** All that the first stage to find anything finds. */
export function contradictionsOf(site: Site): Contradiction[] {
  const stages: Stage[] = [names, places, neighbours, borders];
  for (const stage of stages) {
    const found = [...stage(site)];
    if (found.length > 0) return [...found, ...timers(site)];
  }
  return [...timers(site)];
}

// Finds where on a site a test can take place. A distance is the chainage times the sign of the heading.
import { groupBehind, type Placing } from '../railway';
import {
  endsOf,
  Layout,
  opposite,
  overlap,
  Regions,
  signOf,
  stretchOn,
  type Area,
  type Heading,
  type Site,
  type Stretch,
} from '../site';
import type { GenerationOptions } from './bench';

/** A train's place, and a route from there. */
export interface Journey {
  start: Placing;
  tracks: string[];
  to: number;
}

export interface Need {
  heading: Heading;
  /** The tracks that it must run over, in order. */
  through: string[];
  /** The chainages of what is to be seen: the train starts before the first, and its route reaches the last. */
  first: number;
  last: number;
  /** Where the train starts, if that is given. */
  start?: Pick<Placing, 'track' | 'at'>;
  /** A shunting area that is no obstacle, since the test is about it. */
  ignoring?: Area;
}

/** Metres: the steps of a search, how far it looks, and the free track that a train needs at each end to start. */
const STEP = 10;
const SEARCH = 3000;
const ROOM = 60;
const LEAD = 100;
/** The farthest that a train starts from a group, so that its confidence interval stays small. */
const FROM_GROUP = 1200;
export const HEADINGS: Heading[] = ['up', 'down'];

export class Planner {
  readonly layout: Layout;
  readonly regions: Regions;
  /** Where no test train is made to start or to wait. */
  private readonly busy: Stretch[];

  constructor(
    readonly site: Site,
    readonly options: GenerationOptions,
  ) {
    this.layout = new Layout(site);
    this.regions = new Regions(this.layout);
    this.busy = [
      ...site.points.flatMap((points) => Layout.lockingZone(points)),
      ...site.radioHoles,
      ...site.exclusionAreas,
      ...site.shuntingAreas.filter(({ kind }) => kind === 'permanent'),
      ...[...site.levelBorders, ...site.handoverBorders].map(({ track, at }) => stretchOn(track, at - 1, at + 1)),
    ];
  }

  /** Whether a train can stand with its front end here, with `ahead` metres of plain level 3 track before it. */
  isPlain(track: string, at: number, heading: Heading, ahead = ROOM): boolean {
    const sign = signOf(heading);
    const room = stretchOn(track, at - sign * (this.options.trainLength + ROOM), at + sign * ahead);
    const inside = this.regions.level3.some((it) => it.track === track && it.from <= room.from && it.to >= room.to);
    return inside && !this.busy.some((it) => overlap(it, room));
  }

  hasGroupBehind(place: Placing): boolean {
    const group = groupBehind(this.site.baliseGroups, place);
    return group !== undefined && Math.abs(group.at - place.at) <= FROM_GROUP;
  }

  /** Every place on a grid that is plain, track by track. */
  *plainPlaces(heading: Heading, tracks = this.site.tracks.map(({ id }) => id), ahead?: number): Generator<Placing> {
    const sign = signOf(heading);
    for (const track of tracks) {
      const [start, end] = endsOf(this.layout.track(track), heading);
      for (let at = start; (end - at) * sign > 0; at += sign * STEP)
        if (this.isPlain(track, at, heading, ahead)) yield { track, at, heading, length: this.options.trainLength };
    }
  }

  /** A route of so many metres on plain track, for the tests that are about no place. */
  plain(length: number): Journey | string {
    for (const heading of HEADINGS) {
      for (const start of this.plainPlaces(heading, undefined, length + ROOM))
        if (this.hasGroupBehind(start))
          return { start, tracks: [start.track], to: start.at + signOf(heading) * length };
    }
    return `the site has no ${length} m of plain level 3 track after a balise group`;
  }

  /** The nearest start and the shortest route that meet a need, or why there are none. */
  journey(need: Need): Journey | string {
    const { heading, through, first, last } = need;
    const sign = signOf(heading);
    const before = this.ways(through[0]!, opposite(heading), first - sign * SEARCH).map((way) =>
      way.slice(1).reverse(),
    );
    const starts = before.flatMap((way) => this.startOn([...way, ...through], need) ?? []);
    const from = starts.sort((a, b) => (b.start.at - a.start.at) * sign)[0];
    if (!from) return `no train can start before ${first} m, heading ${heading}`;
    for (const way of this.ways(through.at(-1)!, heading, last + sign * SEARCH)) {
      const tracks = [...from.tracks, ...way.slice(1)];
      const end = endsOf(this.layout.track(tracks.at(-1)!), heading)[1];
      for (let to = last; (end - to) * sign >= 0 && this.isOpen(tracks, from.start.at, to, need); to += sign * STEP)
        if (this.allowedEnd(tracks, heading, to) === to)
          return { start: from.start, tracks: this.upTo(tracks, heading, to), to };
    }
    return `no route can reach ${last} m, heading ${heading}`;
  }

  /** D4.1 6.5, 6.7: the farthest end of authority, up to `limit`, from which a train clears every exclusion area. */
  allowedEnd(tracks: readonly string[], heading: Heading, limit: number, also: readonly Area[] = []): number {
    const sign = signOf(heading);
    const areas = [
      ...this.site.exclusionAreas,
      ...this.site.radioHoles.filter(({ kind }) => kind === 'static'),
      ...also,
    ];
    const inside = areas.find((area) => {
      const [entry, exit] = endsOf(area, heading);
      return (
        tracks.includes(area.track) && (limit - entry) * sign > 0 && (limit - exit) * sign < this.options.trainLength
      );
    });
    return inside ? this.allowedEnd(tracks, heading, endsOf(inside, heading)[0], also) : limit;
  }

  /** The tracks up to the one that holds a chainage. */
  upTo(tracks: readonly string[], heading: Heading, at: number): string[] {
    const last = tracks.findIndex((id) => (endsOf(this.layout.track(id), heading)[1] - at) * signOf(heading) >= 0);
    return tracks.slice(0, last < 0 ? undefined : last + 1);
  }

  /** Whether no permanent shunting area lies in the way. */
  isOpen(
    tracks: readonly string[],
    from: number,
    to: number,
    { heading, ignoring }: Pick<Need, 'heading' | 'ignoring'>,
  ): boolean {
    const way = this.layout.between(tracks, from, to + signOf(heading) * this.site.options.margin);
    return !this.site.shuntingAreas.some(
      (area) => area.kind === 'permanent' && area !== ignoring && way.some((it) => overlap(it, area)),
    );
  }

  private startOn(tracks: string[], need: Need): Omit<Journey, 'to'> | undefined {
    const { heading, first } = need;
    const sign = signOf(heading);
    const placed = (track: string, at: number): Omit<Journey, 'to'> => ({
      start: { track, at, heading, length: this.options.trainLength },
      tracks: tracks.slice(tracks.indexOf(track)),
    });
    if (need.start) return tracks.includes(need.start.track) ? placed(need.start.track, need.start.at) : undefined;
    for (let back = LEAD + this.site.options.margin; back <= SEARCH; back += STEP) {
      const at = first - sign * back;
      const track = tracks.find((id) => this.layout.holds({ track: id, at }));
      if (!track || !this.isOpen(tracks, at, first, need)) return undefined;
      const found = placed(track, at);
      if (this.isPlain(track, at, heading) && this.hasGroupBehind(found.start)) return found;
    }
    return undefined;
  }

  /** Every way on from a track, until a chainage or the end of the line. Normal legs come first. */
  private ways(track: string, heading: Heading, until: number): string[][] {
    const end = endsOf(this.layout.track(track), heading)[1];
    const next = (until - end) * signOf(heading) > 0 ? this.layout.after(track, heading) : [];
    return next.length === 0
      ? [[track]]
      : next.flatMap((id) => this.ways(id, heading, until).map((way) => [track, ...way]));
  }
}

/** A seeded choice of up to `count` items, in their order. */
export function sample<T>(items: readonly T[], count: number, seed: number): T[] {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const chosen = new Set<number>();
  while (chosen.size < Math.min(count, items.length)) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    chosen.add(Math.floor(((state >>> 0) / 2 ** 32) * items.length));
  }
  return items.filter((_, index) => chosen.has(index));
}

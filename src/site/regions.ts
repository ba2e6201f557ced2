import type { Place, Site, Stretch } from '../language/site';
import { overlap, type Layout } from './layout';

export interface Divider extends Place {
  name: string;
  below: string;
  above: string;
}

/** A stretch between two borders or ends of a track, with what each border that it can be reached from says it is. */
export interface Region extends Stretch {
  claims: Map<string, Divider>;
}

/** Cuts the tracks at the borders, and spreads what each border says of its two sides through the points. */
export function divide(layout: Layout, dividers: readonly Divider[]): Region[] {
  const regions = layout.site.tracks.flatMap(({ id, from, to }) => {
    const cuts = dividers.filter(({ track }) => track === id).map(({ at }) => at);
    const ends = [from, ...cuts.sort((a, b) => a - b), to];
    return ends.slice(1).map((end, index): Region => ({ track: id, from: ends[index]!, to: end, claims: new Map() }));
  });
  const touching = (track: string, at: number): Region[] =>
    regions.filter((it) => it.track === track && (it.from === at || it.to === at));
  for (const points of layout.site.points) {
    const joined = [points.toe, points.normal, points.reverse].flatMap((track) => touching(track, points.at));
    const merged = new Set(joined.map(({ claims }) => claims));
    const claims = new Map<string, Divider>();
    for (const region of regions) if (merged.has(region.claims)) region.claims = claims;
  }
  for (const divider of dividers) {
    for (const { to, claims } of touching(divider.track, divider.at))
      claims.set(to === divider.at ? divider.below : divider.above, divider);
  }
  return regions;
}

export function rbcDividers({ handoverBorders }: Site): Divider[] {
  return handoverBorders.map((border) => ({ ...border, name: `handover border ${border.id}` }));
}

export function levelDividers({ levelBorders }: Site): Divider[] {
  return levelBorders.map(({ id, track, at, level3, outside }) => ({
    name: `level border ${id}`,
    track,
    at,
    below: level3 === 'below' ? 'L3' : outside,
    above: level3 === 'above' ? 'L3' : outside,
  }));
}

/** Which RBC and which level each part of a site has. */
export class Regions {
  readonly level3: Stretch[];
  private readonly byRbc: Region[];
  private readonly byLevel: Region[];

  constructor(private readonly layout: Layout) {
    this.byRbc = divide(layout, rbcDividers(layout.site));
    this.byLevel = divide(layout, levelDividers(layout.site));
    this.level3 = this.byLevel
      .filter(({ claims }) => claims.size === 0 || claims.has('L3'))
      .map(({ track, from, to }) => ({ track, from, to }));
  }

  rbcAt(place: Place): Site['rbcs'][number] {
    const { rbcs } = this.layout.site;
    const [name] = regionAt(this.byRbc, place)?.claims.keys() ?? [];
    return rbcs.find(({ id }) => id === name) ?? rbcs[0]!;
  }

  /** A border of the part outside level 3 that holds the place. */
  outsideAt(place: Place): Site['levelBorders'][number] | undefined {
    const [[level, divider] = []] = regionAt(this.byLevel, place)?.claims ?? [];
    if (level === 'L3') return undefined;
    return this.layout.site.levelBorders.find(({ track, at }) => track === divider?.track && at === divider.at);
  }

  /** The parts of the stretches that lie in level 3. */
  inLevel3(stretches: readonly Stretch[]): Stretch[] {
    return stretches.flatMap((stretch) =>
      this.level3
        .filter((it) => overlap(it, stretch))
        .map(({ track, from, to }) => ({ track, from: Math.max(from, stretch.from), to: Math.min(to, stretch.to) })),
    );
  }
}

function regionAt(regions: readonly Region[], { track, at }: Place): Region | undefined {
  return regions.find((it) => it.track === track && at >= it.from && at <= it.to);
}

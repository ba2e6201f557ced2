import type { Points, Site, SiteBaliseGroup, Stretch } from '../language/site';

export type Track = Site['tracks'][number];
/** 1 is up. */
export type Sense = 1 | -1;

export const touches = (a: Stretch, b: Stretch): boolean => a.track === b.track && a.from < b.to && b.from < a.to;
export const anyTouch = (some: readonly Stretch[], others: readonly Stretch[]): boolean =>
  some.some((a) => others.some((b) => touches(a, b)));

export function within(stretches: readonly Stretch[], bounds: readonly Stretch[]): Stretch[] {
  const parts: Stretch[] = [];
  for (const a of stretches) {
    for (const b of bounds)
      if (touches(a, b)) parts.push({ track: a.track, from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) });
  }
  // A copy has no spare room, which counts for whoever keeps every report.
  return parts.slice();
}

export function without(stretches: readonly Stretch[], gaps: readonly Stretch[]): Stretch[] {
  const cut = (parts: Stretch[], gap: Stretch): Stretch[] =>
    parts.flatMap((it) =>
      touches(it, gap)
        ? [
            { ...it, to: gap.from },
            { ...it, from: gap.to },
          ]
        : it,
    );
  return gaps.reduce(cut, [...stretches]).filter(({ from, to }) => from < to);
}

/** A track from a set of points to a chainage. */
export const fromPoints = ({ at }: Points, track: string, end: number): Stretch => ({
  track,
  from: Math.min(at, end),
  to: Math.max(at, end),
});

/** The trackside's own copy of the site data, indexed. */
export class Network {
  readonly tracks: ReadonlyMap<string, Track>;
  /** By NID_LRBG. */
  readonly groups: ReadonlyMap<number, SiteBaliseGroup>;

  constructor(readonly site: Site) {
    this.tracks = new Map(site.tracks.map((track) => [track.id, track]));
    this.groups = new Map(site.baliseGroups.map((group) => [this.identity(group.id), group]));
  }

  /** NID_C with NID_BG or NID_RBC. */
  identity(number: number): number {
    return this.site.country * 0x4000 + number;
  }

  pointsAtEnd({ id, from, to }: Track, sense: Sense): Points | undefined {
    const end = sense > 0 ? to : from;
    return this.site.points.find(({ at, toe, normal, reverse }) => at === end && [toe, normal, reverse].includes(id));
  }

  /** An RBC's area of control, with the approaches to it outside level 3. */
  areaOf(rbc: string): Stretch[] {
    return this.site.tracks.flatMap((track) => {
      const borders = this.site.handoverBorders.filter((it) => it.track === track.id).sort((a, b) => a.at - b.at);
      const owners = borders[0] ? [borders[0].below, ...borders.map(({ above }) => above)] : [this.ownerBeyond(track)];
      return owners.flatMap((owner = this.site.rbcs[0]!.id, index) =>
        owner === rbc
          ? { track: track.id, from: borders[index - 1]?.at ?? track.from, to: borders[index]?.at ?? track.to }
          : [],
      );
    });
  }

  /** For a track with no border: the near side of the first border that it leads to. */
  private ownerBeyond(track: Track, visited = new Set<string>()): string | undefined {
    visited.add(track.id);
    for (const points of [this.pointsAtEnd(track, 1), this.pointsAtEnd(track, -1)]) {
      for (const id of points ? [points.toe, points.normal, points.reverse] : []) {
        if (visited.has(id)) continue;
        const distance = ({ at }: { at: number }): number => Math.abs(at - points!.at);
        const [border] = this.site.handoverBorders
          .filter((it) => it.track === id)
          .sort((a, b) => distance(a) - distance(b));
        const owner = border
          ? border[border.at > points!.at ? 'below' : 'above']
          : this.ownerBeyond(this.tracks.get(id)!, visited);
        if (owner) return owner;
      }
    }
    return undefined;
  }
}

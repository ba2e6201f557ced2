import type { Heading, Place, Points, PointsPosition, Site, Stretch } from '../language/site';

export type Track = Site['tracks'][number];

export const signOf = (heading: Heading): 1 | -1 => (heading === 'up' ? 1 : -1);
export const opposite = (heading: Heading): Heading => (heading === 'up' ? 'down' : 'up');

/** The ends of a stretch in the order in which a train meets them. */
export const endsOf = ({ from, to }: { from: number; to: number }, heading: Heading): [number, number] =>
  heading === 'up' ? [from, to] : [to, from];

export const stretchOn = (track: string, one: number, other: number): Stretch => ({
  track,
  from: Math.min(one, other),
  to: Math.max(one, other),
});

/** Whether two stretches share more than `slack` metres. */
export const overlap = (a: Stretch, b: Stretch, slack = 0): boolean =>
  a.track === b.track && Math.min(a.to, b.to) - Math.max(a.from, b.from) > slack;

/** The first part of a stretch, longer than `slack`, that none of the others covers. */
export function uncovered(stretch: Stretch, cover: readonly Stretch[], slack = 0): Stretch | undefined {
  let { from } = stretch;
  for (const piece of cover.filter((it) => overlap(it, stretch)).sort((a, b) => a.from - b.from)) {
    if (piece.from - from > slack) return { ...stretch, from, to: piece.from };
    from = Math.max(from, piece.to);
  }
  return stretch.to - from > slack ? { ...stretch, from } : undefined;
}

/** How the tracks of a site hang together. */
export class Layout {
  private readonly tracks: Map<string, Track>;
  private readonly junctions = new Map<string, Points>();

  constructor(readonly site: Site) {
    this.tracks = new Map(site.tracks.map((track) => [track.id, track]));
    for (const points of site.points) {
      for (const id of [points.toe, points.normal, points.reverse])
        this.junctions.set(`${this.track(id).to === points.at ? 'up' : 'down'} ${id}`, points);
    }
  }

  track(id: string): Track {
    const track = this.tracks.get(id);
    if (track) return track;
    throw new RangeError(`the site has no track "${id}". It has ${[...this.tracks.keys()].join(', ')}.`);
  }

  /** The points at the end of a track. */
  pointsAfter(track: string, heading: Heading): Points | undefined {
    return this.junctions.get(`${heading} ${track}`);
  }

  /** The tracks that can follow one. */
  after(track: string, heading: Heading): string[] {
    const points = this.pointsAfter(track, heading);
    return !points ? [] : points.toe === track ? [points.normal, points.reverse] : [points.toe];
  }

  /** The track that does follow one. `against` are points that lie for the other leg. */
  follow(
    track: string,
    heading: Heading,
    positionOf: (points: string) => PointsPosition,
  ): { track: string; against?: Points } | undefined {
    const points = this.pointsAfter(track, heading);
    if (!points) return undefined;
    const leg = points[positionOf(points.id)];
    return points.toe === track ? { track: leg } : { track: points.toe, against: leg === track ? undefined : points };
  }

  /** What lies between two chainages on those tracks. */
  between(tracks: readonly string[], one: number, other: number): Stretch[] {
    const [low, high] = one < other ? [one, other] : [other, one];
    const stretches: Stretch[] = [];
    for (const id of tracks) {
      const { from, to } = this.track(id);
      if (from < high && to > low && low < high)
        stretches.push({ track: id, from: Math.max(from, low), to: Math.min(to, high) });
    }
    return stretches;
  }

  holds({ track, at }: Place): boolean {
    const { from, to } = this.track(track);
    return at >= from && at <= to;
  }

  /** The track between the release points. */
  static lockingZone(points: Points): Stretch[] {
    const legs = ['toe', 'normal', 'reverse'] as const;
    return legs.map((leg) => stretchOn(points[leg], points.at, points.releasePoints[leg]));
  }
}

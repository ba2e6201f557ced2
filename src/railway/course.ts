import { endsOf, opposite, signOf, type Heading, type Place, type PointsPosition } from '../site';
import type { World } from './world';

/** The tracks that a train truly runs on. A distance along them is the chainage, negated for a train that heads down. */
export class Course {
  readonly sign: 1 | -1;
  readonly tracks: string[];
  /** The distance at which the last track ends. */
  private end: number;
  /** The last answer of `between`, which the log keeps every second, and so shares. */
  private last: string[] = [];

  constructor(
    private readonly world: World,
    readonly heading: Heading,
    track: string,
  ) {
    this.sign = signOf(heading);
    this.tracks = [track];
    this.end = this.endsOf(track)[1];
  }

  /** Never -0. */
  chainage(distance: number): number {
    return distance * this.sign + 0;
  }

  placeAt(distance: number): Place {
    const track = this.tracks.findLast((id) => this.endsOf(id)[0] < distance) ?? this.tracks[0]!;
    return { track, at: this.chainage(distance) };
  }

  between(start: number, end: number): string[] {
    const tracks = this.tracks.filter((id) => this.endsOf(id)[0] < end && this.endsOf(id)[1] > start);
    if (tracks.length !== this.last.length || tracks[0] !== this.last[0]) this.last = tracks;
    return this.last;
  }

  /** Goes on as the points lie, if the front end has left the last track. */
  advance(front: number): { entered?: string; incident?: string } | undefined {
    if (front <= this.end) return undefined;
    const last = this.tracks.at(-1)!;
    const next = this.world.layout.follow(last, this.heading, this.positionOf);
    this.end = next ? this.endsOf(next.track)[1] : Infinity;
    if (!next) return { incident: `runs off the end of track ${last}` };
    this.tracks.push(next.track);
    return {
      entered: next.track,
      incident: next.against && `runs through points ${next.against.id}, which lie for the other leg`,
    };
  }

  /** Adds the tracks that a new train's rear end stands on. Says whether there are such. */
  reachBack(rear: number): boolean {
    while (this.endsOf(this.tracks[0]!)[0] > rear) {
      const next = this.world.layout.follow(this.tracks[0]!, opposite(this.heading), this.positionOf);
      if (!next || next.against) return false;
      this.tracks.unshift(next.track);
    }
    return true;
  }

  /** The tracks from one distance to another as the points lie now, and where they end if they do. */
  ahead(front: number, reach: number): { tracks: string[]; end: number } {
    const tracks = this.tracks.filter((id) => this.endsOf(id)[1] >= front);
    for (let last = this.tracks.at(-1)!; this.endsOf(last)[1] < reach;) {
      const next = this.world.layout.follow(last, this.heading, this.positionOf);
      if (!next) return { tracks, end: this.endsOf(last)[1] };
      tracks.push((last = next.track));
    }
    return { tracks, end: Infinity };
  }

  private readonly positionOf = (id: string): PointsPosition => this.world.points.get(id) ?? 'normal';

  private endsOf(track: string): [number, number] {
    const [start, end] = endsOf(this.world.layout.track(track), this.heading);
    return [start * this.sign, end * this.sign];
  }
}

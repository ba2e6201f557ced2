import type { Place, Stretch } from '../language/site';
import type { Sense, Track } from './network';

/** From one distance along a path to a greater one. */
export interface Span {
  start: number;
  end: number;
}

/** The tracks of one train in the order of travel. A distance along it is the chainage times the sense. */
export class Path {
  private readonly ids: ReadonlySet<string>;

  constructor(
    readonly sense: Sense,
    readonly tracks: readonly Track[],
  ) {
    this.ids = new Set(tracks.map(({ id }) => id));
  }

  has(track: string): boolean {
    return this.ids.has(track);
  }

  spanOf({ from, to }: { from: number; to: number }): Span {
    return this.sense > 0 ? { start: from, end: to } : { start: -to, end: -from };
  }

  /** The areas that lie on the path, nearest first. */
  areas<T extends Stretch>(areas: readonly T[]): (Span & { area: T })[] {
    const met = areas.filter(({ track }) => this.has(track)).map((area) => ({ area, ...this.spanOf(area) }));
    return met.sort((a, b) => a.start - b.start);
  }

  /** The places that lie on the path, nearest first. */
  places<T extends Place>(places: readonly T[]): { place: T; distance: number }[] {
    const met = places
      .filter(({ track }) => this.has(track))
      .map((place) => ({ place, distance: place.at * this.sense }));
    return met.sort((a, b) => a.distance - b.distance);
  }

  stretches(start: number, end: number): Stretch[] {
    const [low, high] = this.sense > 0 ? [start, end] : [this.chainage(end), this.chainage(start)];
    return this.tracks
      .map(({ id, from, to }) => ({ track: id, from: Math.max(from, low), to: Math.min(to, high) }))
      .filter(({ from, to }) => from < to);
  }

  placeAt(distance: number): Place {
    const track = this.tracks.find((it) => this.spanOf(it).end >= distance) ?? this.tracks.at(-1)!;
    return { track: track.id, at: this.chainage(distance) };
  }

  /** Never -0. */
  chainage(distance: number): number {
    return distance * this.sense + 0;
  }
}

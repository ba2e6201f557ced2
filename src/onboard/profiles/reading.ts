import { metres, type Information } from '../kernel/information';
import type { Location } from '../position/location';
import type { Span, Update } from './profile';

type Source = Pick<Information, 'at'>;
type Scaled = { Q_SCALE: number };

/** Each entry with its location, from distances that count from the entry before (3.6.3.2). */
export function locate<Entry>(
  source: Source,
  packet: Scaled,
  entries: readonly Entry[],
  distanceOf: (entry: Entry) => number,
): (Entry & { start: Location })[] {
  let distance = 0;
  return entries.map((entry) => ({ ...entry, start: source.at(metres(packet, (distance += distanceOf(entry)))) }));
}

/** A continuous profile: each value holds up to the next, and the last for ever unless it marks the end (3.6.3.2.2). */
export function continuous<Entry extends { start: Location }>(
  entries: readonly Entry[],
  isEnd: (entry: Entry) => boolean,
): Update<Entry & Span> {
  const items = entries.map((entry, index) => ({
    ...entry,
    end: entries[index + 1]?.start ?? entry.start.plus(Infinity),
  }));
  const last = entries.findIndex(isEnd);
  return { from: entries[0]!.start, items: last < 0 ? items : items.slice(0, last) };
}

/** A non-continuous profile (3.6.3.2.4), or, with no entries, a return to the initial state (3.7.3.2). */
export function separate<Entry>(
  source: Source,
  packet: Scaled & { D_TRACKINIT?: number },
  entries: readonly Entry[] | undefined,
  extentOf: (entry: Entry) => readonly [distance: number, length: number],
): Update<Entry & Span> {
  const items = locate(source, packet, entries ?? [], (entry) => extentOf(entry)[0]).map((entry) => ({
    ...entry,
    end: entry.start.plus(metres(packet, extentOf(entry)[1])),
  }));
  return { from: items[0]?.start ?? source.at(metres(packet, packet.D_TRACKINIT ?? 0)), items };
}

/** In per mille, uphill positive. */
export const signedGradient = (direction: number, gradient: number): number =>
  direction === 1 ? gradient : 0 - gradient;

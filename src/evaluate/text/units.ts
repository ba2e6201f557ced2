import { isSiteRun } from '../../record';
import type { Evidence } from '../evidence/evidence';

export function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

export function seconds(ms: number): string {
  return `${rounded(ms / 1000, 3)} s`;
}

export function metres(distance: number): string {
  return `${rounded(distance, 1)} m`;
}

/** A time, with the train's location if the log goes that far. */
export function timeAndPlace({ track, now, record }: Evidence, time: number): string {
  return time > now || isSiteRun(record) ? seconds(time) : `${seconds(time)} (${metres(track.locationAt(time))})`;
}

/** How far apart two times are, in time and along the track. */
export function apart({ track, record }: Evidence, one: number, other: number): string {
  if (isSiteRun(record)) return seconds(Math.abs(one - other));
  return `${seconds(Math.abs(one - other))} (${metres(Math.abs(track.locationAt(one) - track.locationAt(other)))})`;
}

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
export function timeAndPlace({ track, now }: Evidence, time: number): string {
  return time > now ? seconds(time) : `${seconds(time)} (${metres(track.locationAt(time))})`;
}

/** How far apart two times are, in time and along the track. */
export function apart({ track }: Evidence, one: number, other: number): string {
  return `${seconds(Math.abs(one - other))} (${metres(Math.abs(track.locationAt(one) - track.locationAt(other)))})`;
}

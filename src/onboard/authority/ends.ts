import type { Location } from '../position/location';
import { ROUNDING } from '../profiles/profile';
import { supervisedLocation, type MovementAuthority, type ReleaseCode } from './movement-authority';

/** The limits of SRS 3.13.2.3.6.1 a that are supervised now. */
export interface Ends {
  readonly stop?: { readonly eoa: Location; readonly svl: Location; readonly release: ReleaseCode };
  /** The speed is in km/h. */
  readonly loa?: { readonly location: Location; readonly speed: number };
}

/** A location that is the EOA for the time being: the start of a mode profile or level crossing, or an unsuitability. */
export interface TemporaryStop {
  readonly start: Location;
  readonly isSvl: boolean;
}

/** The ends of an MA, with temporary stops in their place where these come first (3.12.2.4, 5.9.3.5, 5.16.1.1). */
export function endsOf(ma: MovementAuthority, temporary: readonly (TemporaryStop | undefined)[]): Ends {
  const own = supervisedLocation(ma);
  const stops = temporary
    .filter((stop) => stop !== undefined)
    .filter(({ start }) => start.at <= ma.end.at + ROUNDING)
    .sort((a, b) => a.start.at - b.start.at);
  if (stops[0]) {
    const svl = stops.find(({ isSvl }) => isSvl)?.start ?? own.location;
    return { stop: { eoa: stops[0].start, svl, release: undefined } };
  }
  if (ma.speed > 0) return { loa: { location: ma.end, speed: ma.speed } };
  return { stop: { eoa: ma.end, svl: own.location, release: own.release } };
}

import type { Ends } from '../authority/ends';
import { EmergencyTarget, KMH, ServiceTarget, type BrakeModel, type Decelerations, type Target } from '../braking';
import type { Location } from '../position/location';
import type { Position } from '../position/position';
import type { Mrsp } from '../profiles/mrsp';

/** A supervised target (3.13.8.2.1), with the location whose confidence interval applies to it. */
export interface Supervised {
  readonly kind: 'MRSP' | 'LOA' | 'EOA' | 'SvL' | 'SR';
  readonly location: Location;
  readonly target: Target;
}

/** What the curves of a target are built from. */
export interface Braking {
  readonly model: BrakeModel;
  readonly decelerations: Decelerations;
  /** With the default gradient for TSR (3.13.4.1.3). */
  readonly forTsr: Decelerations;
}

/** The front end with which a target is supervised. */
export function frontFor({ kind, location }: Supervised, position: Position): number {
  return kind === 'EOA' ? position.front : position.maxFront(location);
}

export const isEndOfAuthority = ({ kind }: Supervised): boolean => kind === 'EOA' || kind === 'SvL';

/** The same target, although its curves were built anew or the MA was repeated. */
export function isSame(a: Supervised, b: Supervised): boolean {
  return a.kind === b.kind && a.target.speed === b.target.speed && Math.abs(a.location.at - b.location.at) < 0.5;
}

function emergency(
  kind: Supervised['kind'],
  location: Location,
  speed: number,
  { model, decelerations }: Braking,
): Supervised {
  const reference = kind === 'SvL' || kind === 'SR' ? kind : 'speed';
  return { kind, location, target: new EmergencyTarget(reference, location.at, speed * KMH, decelerations, model) };
}

/** The speed decreases that lie ahead of the max safe front end. */
export function speedTargets(mrsp: Mrsp, position: Position, braking: Braking): Supervised[] {
  const forTsr = { ...braking, decelerations: braking.forTsr };
  return mrsp.decreases.flatMap(({ source, speed, isTsr }) =>
    source && source.at > position.maxFront(source) ? emergency('MRSP', source, speed, isTsr ? forTsr : braking) : [],
  );
}

export function endTargets({ stop, loa }: Ends, braking: Braking): Supervised[] {
  if (loa) return [emergency('LOA', loa.location, loa.speed, braking)];
  if (!stop) return [];
  const target = new ServiceTarget(stop.eoa.at, braking.decelerations, braking.model.values.guidance);
  return [{ kind: 'EOA', location: stop.eoa, target }, emergency('SvL', stop.svl, 0, braking)];
}

export const distanceTarget = (end: Location, braking: Braking): Supervised => emergency('SR', end, 0, braking);

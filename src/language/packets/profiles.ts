// Gradients and speed restrictions.
import type { TrackPacketOf } from '../types';
import { make, type Directed } from './make';
import { increments, inSteps, named, speed } from './units';

/** A first value, and those that follow it. With a `length` of Infinity the last value holds without end. */
type Profile<Value> = Directed &
  Value & { from?: number; length: number; changes?: readonly (Value & { at: number })[] };

interface Delayed {
  /** Whether the restriction holds until the rear end has left it. It does by default. */
  trainLengthDelay?: boolean;
}

const frontCode = ({ trainLengthDelay = true }: Delayed): number => (trainLengthDelay ? 0 : 1);

function slope(name: string, perMille: number): [Q_GDIR: number, code: number] {
  return [perMille < 0 ? 0 : 1, inSteps(name, Math.abs(perMille), 1, ' per mille')];
}

/** Packet 21. Gradients are in per mille, and negative downhill. Level by default. */
export function gradient(options: Profile<{ gradient?: number }>): TrackPacketOf<21> {
  const { from = 0, length, changes = [] } = options;
  return make(21, options, (distance) => {
    const next = increments(distance, 'D_GRADIENT');
    const sections = [{ ...options, at: from }, ...changes].map((section) => {
      const [Q_GDIR, G_A] = slope('G_A', section.gradient ?? 0);
      return { D_GRADIENT: next(section.at), Q_GDIR, G_A };
    });
    if (length !== Infinity) sections.push({ D_GRADIENT: next(from + length), Q_GDIR: 0, G_A: 255 });
    return { sections };
  });
}

const CANT_DEFICIENCIES = [80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300] as const;
const TRAIN_CATEGORIES = ['freight P', 'freight G', 'passenger'] as const;

/** A speed for a cant deficiency in mm, or for another category, which may replace the former. */
export type CategorySpeed = { speed: number } & (
  | { cantDeficiency: (typeof CANT_DEFICIENCIES)[number] }
  | { category: (typeof TRAIN_CATEGORIES)[number]; replaces?: boolean }
);

function categoryVariables(entry: CategorySpeed): TrackPacketOf<27>['sections'][number]['categories'][number] {
  const V_DIFF = speed('V_DIFF', entry.speed);
  if ('cantDeficiency' in entry) {
    return { Q_DIFF: 0, NC_CDDIFF: named('NC_CDDIFF', CANT_DEFICIENCIES, entry.cantDeficiency), V_DIFF };
  }
  return { Q_DIFF: entry.replaces ? 1 : 2, NC_DIFF: named('NC_DIFF', TRAIN_CATEGORIES, entry.category), V_DIFF };
}

/** Packet 27. */
export function speedProfile(
  options: Profile<Delayed & { speed: number; categories?: readonly CategorySpeed[] }>,
): TrackPacketOf<27> {
  const { from = 0, length, changes = [] } = options;
  return make(27, options, (distance) => {
    const next = increments(distance, 'D_STATIC');
    const sections = [{ ...options, at: from }, ...changes].map((section) => ({
      D_STATIC: next(section.at),
      V_STATIC: speed('V_STATIC', section.speed),
      Q_FRONT: frontCode(section),
      categories: (section.categories ?? []).map(categoryVariables),
    }));
    if (length !== Infinity)
      sections.push({ D_STATIC: next(from + length), V_STATIC: 127, Q_FRONT: 0, categories: [] });
    return { sections };
  });
}

/** Packet 65. Without an `id` it cannot be revoked. */
export function temporarySpeedRestriction(
  options: Directed & Delayed & { id?: number; from: number; length: number; speed: number },
): TrackPacketOf<65> {
  return make(65, options, (distance) => ({
    NID_TSR: options.id ?? 255,
    D_TSR: distance('D_TSR', options.from),
    L_TSR: distance('L_TSR', options.length),
    Q_FRONT: frontCode(options),
    V_TSR: speed('V_TSR', options.speed),
  }));
}

/** Packet 66. */
export function temporarySpeedRestrictionRevocation(options: Directed & { id: number }): TrackPacketOf<66> {
  return make(66, options, () => ({ NID_TSR: options.id }));
}

/** Packet 141: the gradient to assume for a temporary speed restriction where no profile is known. */
export function defaultGradient(options: Directed & { gradient: number }): TrackPacketOf<141> {
  return make(141, options, () => {
    const [Q_GDIR, G_TSR] = slope('G_TSR', options.gradient);
    return { Q_GDIR, G_TSR };
  });
}

export const AXLE_LOADS = ['A', 'HS17', 'B1', 'B2', 'C2', 'C3', 'C4', 'D2', 'D3', 'D4', 'D4XL', 'E4', 'E5'] as const;

export interface AxleLoadArea extends Delayed {
  from: number;
  length: number;
  /** A speed holds for its axle load category and those above it. */
  speeds: Partial<Record<(typeof AXLE_LOADS)[number], number>>;
}

/** Packet 51: one area, or several. */
export function axleLoadSpeedProfile(
  options: Directed & (AxleLoadArea | { areas: readonly AxleLoadArea[] }),
): TrackPacketOf<51> {
  return make<51>(51, options, (distance) => {
    const next = increments(distance, 'D_AXLELOAD');
    const areas = ('areas' in options ? options.areas : [options]).map((area) => ({
      D_AXLELOAD: next(area.from),
      L_AXLELOAD: distance('L_AXLELOAD', area.length),
      Q_FRONT: frontCode(area),
      categories: Object.entries(area.speeds).map(([category, kmh]) => ({
        M_AXLELOADCAT: named<string>('M_AXLELOADCAT', AXLE_LOADS, category),
        V_AXLELOAD: speed('V_AXLELOAD', kmh),
      })),
    }));
    return { Q_TRACKINIT: 0, areas };
  });
}

/** Packet 88. A crossing that is `unprotected` has a speed, and may have an area before it in which to stop. */
export function levelCrossing(
  options: Directed & {
    id: number;
    from: number;
    length: number;
    unprotected?: { speed: number; stoppingArea?: number };
  },
): TrackPacketOf<88> {
  const { id, from, length, unprotected } = options;
  return make<88>(88, options, (distance) => {
    const crossing = { NID_LX: id, D_LX: distance('D_LX', from), L_LX: distance('L_LX', length) };
    if (!unprotected) return { ...crossing, Q_LXSTATUS: 0 };
    const restricted = { ...crossing, Q_LXSTATUS: 1, V_LX: speed('V_LX', unprotected.speed) } as const;
    if (unprotected.stoppingArea === undefined) return { ...restricted, Q_STOPLX: 0 };
    return { ...restricted, Q_STOPLX: 1, L_STOPLX: distance('L_STOPLX', unprotected.stoppingArea) };
  });
}

/** Packet 52: in this area the train must be able to stop within `distance`, by default with the emergency brake. */
export function permittedBrakingDistance(
  options: Directed & {
    from: number;
    length: number;
    distance: number;
    gradient?: number;
    brake?: 'emergency' | 'service';
  },
): TrackPacketOf<52> {
  return make<52>(52, options, (distance) => {
    const [Q_GDIR, G_PBDSR] = slope('G_PBDSR', options.gradient ?? 0);
    const area = {
      D_PBD: distance('D_PBD', options.distance),
      Q_GDIR,
      G_PBDSR,
      Q_PBDSR: named('Q_PBDSR', ['emergency', 'service'], options.brake ?? 'emergency'),
      D_PBDSR: distance('D_PBDSR', options.from),
      L_PBDSR: distance('L_PBDSR', options.length),
    };
    return { Q_TRACKINIT: 0, areas: [area] };
  });
}

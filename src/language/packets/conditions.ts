import type { TrackPacketOf } from '../types';
import { make, type Directed } from './make';
import { increments, named } from './units';

/** In the order of M_TRACKCOND. */
const CONDITIONS = [
  'non stopping area',
  'tunnel stopping area',
  'sound horn',
  'lower pantograph',
  'radio hole',
  'air tightness',
  'regenerative brake off',
  'eddy current service brake off',
  'magnetic shoe brake off',
  'main switch off',
  'eddy current emergency brake off',
] as const;

interface Stretch {
  from: number;
  length: number;
}
export type TrackCondition = Stretch & { condition: (typeof CONDITIONS)[number] };

/** Packet 68: one condition, several, or none from `clearFrom` on. */
export function trackCondition(
  options: Directed & (TrackCondition | { conditions: readonly TrackCondition[] } | { clearFrom: number }),
): TrackPacketOf<68> {
  return make<68>(68, options, (distance) => {
    if ('clearFrom' in options) return { Q_TRACKINIT: 1, D_TRACKINIT: distance('D_TRACKINIT', options.clearFrom) };
    const next = increments(distance, 'D_TRACKCOND');
    const conditions = ('conditions' in options ? options.conditions : [options]).map((each) => ({
      D_TRACKCOND: next(each.from),
      L_TRACKCOND: distance('L_TRACKCOND', each.length),
      M_TRACKCOND: named('M_TRACKCOND', CONDITIONS, each.condition),
    }));
    return { Q_TRACKINIT: 0, conditions };
  });
}

/** Packet 67. */
export function bigMetalMass(options: Directed & Stretch): TrackPacketOf<67> {
  return make(67, options, (distance) => ({
    areas: [
      { D_TRACKCOND: distance('D_TRACKCOND', options.from), L_TRACKCOND: distance('L_TRACKCOND', options.length) },
    ],
  }));
}

/** Packet 71. Slippery by default. */
export function adhesion(options: Directed & Stretch & { slippery?: boolean }): TrackPacketOf<71> {
  return make(71, options, (distance) => ({
    D_ADHESION: distance('D_ADHESION', options.from),
    L_ADHESION: distance('L_ADHESION', options.length),
    M_ADHESION: options.slippery === false ? 1 : 0,
  }));
}

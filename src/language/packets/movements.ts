// Shunting, staff responsible and reversing.
import type { TrackPacketOf } from '../types';
import { groupVariables, type GroupReference } from './identities';
import { make, type Directed } from './make';
import { speed } from './units';

/** Packet 132. With `stop: false` it says "go if in shunting". */
export function dangerForShunting(options: Directed & { stop?: boolean } = {}): TrackPacketOf<132> {
  return make(132, options, () => ({ Q_ASPECT: options.stop === false ? 1 : 0 }));
}

/** Packet 137. With `stop: false` it says "go if in staff responsible". */
export function stopIfInStaffResponsible(options: Directed & { stop?: boolean } = {}): TrackPacketOf<137> {
  return make(137, options, () => ({ Q_SRSTOP: options.stop === false ? 1 : 0 }));
}

/** Packet 49: the balise groups that may be passed in shunting. */
export function shuntingArea(options: Directed & { groups: readonly GroupReference[] }): TrackPacketOf<49> {
  return make(49, options, () => ({ groups: options.groups.map(groupVariables) }));
}

/** Packet 63: the balise groups that may be passed in staff responsible. */
export function staffResponsibleArea(options: Directed & { groups: readonly GroupReference[] }): TrackPacketOf<63> {
  return make(63, options, () => ({ groups: options.groups.map(groupVariables) }));
}

/** Packet 138. */
export function reversingArea(options: Directed & { from: number; length: number }): TrackPacketOf<138> {
  return make(138, options, (distance) => ({
    D_STARTREVERSE: distance('D_STARTREVERSE', options.from),
    L_REVERSEAREA: distance('L_REVERSEAREA', options.length),
  }));
}

/** Packet 139: how far and how fast the train may reverse. The distance may be Infinity. */
export function reversingSupervision(options: Directed & { distance: number; speed: number }): TrackPacketOf<139> {
  return make(139, options, (distance) => ({
    D_REVERSE: distance('D_REVERSE', options.distance),
    V_REVERSE: speed('V_REVERSE', options.speed),
  }));
}

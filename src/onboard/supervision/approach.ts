import {
  dvEbi,
  dvSbi,
  dvWarning,
  steady,
  type BrakeModel,
  type Limits,
  type Motion,
  type TargetTimes,
} from '../braking';
import type { Position } from '../position/position';
import { frontFor, isEndOfAuthority, type Supervised } from './targets';

/** The limits in the order in which a train exceeds them. */
export const Exceeded = { none: 0, indication: 1, permitted: 2, warning: 3, sbi: 4, ebi: 5 } as const;
export type Exceeded = (typeof Exceeded)[keyof typeof Exceeded];

export const CEILING_MARGINS = { warning: dvWarning, sbi: dvSbi, ebi: dvEbi };

/** The highest ceiling limit that a speed exceeds (3.13.10.3.3). */
export function aboveCeiling(speed: number, ceiling: number, margins = CEILING_MARGINS): Exceeded {
  if (speed <= ceiling) return Exceeded.none;
  const excess = speed - ceiling - 1e-9;
  if (excess > margins.ebi(ceiling)) return Exceeded.ebi;
  if (excess > margins.sbi(ceiling)) return Exceeded.sbi;
  return excess > margins.warning(ceiling) ? Exceeded.warning : Exceeded.permitted;
}

/** How the train stands towards one target, in this cycle. */
export interface Approach {
  readonly supervised: Supervised;
  readonly front: number;
  readonly limits: Limits;
}

export function approach(supervised: Supervised, position: Position, motion: Motion, times: TargetTimes): Approach {
  return { supervised, front: frontFor(supervised, position), limits: supervised.target.limits(motion, times) };
}

/** The target speed is not above the train's, and the Indication location is passed (3.13.10.4.2, 3.13.10.6.1). */
export function isIndicated({ supervised, front, limits }: Approach, speed: number): boolean {
  return speed >= supervised.target.speed && front > limits.indication;
}

/** The highest limit of a target for which a triggering condition of table 8 or 9 is met. */
export function beyondLimit({ supervised, front, limits }: Approach, speed: number, releaseSpeed: number): Exceeded {
  let byLocation: Exceeded = Exceeded.none;
  if (front > limits.ebi) byLocation = Exceeded.ebi;
  else if (front > limits.sbi) byLocation = Exceeded.sbi;
  else if (front > limits.warning) byLocation = Exceeded.warning;
  else if (front > limits.permitted) byLocation = Exceeded.permitted;

  if (supervised.kind === 'MRSP' || supervised.kind === 'LOA') {
    return Math.min(byLocation, aboveCeiling(speed, supervised.target.speed)) as Exceeded;
  }
  return speed > (isEndOfAuthority(supervised) ? releaseSpeed : 0) ? byLocation : Exceeded.none;
}

/** The most relevant displayed target among those that are indicated (3.13.10.4.2). */
export function mostRelevant(
  indicated: readonly Approach[],
  motion: Motion,
  model: BrakeModel,
  times: TargetTimes,
): Supervised | undefined {
  if (indicated.length < 2) return indicated[0]?.supervised;
  let chosen = lowest(indicated, ({ supervised, front }) =>
    supervised.target.permittedSpeed(front, motion, times),
  )!.supervised;
  for (;;) {
    const { target } = chosen;
    const atTargetSpeed = steady(target.speed, model);
    const indication = ({ supervised }: Approach): number => supervised.target.limits(atTargetSpeed, times).indication;
    const next = lowest(
      indicated.filter(({ supervised }) => supervised.target.speed < target.speed),
      indication,
    );
    if (!next || indication(next) >= target.limits(atTargetSpeed, times).permitted) return chosen;
    chosen = next.supervised;
  }
}

export function lowest<Item>(items: readonly Item[], valueOf: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let least = Infinity;
  for (const item of items) {
    const value = valueOf(item);
    if (value < least) [best, least] = [item, value];
  }
  return best;
}

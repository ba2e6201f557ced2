import type { Level } from '../../language';
import { fullLength, timeout } from '../authority/movement-authority';
import { brakeModel, decelerations, targetTimes } from '../braking';
import type { NationalValues } from '../kernel/national-values';
import type { Location } from '../position/location';
import type { Position } from '../position/position';
import { axleLoadSpeed, staticSpeed } from '../profiles/categories';
import { supersedes } from '../profiles/temporary';
import { CEILING_MARGINS } from './approach';
import { givenReleaseSpeed } from './release-speed';

/** The fixed values and small rules that supervision reads. */
export const SUPERVISION_RULES = {
  /** 3.7.2.3.1: how far the SSP and the gradient must reach. */
  fullLength,
  /** 3.8.4. */
  timeout,
  /** 3.10.2.2. */
  hasPassedStop: (position: Position, stop: Location): boolean => position.minFront(stop) > stop.at,
  /** 3.11.3.1.3, 3.11.4.6, 3.11.5.3. */
  trainLengthDelay: (Q_FRONT: number, trainLength: number): number => (Q_FRONT === 0 ? trainLength : 0),
  staticSpeed,
  axleLoadSpeed,
  supersedesTsr: supersedes,
  /** 3.12.3.4.7: the brake for a text that is not acknowledged in time, by Q_TEXTCONFIRM. */
  textBrakes: [undefined, undefined, 'service', 'emergency'] as readonly ('service' | 'emergency' | undefined)[],
  /** 3.13.6. */
  brakeModel,
  decelerations,
  /** 3.13.9.2. */
  ceilingMargins: CEILING_MARGINS,
  /** 3.13.9.3. */
  targetTimes,
  givenReleaseSpeed,
  /** 3.13.2.3.7.2. */
  mayReleaseEarly: (national: NationalValues): boolean => national.Q_NVEMRRLS,
  /** 3.13.10.2.6, 3.13.10.2.7: what must pass the EOA or LOA for a trip. */
  tripPosition: (position: Position, level: Level, end: Location): number =>
    level === 'L1' ? position.minAntenna(end) : position.minFront(end),
  /** 3.14.2.4, 3.14.3.2, 3.14.4.2. */
  rollAwayDistance: (national: NationalValues): number => national.D_NVROLL,
  /** 4.4.14.1.3. */
  postTripDistance: (national: NationalValues): number => national.D_NVPOTRP,
  /** 3.12.1.2.1: the rear end that must have left a track condition. */
  conditionRear: (position: Position, end: Location, trainLength: number): number =>
    position.minFront(end) - trainLength,
};

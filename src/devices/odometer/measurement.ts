// Puts an estimate into packet 81h (3.4.1, 3.5).
import type { FffisPacketOf } from '../../language';
import { MODE, type Estimate } from './estimator';

export const UNKNOWN_GROUP = 2 ** 24 - 1;
const [UNKNOWN_DOUBT, DOUBT_OUT_OF_RANGE] = [0, 0xffff];
const [ACCELERATION_OUT_OF_RANGE, NO_ACCELERATION, NEGATIVE] = [1001, 1023, 1024];
const [STATIONARY, CAB_A, CAB_B, UNKNOWN_DIRECTION] = [0, 1, 2, 3];
const TOP_SPEED = 600;

/** The confidence interval, in metres, and the group that it counts from. Without widths it is unknown. */
export interface Interval {
  group: number;
  over?: number;
  under?: number;
}

function doubtCode(metres: number | undefined): number {
  return metres === undefined ? UNKNOWN_DOUBT : Math.max(1, Math.min(Math.ceil(metres * 10), DOUBT_OUT_OF_RANGE));
}

function accelerationCode(acceleration: number): number {
  const size = Math.min(Math.round(Math.abs(acceleration) / 0.003), ACCELERATION_OUT_OF_RANGE);
  return acceleration < 0 && size > 0 ? NEGATIVE + size : size;
}

export function measurementOf(
  { speed, speedDoubt, acceleration, mode }: Estimate,
  { group, over, under }: Interval,
  D_TRAIN: number,
  Q_CONTROL: number,
): FffisPacketOf<0x81> {
  const failed = mode === MODE.failure;
  // With half a step for the rounding of V_TRAIN.
  const speedDoubtCode = failed ? 255 : Math.ceil(speedDoubt * 3.6 + 0.5);
  return {
    M_PACKETUSER: 0x81,
    Q_CONTROL,
    D_TRAIN,
    V_TRAIN: Math.min(Math.round(Math.abs(speed) * 3.6), TOP_SPEED),
    A_TRAIN: failed ? NO_ACCELERATION : accelerationCode(acceleration),
    NID_C: group >> 14,
    NID_BG: group & 0x3fff,
    DL_DOUBTOVER: doubtCode(over),
    DL_DOUBTUNDER: doubtCode(under),
    V_DOUBTPOS: speedDoubtCode,
    V_DOUBTNEG: speedDoubtCode,
    Q_DIRECTION: failed ? UNKNOWN_DIRECTION : speed === 0 ? STATIONARY : speed > 0 ? CAB_A : CAB_B,
  };
}

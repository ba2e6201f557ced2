import { UNKNOWN_IDENTITY } from '../kernel/language';
import type { Direction } from './location';
import type { Position } from './position';

const UNKNOWN_DISTANCE = 32767;
const UNKNOWN_DIRECTION = 2;
/** Keeps the rounding errors of a sum from adding a metre. */
const EPSILON = 1e-6;

const UNKNOWN = {
  Q_SCALE: 1,
  NID_LRBG: UNKNOWN_IDENTITY,
  D_LRBG: UNKNOWN_DISTANCE,
  Q_DIRLRBG: UNKNOWN_DIRECTION,
  Q_DLRBG: UNKNOWN_DIRECTION,
  L_DOUBTOVER: UNKNOWN_DISTANCE,
  L_DOUBTUNDER: UNKNOWN_DISTANCE,
};

/** Nominal, reverse or unknown: against the LRBG's orientation, or else the move from the one before (3.4.2.3.3.2). */
export function directionCode({ lrbg }: Position, direction: Direction): number {
  const nominal = lrbg?.nominal ?? lrbg?.previous?.direction;
  return nominal === undefined ? UNKNOWN_DIRECTION : +(direction === nominal);
}

/** The variables that position reports (3.6.5.1.2) and juridical records share. In metres where they fit. */
export function positionVariables(position: Position): typeof UNKNOWN {
  const { lrbg, orientation } = position;
  if (!lrbg) return UNKNOWN;
  const offset = position.front * orientation - lrbg.place;
  const doubt = position.doubt();
  const step = Math.max(Math.abs(offset), doubt) < UNKNOWN_DISTANCE - 1 ? 1 : 10;
  const scaledDoubt = Math.min(Math.ceil(doubt / step - EPSILON), UNKNOWN_DISTANCE);
  return {
    Q_SCALE: step === 1 ? 1 : 2,
    NID_LRBG: lrbg.id,
    D_LRBG: Math.min(Math.round(Math.abs(offset) / step), UNKNOWN_DISTANCE),
    Q_DIRLRBG: directionCode(position, orientation),
    Q_DLRBG: directionCode(position, offset < 0 ? -1 : 1),
    L_DOUBTOVER: scaledDoubt,
    L_DOUBTUNDER: scaledDoubt,
  };
}

import type { BrakeModel } from './model';

/** Fixed values, in seconds (SRS A.3.1). */
export const T_WARNING = 2;
export const T_DRIVER = 4;

/** The delays between the supervision limits (SRS 3.13.9.3), in seconds. */
export interface Times {
  traction: number;
  berem: number;
  bs1: number;
  bs2: number;
  indication: number;
}

/** The conversion model gives other times for a target at zero speed than for the rest (SRS 3.13.3.4.4). */
export interface TargetTimes {
  toStop: Times;
  toSlow: Times;
}

/** T_bs1 and T_bs2 for a T_bs, as service brake feedback shortens them. */
export type Shortening = (buildUp: number) => { bs1: number; bs2: number };

/** SRS 3.13.10.4.9. */
export const usesServiceBrake = ({ train, values }: BrakeModel): boolean =>
  train.fitted.serviceBrake && values.serviceBrakeInTsm;

/** SRS A.3.10.2. */
export const usesFeedback = ({ train, values }: BrakeModel): boolean =>
  train.fitted.serviceFeedback && values.serviceFeedback;

export function targetTimes(model: BrakeModel, shorten?: Shortening): TargetTimes {
  const { tractionCutOffTime, fitted } = model.train;
  const timesFor = (kind: keyof TargetTimes): Times => {
    const buildUp = model.serviceTime[kind];
    const { bs1, bs2 } = usesServiceBrake(model)
      ? (shorten?.(buildUp) ?? { bs1: buildUp, bs2: buildUp })
      : { bs1: 0, bs2: 0 };
    const traction = fitted.tractionCutOff ? Math.max(tractionCutOffTime - (T_WARNING + bs2), 0) : tractionCutOffTime;
    const berem = Math.max(model.emergencyTime[kind] - traction, 0);
    const indication = (usesFeedback(model) ? 5 : Math.max(0.8 * buildUp, 5)) + T_DRIVER;
    return { traction, berem, bs1, bs2, indication };
  };
  return { toStop: timesFor('toStop'), toSlow: timesFor('toSlow') };
}

import type { BrakeModel } from './model';
import { highestSpeed } from './solve';
import { steady, type Target } from './target';
import type { TargetTimes } from './times';

/** The release speed that lets the emergency brake still meet each target from the trip location (SRS 3.13.9.4.8). */
export function calculatedReleaseSpeed(
  targets: readonly Target[],
  tripLocation: number,
  model: BrakeModel,
  times: TargetTimes,
): number {
  const speeds = targets.map((target) =>
    highestSpeed(target.speed, (speed) => target.limits(steady(speed, model), times).ebi >= tripLocation),
  );
  return Math.min(...speeds);
}

/** Where release speed monitoring starts for each front end. The one that is reached first counts (SRS 3.13.9.4.7). */
export interface ReleaseStart {
  estimated: number;
  max: number;
}

export function releaseStart(
  releaseSpeed: number,
  eoa: Target,
  targets: readonly Target[],
  model: BrakeModel,
  times: TargetTimes,
): ReleaseStart {
  const motion = steady(releaseSpeed, model);
  return {
    estimated: eoa.limits(motion, times).sbi,
    max: Math.min(...targets.map((target) => target.limits(motion, times).sbi)),
  };
}

import { KMH, type Steps } from './steps';

export type BrakePosition = 'passenger P' | 'freight P' | 'freight G';

/** An equivalent brake build-up time in seconds, for a target at zero speed and for any other. */
export interface BuildUp {
  toStop: number;
  toSlow: number;
}

/** SRS 3.13.3.2.1. */
export function isConvertible(percentage: number, position: BrakePosition, length: number, maxSpeed: number): boolean {
  const maxLength = position === 'passenger P' ? 900 : 1500;
  return maxSpeed <= 200 * KMH && percentage >= 30 && percentage <= 250 && length <= maxLength;
}

/** SRS A.3.7.6: the top of each speed range in km/h, and its coefficients a3 to a0. */
const POLYNOMIALS = [
  [100, -6.3e-7, 6.1e-5, 4.72e-3, 0.0663],
  [120, 2.73e-7, -4.54e-6, 5.14e-3, 0.13],
  [150, 5.58e-8, -6.76e-6, 5.81e-3, 0.0479],
  [180, 3e-8, -3.85e-6, 5.52e-3, 0.048],
  [Infinity, 3.23e-9, 1.66e-6, 5.06e-3, 0.0559],
] as const;

/** A_brake_emergency(V) of a brake percentage (SRS A.3.7). */
export function emergencyDeceleration(lambda: number): Steps {
  const steps = [{ from: 0, value: 0.0075 * lambda + 0.076 }];
  let from = 16.85 * lambda ** 0.428;
  for (const [top, a3, a2, a1, a0] of POLYNOMIALS) {
    if (from >= top) continue;
    steps.push({ from: from * KMH, value: a3 * lambda ** 3 + a2 * lambda ** 2 + a1 * lambda + a0 });
    from = top;
  }
  return steps;
}

export const serviceDeceleration = (lambda: number): Steps => emergencyDeceleration(Math.min(lambda, 135));

function buildUp(position: BrakePosition, length: number, a: number, b: number, c: number): BuildUp {
  const toStop = a + b * (length / 100) + c * (length / 100) ** 2;
  return { toStop, toSlow: toStop * (position === 'freight G' ? 1.16 : 1.2) };
}

/** SRS A.3.8. */
export function emergencyBuildUp(position: BrakePosition, length: number): BuildUp {
  if (position !== 'passenger P' && length > 900) return buildUp(position, length, -0.4, 1.6, 0.03);
  if (position === 'freight G') return buildUp(position, length, 12, 0, 0.05);
  return buildUp(position, Math.max(400, length), 2.3, 0, 0.17);
}

/** SRS A.3.9. */
export function serviceBuildUp(position: BrakePosition, length: number): BuildUp {
  if (position === 'passenger P') return buildUp(position, length, 3, 1.5, 0.1);
  if (length > 900) return buildUp(position, length, 10.5, 0.32, 0.18);
  return buildUp(position, position === 'freight G' ? Math.max(400, length) : length, 3, 2.77, 0);
}

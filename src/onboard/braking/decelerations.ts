import type { Zone } from './curve';
import type { BrakingTrack, Stretch } from './inputs';
import { adhesionCategory, normalService, type BrakeModel } from './model';
import { mapSteps, type Steps } from './steps';

/** A_safe, A_expected and A_normal_service by location and speed (SRS 3.13.6). */
export interface Decelerations {
  safe: readonly Zone[];
  expected: readonly Zone[];
  normal: readonly Zone[];
}

/** SRS 3.13.4.3.2. */
export function gradientAcceleration(gradient: number, rotatingMass: number | undefined): number {
  return (9.81 * gradient) / (1000 + 10 * (rotatingMass ?? (gradient > 0 ? 15 : 2)));
}

/** Whether some of a stretch is under a train whose front is at `front`. */
const isUnder = ({ start, end }: Stretch, front: number, length: number): boolean =>
  start <= front && front < end + length;

/** The lowest gradient under the train (SRS 3.13.4.2). `fallback` holds where the profile gives none (3.13.4.1.3). */
function lowestGradient(track: BrakingTrack, front: number, length: number, fallback: number): number {
  const under = track.gradients.filter((stretch) => isUnder(stretch, front, length));
  const covered = under.reduce(
    (sum, { start, end }) => sum + Math.min(end, front) - Math.max(start, front - length),
    0,
  );
  const values = under.map(({ value }) => value);
  return Math.min(...values, under.length === 0 || covered < length - 1e-6 ? fallback : Infinity);
}

export function decelerations(model: BrakeModel, track: BrakingTrack, fallbackGradient = 0): Decelerations {
  const { length, rotatingMass } = model.train;
  const boundaries = [
    ...[...track.gradients, ...track.slippery].flatMap(({ start, end }) => [start, end, start + length, end + length]),
    ...track.inhibitions.map(({ start }) => start),
  ];
  const starts = [-Infinity, ...new Set(boundaries.filter(Number.isFinite).sort((a, b) => a - b))];
  const zones = { safe: [] as Zone[], expected: [] as Zone[], normal: [] as Zone[] };

  starts.forEach((start, index) => {
    const end = starts[index + 1];
    const front = index === 0 ? (end ?? 0) - 1 : (start + (end ?? start + 2)) / 2;
    const gradient = lowestGradient(track, front, length, fallbackGradient);
    const slope = gradientAcceleration(gradient, rotatingMass);
    const slippery = track.slippery.some((stretch) => isUnder(stretch, front, length));
    const cap = slippery ? model.values.reducedAdhesion[adhesionCategory(model.train)] : Infinity;
    const inhibited = (brake: 'emergency' | 'service'): number =>
      track.inhibitions.reduce((set, inhibition) => (inhibition.start <= front ? set | inhibition[brake] : set), 0);
    const zone = (steps: Steps, most = Infinity): Zone => ({
      start,
      steps: mapSteps(steps, (value) => Math.min(value, most) + slope),
    });
    zones.safe.push(zone(model.safe(inhibited('emergency')), cap));
    zones.expected.push(zone(model.service(inhibited('service'))));
    zones.normal.push(zone(normalService(model, inhibited('service'), gradient)));
  });
  return zones;
}

import type { Position } from '../position/position';
import type { Mrsp } from './mrsp';
import type { Span } from './profile';

/** Where the overview of the route ends (3.15.10.4), and the speed there in km/h. */
export interface Horizon {
  at: number;
  speed: number;
}

function append(values: number[], value: number): void {
  if (values.at(-1) !== value) values.push(value);
}

/** The speed that holds now, each change ahead, and the speed at the end of authority (3.15.10.2). */
export function plannedSpeeds(mrsp: Mrsp, current: number, position: Position, horizon: Horizon): number[] {
  const speeds = [current];
  let before = Infinity;
  for (const { start, speed, source } of mrsp.elements) {
    if (start >= horizon.at) break;
    if (start > (speed < before ? position.maxFront(source) : position.minFront(source))) append(speeds, speed);
    if (speeds.at(-1) === 0) return speeds;
    before = speed;
  }
  append(speeds, horizon.speed);
  return speeds;
}

/** The gradients from the estimated front end on (3.15.10.3). */
export function plannedGradients(
  gradients: readonly (Span & { value: number })[],
  front: number,
  horizon: Horizon,
): number[] {
  const values: number[] = [];
  for (const { start, end, value } of gradients) {
    if (end.at > front && start.at < horizon.at) append(values, value);
  }
  return values;
}

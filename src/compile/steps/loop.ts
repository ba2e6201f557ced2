import { metres } from '../../language';
import type { PlannedStep } from '../plan';

export const MESSAGE_FROM_EUROLOOP = 7;
/** Metres: 3 s to synchronise (Subset-041 5.2.1.5) at 120 km/h. */
const USUAL_LENGTH = 100;

/** The variables of the last packet 134 that was sent. */
export type LoopMarker = Partial<Record<'Q_SCALE' | 'NID_LOOP' | 'L_LOOP' | 'Q_SSCODE', number>>;

/** A step gives a loop's message alone. Its code and its length are those that the marker has announced. */
export function sendLoop(step: PlannedStep, message: unknown, marker: LoopMarker | undefined): void {
  const { Q_SCALE = 1, L_LOOP = 0, Q_SSCODE: spreadingCode = 0 } = marker ?? {};
  if (!marker) step.remark('comment', 'No end of loop marker comes before it, so the loop has the spreading code 0.');
  const length = Math.max(metres('L_LOOP', L_LOOP, Q_SCALE) || 0, USUAL_LENGTH);
  step.act('euroloop', 'send', { length, spreadingCode, message });
}

import type { Span } from './path';

/** The small rules that the trackside's logic reads. A fault replaces one. Distances are along a train's path. */
export const STANDARD_RULES = {
  /** Where another train's occupied or reserved track begins to obstruct. */
  obstructionAt: (area: Span): number => area.start,
  /** D4.1 6.15. */
  unknownIsOnSight: true,
  /** D4.1 6.7: the clear track that a train needs beyond an exclusion area. */
  roomFor: (trainLength: number): number => trainLength,
  /** The rear end after a report that confirms none. */
  unconfirmedRear: (confirmed: number, _fromLength: number): number => confirmed,
  /** D4.1 6.9: the end of the train that must have crossed the border for its old session to be ended. */
  leavingEnd: (rear: number | undefined, _front: number): number | undefined => rear,
  /** D4.1 6.12: the end of the train that must have left a reversing area for it to be given up. */
  passingEnd: (rear: number, _front: number): number => rear,
};

export type Rules = Readonly<typeof STANDARD_RULES>;

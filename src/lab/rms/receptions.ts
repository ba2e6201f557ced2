import type { PrimitiveFromUnit } from '../../language/signals';

/** A primitive, or the number of a message. */
type Received = PrimitiveFromUnit | number;

/** When the unit last sent each thing, for the conditions of triggers. */
export class Receptions {
  private readonly last = new Map<Received, { time: number; takenAt: number }>();

  note(what: Received, time: number): void {
    this.last.set(what, { time, takenAt: Infinity });
  }

  /** Whether it came at `since` or later and had not been taken when the trigger was armed. If so it is taken now. */
  take(what: Received, since: number, armedAt: number, now: number): boolean {
    const reception = this.last.get(what);
    if (!reception || reception.time < since || reception.takenAt <= armedAt) return false;
    reception.takenAt = Math.min(reception.takenAt, now);
    return true;
  }
}

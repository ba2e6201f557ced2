/** One look at an invariant that it did not survive, or that could not be taken. */
export interface Finding {
  time: number;
  index: number;
  text: string;
}

/** All that is known of one invariant. */
export class Findings {
  /** When it was checked. */
  readonly checks: number[] = [];
  readonly breaches: Finding[] = [];
  readonly doubts: Finding[] = [];

  /** `subject` is what is counted, in the plural. */
  constructor(readonly subject: string) {}

  note({ time, index }: { time: number; index: number }, breach: string | undefined): void {
    this.checks.push(time);
    if (breach !== undefined) this.breaches.push({ time, index, text: breach });
  }
}

import type { FffisPacketOf } from '../../language';
import type { Estimator, Totals } from './estimator';

/** Q_DACC: worse than 1.5 per thousand. */
const INACCURATE = 15;
/** Over fewer metres, the error of detecting the groups outweighs that of the wheel. */
const SHORTEST = 200;
const GREATEST_CORRECTION = 0.1;

/** Calibrates the wheel by the distances between linked groups (1.4.2, 3.3.2, 3.3.3). */
export class Calibration {
  /** By NID_C and NID_BG as one number. */
  private readonly expected = new Map<number, { from: Totals; metres: number }>();

  constructor(private readonly estimator: Estimator) {}

  pass({ NID_LPB, linked }: FffisPacketOf<2>, here: Totals): void {
    const stretch = this.expected.get(NID_LPB);
    this.expected.delete(NID_LPB);
    if (stretch && stretch.from.disputed === here.disputed) {
      const factor = stretch.metres / (here.wheel - stretch.from.wheel);
      if (Math.abs(factor - 1) <= GREATEST_CORRECTION) this.estimator.calibration = factor;
    }
    for (const { NID_C, NID_BG, D_BALISE, Q_DACC } of linked) {
      const metres = D_BALISE / 10;
      if (Q_DACC !== INACCURATE && metres >= SHORTEST)
        this.expected.set((NID_C << 14) | NID_BG, { from: here, metres });
    }
  }

  discard({ groups }: FffisPacketOf<3>): void {
    for (const { NID_C, NID_BG } of groups) this.expected.delete((NID_C << 14) | NID_BG);
  }

  forget(): void {
    this.expected.clear();
  }
}

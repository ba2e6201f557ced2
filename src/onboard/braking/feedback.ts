import type { Shortening } from './times';

const T_BS2_LOCKED = 2;

/** Service brake feedback from the main brake pipe (SRS A.3.10). Pressures are in kPa. */
export class ServiceFeedback {
  /** The share of T_bs that is left: 1 before the driver brakes, 0 once locked. */
  share = 1;
  private active = false;
  private reference: number | undefined;
  private candidate = { pressure: NaN, since: 0 };
  private adaptedAt = 0;

  /** Follows p0, the pressure when not braking. `time` is in seconds. */
  observe(measured: number, time: number): void {
    const pressure = Math.min(measured, 550);
    if (this.reference === undefined) {
      const stable = pressure >= 400 && Math.abs(pressure - this.candidate.pressure) <= 20;
      if (!stable) this.candidate = { pressure, since: time };
      else if (time - this.candidate.since >= 3) this.reference = pressure;
    } else if (time - this.adaptedAt >= 1) {
      this.adaptedAt = time;
      if (pressure > this.reference) this.reference += 1.5;
      else if (pressure < this.reference && pressure > this.reference - 30) this.reference -= 0.5;
    }
  }

  /** One step in target or release speed monitoring. */
  follow(pressure: number): void {
    if (this.reference === undefined || this.share === 0) return;
    const drop = this.reference - pressure;
    this.active ||= drop >= 30;
    if (this.active) this.share = drop >= 60 ? 0 : Math.min(1, 1 - drop / 150);
  }

  /** Ceiling speed monitoring is entered. */
  reset(): void {
    this.share = 1;
    this.active = false;
  }

  readonly shorten: Shortening = (buildUp) => ({
    bs1: buildUp * this.share,
    bs2: Math.max(buildUp * this.share, T_BS2_LOCKED),
  });
}

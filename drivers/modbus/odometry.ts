import type { TestMessageOf } from '../../src/language';
import type { ModbusSettings } from './settings';

/** 8.2.2.1.4. */
const HIGHEST_HERTZ = 10_000;
const HALF_CYCLE_S = 0.05;
const BRAKING = 1;
const BACKWARD = 2;
const UNKNOWN_ACCELERATION = 4095;

/** The second output leads by 90 degrees going forward, and lags going backward (8.2.2.1.7 b). */
export const PHASES = { forward: 90, backward: 270 };

export const phaseOf = ({ Q_TEST_VEL }: TestMessageOf<60>): number =>
  Q_TEST_VEL === BACKWARD ? PHASES.backward : PHASES.forward;

/** The two registers of the frequency. It holds for a cycle, so it stands for the speed in the middle of that. */
export function frequencyOf(
  { V_TEST, Q_TEST_ACC, A_TEST }: TestMessageOf<60>,
  { metresPerPulse, hertzPerCount }: ModbusSettings['odometry'],
): [number, number] {
  const speed = Math.max(0, V_TEST + (Q_TEST_ACC === BRAKING ? -A_TEST : A_TEST) * HALF_CYCLE_S) / 1000;
  const hertz = speed / metresPerPulse;
  if (hertz > HIGHEST_HERTZ) {
    throw new Error(
      `${Math.round(speed * 3.6)} km/h needs ${Math.round(hertz)} Hz, above 10 kHz; raise odometry.metresPerPulse`,
    );
  }
  const counts = Math.round(hertz / hertzPerCount);
  return [counts >>> 16, counts & 0xffff];
}

/** The far side: adds up the pulses of a frequency that changes now and then. Times are in ms. */
export class PulseCounter {
  private since = 0;
  private metres = 0;
  /** m/s, negative backwards. */
  private speed = 0;

  constructor(private readonly odometry: ModbusSettings['odometry']) {}

  set(time: number, counts: number, backward: boolean): void {
    const { metresPerPulse, hertzPerCount } = this.odometry;
    this.metres = this.metresAt(time);
    this.since = time;
    this.speed = counts * hertzPerCount * metresPerPulse * (backward ? -1 : 1);
  }

  at(time: number): TestMessageOf<60> {
    const metres = this.metresAt(time);
    return {
      NID_TEST_MESSAGE: 60,
      T_TEST: time / 10,
      Q_TEST_DIST: metres < 0 ? BACKWARD : 1,
      D_TEST: Math.round(Math.abs(metres) * 100),
      Q_TEST_VEL: this.speed < 0 ? BACKWARD : 1,
      V_TEST: Math.round(Math.abs(this.speed) * 1000),
      Q_TEST_ACC: 2,
      A_TEST: UNKNOWN_ACCELERATION,
    };
  }

  private metresAt(time: number): number {
    return this.metres + (this.speed * (time - this.since)) / 1000;
  }
}

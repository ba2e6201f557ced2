import { encodeTestMessage, type TestMessage } from '../language';
import type { Context } from './context';
import type { Tms } from './tms/tms';
import { round } from './units';

/** The highest values of V_TEST and A_TEST that do not mean "unknown". */
const TOP_SPEED = 262142;
const TOP_ACCELERATION = 4094;

/** Speed Sensor Simulator (Subset-094 6.4.5): the true motion, with the scenario's odometry error, as ODO-1. */
export class Sss {
  /** Metres from where the train was placed, as the odometer is told. */
  private distance = 0;
  private noiseState: number;

  constructor(
    private readonly lab: Context,
    private readonly tms: Tms,
    seed: number,
  ) {
    this.noiseState = Math.imul(seed + 1, 0x9e3779b1);
  }

  cycle(): void {
    const { clock, settings, adaptor, ler } = this.lab;
    const { speed, acceleration, location, previousLocation } = this.tms;
    const scale = 1 + settings.odometryError + settings.odometryNoise * this.noise();
    this.distance += (location - previousLocation) * scale;
    const message: TestMessage = {
      NID_TEST_MESSAGE: 60,
      T_TEST: clock.time / 10,
      Q_TEST_DIST: this.distance < 0 ? 2 : 1,
      D_TEST: Math.round(Math.abs(this.distance) * 100),
      Q_TEST_VEL: speed < 0 ? 2 : 1,
      V_TEST: Math.min(Math.round(Math.abs(speed) * scale * 1000), TOP_SPEED),
      Q_TEST_ACC: acceleration * speed < 0 ? 1 : 2,
      A_TEST: Math.min(Math.round(Math.abs(acceleration) * scale * 1000), TOP_ACCELERATION),
    };
    for (const tap of adaptor.taps) tap(message);
    if (!adaptor.divertsOdometry) adaptor.send({ port: 'ODO', bytes: encodeTestMessage(message) });
    if (clock.time % 1000 === 0) ler.log('SSS', { kind: 'odometry', distance: round(this.distance, 2) });
  }

  /** Evenly from -1 to 1, by a linear congruential generator. */
  private noise(): number {
    this.noiseState = (Math.imul(this.noiseState, 1664525) + 1013904223) | 0;
    return this.noiseState / 2 ** 31;
  }
}

import { ALL_STMS, encodeStm } from '../../language';
import type { Unit } from '../kernel/unit';

const CYCLE_MS = 500;
const CM_PER_S = 100 / 3.6;

/** A distance in cm, which wraps round (12.3.1.8). */
export const centimetres = (metres: number): number => Math.round(metres * 100) | 0;

/** The odometer function's multicast (chapter 12). */
export class Odometer {
  private sentAt = -Infinity;
  private reading: number | undefined;
  /** The over-reading amount, and the under-reading amount, so far. */
  private doubt = 0;

  constructor(private readonly unit: Unit) {}

  cycle(): void {
    const { position, time, config, emit } = this.unit;
    const { reading, speed, heading } = position;
    this.doubt += Math.abs(reading - (this.reading ?? reading)) * config.odometerAccuracy.proportional;
    this.reading = reading;
    if (time - this.sentAt < CYCLE_MS) return;
    this.sentAt = time;
    // Subset-041 5.3.1.2: 2 km/h up to 30 km/h, and 12 km/h at 500 km/h.
    const margin = speed === 0 ? 0 : 2 + (Math.max(0, speed - 30) * 10) / 470;
    const velocity = (offset: number): number => Math.round((speed * heading + offset) * CM_PER_S) + 0;
    const bytes = encodeStm({
      NID_STM: ALL_STMS,
      packets: [
        {
          NID_PACKET: 8,
          T_ODO: Math.floor(time) % 2 ** 32,
          V_MAX: velocity(margin),
          V_EST: velocity(0),
          V_MIN: velocity(-margin),
          D_MAX: centimetres(reading + this.doubt),
          D_EST: centimetres(reading),
          D_MIN: centimetres(reading - this.doubt),
          D_RES: 1,
        },
        { NID_PACKET: 9, T_ODOCYCLE: CYCLE_MS / 10, T_ODOMAXPROD: 10 },
      ],
    });
    emit({ port: 'STM', event: 'data', stm: ALL_STMS, function: 'odometer', bytes });
  }
}

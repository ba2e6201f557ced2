import type { Mode } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { Unit } from '../kernel/unit';
import { Datum } from './datum';

/** How an RBC is called: NID_C with NID_RBC, and NID_RADIO. */
export interface RbcContact {
  readonly id: number;
  readonly phone: bigint;
}

/** The additional data of 3.18.4, and their status and the position's through No Power and Stand By (4.10, 4.11). */
export class MissionData implements OnboardFunction {
  readonly driverId = new Datum<string>();
  /** NID_OPERATIONAL. */
  readonly runningNumber = new Datum<number>();
  readonly rbc = new Datum<RbcContact>();
  slippery = false;
  private validAtPowerOff = { rbc: false, position: false };

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    runningNumber: ({ content }: Information<'runningNumber'>) => this.runningNumber.set(content.NID_OPERATIONAL),
  };

  readonly deletes = {
    driverId: () => this.driverId.set(undefined),
    runningNumber: () => this.runningNumber.set(undefined),
    driverAdhesion: () => void (this.slippery = false),
  };

  modeEntered(from: Mode): void {
    const { mode, position, rules, simulation } = this.unit;
    if (mode === 'SB') this.invalidate();
    if (mode === 'NP') {
      this.validAtPowerOff = { rbc: this.rbc.valid !== undefined, position: position.status === 'valid' };
      this.rbc.invalidate();
      if (position.lrbg) position.status = 'invalid';
    }
    if (from === 'NP' && rules.confirmsStoredData(simulation.coldMovement)) {
      if (rules.mayRevalidate(this.validAtPowerOff.rbc)) this.rbc.revalidate();
      if (position.lrbg && rules.mayRevalidate(this.validAtPowerOff.position)) position.status = 'valid';
    }
  }

  /** What each start of mission asks for anew. */
  invalidate(): void {
    this.driverId.invalidate();
    this.runningNumber.invalidate();
    this.unit.train.data.invalidate();
  }
}

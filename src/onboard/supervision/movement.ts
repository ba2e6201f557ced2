import type { Mode } from '../../language';
import type { OnboardFunction } from '../kernel/function';
import type { Kernel, Request } from '../kernel/kernel';
import type { Direction } from '../position/location';
import type { Stores } from './stores';

/** Measures the movement that is not permitted. Directions and readings are those of the odometer. */
class Guard {
  private permitted: Direction | 0 | undefined;
  private reference = 0;

  /** `permitted` is 0 if the train must not move at all, and undefined while the protection is off. */
  excursion(permitted: Direction | 0 | undefined, reading: number): number {
    if (permitted !== this.permitted || !(permitted === 0 || (this.reference - reading) * (permitted ?? 0) > 0)) {
      this.reference = reading;
    }
    this.permitted = permitted;
    return Math.abs(reading - this.reference);
  }

  reset(reading: number): void {
    this.reference = reading;
  }
}

const CONTROLLER = { forward: 1, neutral: 0, backward: -1 } as const;

/**
 * Roll away protection, reverse movement protection and standstill supervision (3.14.2 to 3.14.4), and the distances
 * that may be run backwards in PT (4.4.14.1.3) and RV (3.15.4.8). One acknowledgement at standstill releases them all.
 */
export class MovementProtection implements OnboardFunction {
  private readonly guards = { rollAway: new Guard(), reverse: new Guard(), standstill: new Guard() };
  private braking = { runaway: false, postTrip: false, reversing: false };
  private enteredAt = 0;

  private readonly request: Request = { what: 'brake', acknowledged: () => this.release() };

  constructor(
    private readonly kernel: Kernel,
    private readonly stores: Stores,
  ) {}

  modeEntered(from: Mode): void {
    const { kernel } = this;
    this.enteredAt = kernel.position.travelled;
    this.braking.postTrip = this.braking.reversing = false;
    // What the train has run without power does not count.
    if (from === 'NP' || !(kernel.isActive('rollAway') || kernel.isActive('standstill'))) this.release();
    this.command();
  }

  cycle(): void {
    const { kernel, guards, braking } = this;
    const { position, national, rules, mode } = kernel;
    const { reading, orientation } = position;
    const along = (direction: Direction | 0): Direction | 0 => (direction && direction * orientation) as Direction | 0;
    const backwards = kernel.isActive('backwardsDistance');

    const excursion = Math.max(
      guards.rollAway.excursion(
        kernel.isActive('rollAway') ? along(CONTROLLER[kernel.inputs.controller]) : undefined,
        reading,
      ),
      guards.reverse.excursion(kernel.isActive('reverseMovement') ? along(backwards ? -1 : 1) : undefined, reading),
      guards.standstill.excursion(kernel.isActive('standstill') ? 0 : undefined, reading),
    );
    braking.runaway ||= excursion > rules.rollAwayDistance(national);

    if (backwards) {
      const moving = position.movement === -1;
      if (mode === 'PT')
        braking.postTrip ||= moving && this.enteredAt - position.travelled > rules.postTripDistance(national);
      // 3.14.1.7.1: a longer distance releases the brake.
      else braking.reversing = this.stores.reversing.remaining < 0 && (moving || braking.reversing);
    }
    this.command();
  }

  private release(): void {
    this.braking = { runaway: false, postTrip: false, reversing: false };
    for (const guard of Object.values(this.guards)) guard.reset(this.kernel.position.reading);
  }

  private command(): void {
    const { brakes, dmi, position, inputs } = this.kernel;
    const { runaway, postTrip, reversing } = this.braking;
    const service = runaway || postTrip;
    const fitted = inputs.configuration.Q_SERVICEBRAKEINTERFACE === 1;
    brakes.demand('movement', { service: service && fitted, emergency: reversing || (service && !fitted) });
    dmi.status('Runaway movement', runaway);
    dmi.status('PT distance exceeded', postTrip);
    dmi.status('RV distance exceeded', reversing);
    if ((service || reversing) && position.standstill) dmi.ask(this.request);
    else dmi.withdraw(this.request);
  }
}

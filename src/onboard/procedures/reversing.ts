import type { OnboardFunction } from '../kernel/function';
import type { Request } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';

/** The way into Reversing (5.13). */
export class Reversing implements OnboardFunction {
  private readonly request: Request;

  constructor(private readonly unit: Unit) {
    this.request = unit.modes.request('RV');
  }

  cycle(): void {
    const { unit } = this;
    const permitted = unit.position.standstill && unit.isActive('authority') && unit.supervision.mayReverse;
    unit.dmi.symbol('ST06', permitted);
    if (permitted && unit.inputs.controller === 'backward') unit.dmi.ask(this.request);
    else unit.dmi.withdraw(this.request);
  }
}

import type { UnitLink } from '../lab';
import { Tis } from '../lab/tis/tis';
import { Tms } from '../lab/tms/tms';
import { metresPerSecond } from '../lab/units';
import { contextOf, Vehicle, type Placing } from './vehicle';
import type { World } from './world';

const ON_SIGHT_SPEED = metresPerSecond(80);
const NO_UNIT: UnitLink = { open() {}, send() {}, advance() {}, alive: () => [], close() {} };

/** A train without ETCS (D4.1 TSTENV-NONETCS-1). It is driven on sight, and only train detection notices it. */
export class UnfittedTrain extends Vehicle {
  protected readonly tms: Tms;

  constructor(world: World, id: number, placing: Placing) {
    super(world, id, placing);
    const lab = contextOf(world, `Train ${id}`, NO_UNIT, world.onboardBench, {});
    this.tms = new Tms(lab, new Tis(lab));
    this.tms.location = placing.at * this.course.sign;
    this.enter();
  }

  /** @internal */
  cycle(): void {
    const { tms, goal } = this;
    if (!this.world.vehicles.has(this)) return;
    tms.order.speed = Math.min(goal.speed, ON_SIGHT_SPEED);
    if (goal.speed > 0) tms.order.stopAt = Math.min(goal.stopAt ?? Infinity, this.sightLimit());
    tms.move();
    this.followCourse();
  }
}

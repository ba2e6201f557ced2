import type { BaliseGroup } from '../bts/track';
import type { Context } from '../context';
import { kmPerHour, NEAR, round } from '../units';
import { Approach, type Obstacle } from './approach';
import type { Order, Tms, Way } from './tms';

/** Asked after each cycle: true when the goal is reached, an obstacle when it never will be. */
export type Goal = () => true | Obstacle | undefined;

/** How much longer than three times its ramp a change of speed may take, in seconds. */
const SPARE_TIME = 60;

/** The goals of a movement that begins now, under the present order. */
export class Goals {
  private readonly order: Order;
  private readonly start: number;
  private readonly approach: Approach;

  constructor(
    private readonly tms: Tms,
    private readonly lab: Context,
  ) {
    this.order = tms.order;
    this.start = lab.clock.time;
    this.approach = new Approach(tms, lab.clock);
  }

  passing(location: number): Goal {
    return () => (this.tms.location - location) * this.order.way >= 0 || this.approach.obstacleTo(location);
  }

  standing(location: number): Goal {
    const { tms } = this;
    return () => (tms.speed === 0 && Math.abs(location - tms.location) <= NEAR) || this.approach.obstacleTo(location);
  }

  /** A location at which the train is about to stop is reached once it stands. */
  reaching(location: number): Goal {
    const { tms } = this;
    const stopping = (): boolean => tms.speed !== 0 && Math.abs((tms.order.stopAt ?? Infinity) - location) <= NEAR;
    return () => (tms.isAt(location) && !stopping()) || this.approach.obstacleTo(location);
  }

  /** A location that a moving train has passed in this direction is reached too. */
  arriving(location: number, way: Way): Goal {
    const { tms } = this;
    return tms.speed * way > 0 && (tms.previousLocation - location) * way > 0 ? () => true : this.reaching(location);
  }

  /** Also reached when the unit begins to brake. */
  orBraked(goal: Goal): Goal {
    const { drivetrain } = this.tms;
    let free = false;
    return () => {
      free ||= !drivetrain.braked;
      return (drivetrain.braked && free && !this.lab.settings.holdProfile) || goal();
    };
  }

  crossing(group: BaliseGroup): Goal {
    const { tms } = this;
    const { antennaOffset } = this.lab.bench.unit;
    const end = group.extent[tms.location - antennaOffset < group.extent[1] ? 1 : 0] + antennaOffset;
    return () => group.applied || this.approach.obstacleTo(end);
  }

  time(seconds: number): Goal {
    return () => this.elapsed >= seconds || this.approach.obstacle(this.tms.speed !== 0 || this.tms.order.speed === 0);
  }

  speed(): Goal {
    const { tms, order } = this;
    const { acceleration, deceleration } = this.lab.settings.train;
    const gap = (): number => Math.abs(tms.speed - order.way * order.speed);
    const limit = (3 * gap()) / Math.min(acceleration, deceleration) + SPARE_TIME;
    let restraint: string | undefined;
    return () => {
      if (gap() < 1e-9) return true;
      restraint ??= tms.drivetrain.restraint(tms.location);
      if (this.elapsed < limit) return this.approach.obstacle(tms.speed !== 0);
      const why = `after ${round(this.elapsed, 0)} s the train runs at ${round(kmPerHour(Math.abs(tms.speed)), 1)} km/h`;
      return restraint ? { cause: 'blocked', why: `${why}, because the unit ${restraint}` } : { cause: 'error', why };
    };
  }

  /** Also reached when the unit has stopped the train, or keeps it from starting. The train then stays where it is. */
  orStopped(goal: Goal): Goal {
    const { tms, order } = this;
    // A train that stands short of its goal with a profile may have been stopped just now.
    let moved = tms.profile !== undefined && tms.drivetrain.braked;
    return () => {
      const state = goal();
      moved ||= tms.speed !== 0;
      const stopped = moved
        ? tms.speed === 0 && tms.drivetrain.restraint(tms.location)
        : state !== true && state?.cause === 'blocked';
      if (!stopped) return state;
      order.speed = 0;
      tms.profile?.hold();
      return true;
    };
  }

  private get elapsed(): number {
    return (this.lab.clock.time - this.start) / 1000;
  }
}

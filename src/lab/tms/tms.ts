import type { Context } from '../context';
import type { Tis } from '../tis/tis';
import { CYCLE_MS, CYCLE_S, kmPerHour, NEAR, round } from '../units';
import { Drivetrain } from './drivetrain';
import type { Profile } from './profile';

/** Towards higher locations, or towards lower ones. */
export type Way = 1 | -1;

/** What the train is to do. */
export interface Order {
  /** m/s, never negative. */
  speed: number;
  way: Way;
  /** Moved from outside: its own traction and its direction controller play no part. */
  hauled: boolean;
  stopAt?: number;
  /** The driver keeps the speed to which the unit's brakes slow the train. */
  yields?: boolean;
}

/** Train Motion Simulator (Subset-094 6.4.8). Metres and seconds; speed and acceleration are positive upwards. */
export class Tms {
  location = 0;
  speed = 0;
  acceleration = 0;
  previousLocation = 0;
  order: Order = { speed: 0, way: 1, hauled: false };
  profile: Profile | undefined;
  readonly drivetrain: Drivetrain;
  private previousSpeed = 0;
  /** The acceleration along the way during the last cycle, until the train stood if it did. */
  private rate = 0;
  private controllerSetFor: Order | undefined;

  constructor(
    private readonly lab: Context,
    private readonly tis: Tis,
  ) {
    this.drivetrain = new Drivetrain(lab, tis);
  }

  /** Whether the front end was at a location at some time in the last cycle. */
  isAt(location: number): boolean {
    const slack = this.speed === 0 || this.previousSpeed === 0 ? NEAR : 0;
    return (
      location >= Math.min(this.previousLocation, this.location) - slack &&
      location <= Math.max(this.previousLocation, this.location) + slack
    );
  }

  /** The lab time, in ms with fractions, at which the front end was at a location that it passed in the last cycle. */
  timeAt(location: number): number {
    const distance = Math.abs(location - this.previousLocation);
    const initial = Math.abs(this.previousSpeed);
    const seconds = (2 * distance) / (initial + Math.sqrt(Math.max(0, initial ** 2 + 2 * this.rate * distance)));
    return this.lab.clock.time - CYCLE_MS + Math.min(seconds * 1000, CYCLE_MS);
  }

  /** Moves the train through one cycle, at a constant acceleration. */
  move(): void {
    this.drivetrain.cycle();
    if (this.profile) this.order = this.profile.orderAt(this.location, this.speed);
    this.previousLocation = this.location;
    this.previousSpeed = this.speed;

    const speed = Math.abs(this.speed);
    if (this.order.yields && this.drivetrain.braked && !this.lab.settings.holdProfile)
      this.order.speed = Math.min(this.order.speed, speed);
    const way = Math.sign(this.speed) || this.order.way;
    const wanted = way === this.order.way && this.isInGear() ? this.wantedRate(speed) : this.rateTowards(0, speed);
    const held = speed === 0 && this.drivetrain.braked && !this.lab.settings.holdProfile;
    this.rate = held ? 0 : Math.min(wanted, this.drivetrain.limit(this.location, way, this.order.hauled));

    const stops = speed + this.rate * CYCLE_S < 1e-9;
    const distance = !stops ? (speed + (this.rate * CYCLE_S) / 2) * CYCLE_S : speed && speed ** 2 / (-2 * this.rate);
    this.location += way * distance;
    this.speed = stops ? 0 : way * (speed + this.rate * CYCLE_S);
    this.acceleration = stops ? 0 : way * this.rate;
  }

  /** Every second, and at each start and stop (6.4.8.2.2). With `between`, in the other cycles instead. */
  report(between = false): void {
    if ((this.lab.clock.time % 1000 !== 0 && (this.speed === 0) === (this.previousSpeed === 0)) !== between) return;
    this.lab.ler.log('TMS', {
      kind: 'motion',
      speed: round(kmPerHour(this.speed), 2),
      acceleration: round(this.acceleration, 3),
      pipePressure: round(this.drivetrain.pipePressure, 2),
    });
  }

  /** Sets the direction controller once for each order. A train at rest waits until the unit has been told. */
  private isInGear(): boolean {
    const { order } = this;
    if (this.lab.settings.directionController === 'manual') return true;
    if (order.hauled || order.speed === 0 || this.controllerSetFor === order) return true;
    this.controllerSetFor = order;
    return !this.tis.driveTowards(order.way) || this.speed !== 0;
  }

  private rateTowards(target: number, speed: number): number {
    const { acceleration, deceleration } = this.lab.settings.train;
    return Math.max(-deceleration, Math.min((target - speed) / CYCLE_S, acceleration));
  }

  private wantedRate(speed: number): number {
    const { stopAt, way } = this.order;
    const rate = this.rateTowards(this.order.speed, speed);
    if (stopAt === undefined) return rate;
    const left = (stopAt - this.location) * way;
    if (left <= 0 || (speed === 0 && left <= NEAR)) return this.rateTowards(0, speed);
    // The driver brakes in the last cycle from which the stop can still be made, just hard enough to end there.
    const { deceleration } = this.lab.settings.train;
    const next = speed + rate * CYCLE_S;
    const canWait = next ** 2 <= 2 * deceleration * (left - ((speed + next) / 2) * CYCLE_S);
    if (canWait) return rate;
    return speed === 0
      ? Math.min(rate, deceleration, left / CYCLE_S)
      : Math.max(-deceleration, -(speed ** 2) / (2 * left));
  }
}

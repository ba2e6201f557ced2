import type { EnteredTrainData } from '../../language/dmi';
import type { BaliseGroup } from '../bts/track';
import { checkChoice, checkKeys, checkNumber, demand } from '../checks';
import { vetted, type Context } from '../context';
import type { TrainParameters } from '../train-parameters';
import { kmPerHour, round } from '../units';
import { Goals, type Goal } from './goals';
import {
  driveOrder,
  stopOrder,
  type DriveOptions,
  type MoveOptions,
  type RunOptions,
  type StopOptions,
} from './orders';
import { Profile, type ProfilePoint } from './profile';
import type { Order, Tms } from './tms';

/** The train's movement. Metres, km/h and seconds; a location is that of the front end at cab A. */
export class Train {
  private heldBack = false;

  constructor(
    private readonly lab: Context,
    private readonly tms: Tms,
  ) {}

  get location(): number {
    return this.tms.location;
  }

  /** km/h, negative towards lower locations. */
  get speed(): number {
    return round(kmPerHour(this.tms.speed), 6);
  }

  /** Whether the unit's brake or traction commands held the train back during its last awaited movement. */
  get restrained(): boolean {
    return this.heldBack;
  }

  /** The scenario's train, with the defaults filled in. */
  get parameters(): Readonly<TrainParameters> {
    return this.lab.settings.train;
  }

  /** The part of them that a driver enters. */
  get data(): EnteredTrainData {
    const { length, maxSpeed, brakePercentage, NC_CDTRAIN, NC_TRAIN, M_AXLELOADCAT, M_AIRTIGHT, M_LOADINGGAUGE } =
      this.parameters;
    return { length, maxSpeed, brakePercentage, NC_CDTRAIN, NC_TRAIN, M_AXLELOADCAT, M_AIRTIGHT, M_LOADINGGAUGE };
  }

  /** Puts the train somewhere other than at 0, before the simulation starts. */
  place(location: number): void {
    vetted(this.lab, 'train.place', () => {
      checkNumber('the location', location);
      demand(!this.lab.clock.started, 'the simulation has started. Place the train before the first awaited action.');
    });
    this.tms.location = this.tms.previousLocation = location;
  }

  /** Ramps to a speed, which the train keeps afterwards. Done at the goal or, with none, when the speed is reached. */
  async drive(options: DriveOptions): Promise<void> {
    const { speed, past, for: seconds, orUntilStopped, orUntilBraked } = options;
    const { order, goal } = vetted(this.lab, 'train.drive', () => driveOrder(options, this.tms, this.lab));
    const goals = this.give(order);
    const steady = this.tms.speed !== 0 && Math.abs(this.tms.speed - order.way * order.speed) < 1e-9;
    const run = (text: string, done: Goal): Promise<void> => {
      const goal = orUntilBraked ? goals.orBraked(done) : done;
      return this.run(`Drive at ${speed} km/h${text}`, orUntilStopped ? goals.orStopped(goal) : goal, steady);
    };
    if (goal !== undefined) await run(past ? ` past balise group ${past.id}` : ` to ${goal} m`, goals.passing(goal));
    else if (seconds !== undefined) await run(` for ${seconds} s`, goals.time(seconds));
    else await run('', goals.speed());
  }

  /** Sets the speed and returns at once, with no time passing. */
  setSpeed(speed: number, options: MoveOptions = {}): void {
    this.give(vetted(this.lab, 'train.setSpeed', () => driveOrder({ ...options, speed }, this.tms, this.lab).order));
    this.lab.ler.finish(this.lab.ler.declare('TMS', 'motion', `Set the speed to ${speed} km/h`));
  }

  /** Brakes to a stand, at once or at a location. */
  async stop(options: StopOptions = {}): Promise<void> {
    const order = vetted(this.lab, 'train.stop', () => stopOrder(options, this.tms, this.lab));
    const goals = this.give(order);
    if (order.stopAt === undefined) return this.run('Stop', goals.speed());
    await this.run(`Stop at ${order.stopAt} m`, goals.standing(order.stopAt));
    order.speed = 0;
  }

  /**
   * Arms a speed profile. The first distance is a location; the sign of the speeds says which way the train runs.
   * At a point with speed 0 the train waits, until `reach`, or a wait for a trigger, needs it to be somewhere else.
   */
  follow(profile: readonly ProfilePoint[]): void {
    const { deceleration } = this.parameters;
    this.tms.profile = vetted(this.lab, 'train.follow', () => new Profile(profile, this.location, deceleration));
  }

  /** Lets the present speed or profile run until the front end is at a location, or stands there if it is a stop. */
  async reach(location: number, options: Pick<RunOptions, 'orUntilStopped'> = {}): Promise<void> {
    vetted(this.lab, 'train.reach', () => {
      checkNumber('the location', location);
      checkKeys('the options', options, ['orUntilStopped']);
    });
    const goals = new Goals(this.tms, this.lab);
    await this.runOn(
      `Reach ${location} m`,
      options.orUntilStopped ? goals.orStopped(goals.reaching(location)) : goals.reaching(location),
    );
  }

  /** The same, and done at once if the train is running in that direction and has passed the location already. */
  async runTo(location: number, options: RunOptions = {}): Promise<void> {
    vetted(this.lab, 'train.runTo', () => {
      checkNumber('the location', location);
      checkKeys('the options', options, ['direction', 'orUntilStopped']);
      checkChoice('direction', options.direction, ['up', 'down']);
    });
    const goals = new Goals(this.tms, this.lab);
    const goal = goals.arriving(location, options.direction === 'down' ? -1 : 1);
    await this.runOn(`Run to ${location} m`, options.orUntilStopped ? goals.orStopped(goal) : goal);
  }

  /** Lets the present speed or profile run until a group has been sent, and then takes the group off the track. */
  async pass(group: BaliseGroup): Promise<void> {
    vetted(this.lab, 'train.pass', () => demand(group?.extent, 'give it what track.baliseGroup returned.'));
    await this.runOn(`Run over balise group ${group.id}`, new Goals(this.tms, this.lab).crossing(group));
    group.remove();
  }

  private runOn(description: string, goal: Goal): Promise<void> {
    return this.run(description, goal, this.tms.speed !== 0);
  }

  private give(order: Order): Goals {
    this.tms.order = order;
    this.tms.profile = undefined;
    return new Goals(this.tms, this.lab);
  }

  /** A train that only runs on is no new input to the unit, so it does not end the wait for what the last one causes. */
  private async run(description: string, goal: Goal, runsOn = false): Promise<void> {
    const { ler, clock } = this.lab;
    const cue = ler.declare('TMS', runsOn ? 'time' : 'motion', description);
    ler.begin(cue);
    this.heldBack = false;
    await clock.runUntil(() => {
      this.heldBack ||= this.tms.drivetrain.restraint(this.location) !== undefined;
      const state = goal();
      if (state === true) ler.finish(cue);
      else if (state) throw ler.giveUp(cue, state.cause, state.why);
      return state === true;
    }, Infinity);
  }
}

import type { UnitLink } from '../lab';
import { Adaptor } from '../lab/adaptor';
import { checkKeys, checkNumber, checkOptionalNumber, demand } from '../lab/checks';
import { vetted, type Context } from '../lab/context';
import { Ler } from '../lab/ler';
import { changedSettings, defaultSettings, type Scenario } from '../lab/scenario';
import type { Tms } from '../lab/tms/tms';
import { kmPerHour, metresPerSecond, NEAR, round } from '../lab/units';
import type { BenchFacts, TrueTrain } from '../record';
import { overlap, type Heading, type Place, type Stretch } from '../site';
import { Course } from './course';
import { note, stimulus, type World } from './world';

/** A driver on sight looks this far, and stops this far short of what is there. Metres. */
const SIGHT = 600;
const STOPPING_GAP = 20;
/** A drive is given up when the train has stood for this long, in ms. */
const PATIENCE_MS = 60_000;

export interface Placing extends Place {
  heading: Heading;
  /** Default 100 m. */
  length?: number;
}

export interface RunOptions {
  /** The chainage at which to stop. Without it the train runs as far as it may. */
  to?: number;
  /** km/h that the driver does not exceed. */
  speed?: number;
}

/** The lab modules of one train, on the site's clock. Only a halt of theirs reaches the site's log. */
export function contextOf(world: World, name: string, link: UnitLink, bench: BenchFacts, scenario: Scenario): Context {
  const { clock } = world;
  let stimuli = 0;
  const ler = new Ler(
    {
      log: (entry) => void (entry.kind === 'halt' && world.ler.halt(entry.cause, `${name}: ${entry.reason}`)),
      stimulus: (given) => ({ ...given, id: stimuli++, step: 0 }),
      step: undefined,
    },
    () => ({ time: clock.time, location: 0 }),
  );
  const adaptor = new Adaptor(link, ler, bench, () => lab.settings);
  const lab: Context = { bench, clock, ler, adaptor, settings: changedSettings(defaultSettings(bench), scenario) };
  return lab;
}

/** A train as a body on the track. Locations are chainages in metres. */
export abstract class Vehicle {
  readonly heading: Heading;
  /** The true length of what is attached to the front end. */
  length: number;
  protected readonly course: Course;
  protected abstract readonly tms: Tms;
  /** What the driver is to do: m/s, and a distance along the course. */
  protected goal: { speed: number; stopAt?: number; way: 1 | -1 } = { speed: 0, way: 1 };
  /** The vehicles that it has left behind. */
  protected parts: TrueTrain[] = [];

  constructor(
    protected readonly world: World,
    readonly id: number,
    { track, at, heading, length = 100 }: Placing,
  ) {
    checkNumber('length', length, 1, 4095);
    demand(heading === 'up' || heading === 'down', 'heading must be "up" or "down".');
    demand(world.layout.holds({ track, at }), `${at} m is not on track ${track}.`);
    this.heading = heading;
    this.length = length;
    this.course = new Course(world, heading, track);
    demand(
      this.course.reachBack(at * this.course.sign - length),
      `its ${length} m do not fit on the track, as the points lie.`,
    );
  }

  get front(): number {
    return this.course.chainage(this.tms.location);
  }

  /** The track that the front end is on. */
  get track(): string {
    return this.course.placeAt(this.tms.location).track;
  }

  /** km/h, negative while it reverses. */
  get speed(): number {
    return round(kmPerHour(this.tms.speed), 2);
  }

  /** Tells the driver to go, as fast and as far as is allowed. No time passes. */
  run(options: RunOptions = {}): void {
    const cue = this.world.ler.declare('TMS', 'motion', this.order('run', options, 1));
    this.world.ler.finish(cue);
  }

  /** Runs, and returns when the train stands at `to`. A train that stands elsewhere for a minute blocks the run. */
  driveTo(to: number, { speed }: Pick<RunOptions, 'speed'> = {}): Promise<void> {
    return this.arrive(this.order('driveTo', { to, speed }, 1));
  }

  async stop(): Promise<void> {
    this.goal = { speed: 0, way: this.goal.way };
    await stimulus(this.world, 'motion', `Stop train ${this.id}`, () =>
      this.world.clock.runUntil(() => this.tms.speed === 0, Infinity),
    );
  }

  /** Takes the train off the track, with what it has left behind. The trackside is not told. */
  remove(): void {
    this.world.vehicles.delete(this);
  }

  /** @internal */
  truth(): TrueTrain[] {
    const { location } = this.tms;
    const body = this.body(location - this.length, location);
    return [{ ...body, speed: this.speed, ...this.operation() }, ...this.parts];
  }

  /** @internal */
  stretches(): Stretch[] {
    const { location } = this.tms;
    const { layout } = this.world;
    const own = layout.between(this.course.tracks, this.course.chainage(location - this.length), this.front);
    return this.parts.length === 0
      ? own
      : [...own, ...this.parts.flatMap(({ tracks, rear, front }) => layout.between(tracks, rear, front))];
  }

  /** @internal */
  abstract cycle(): void;

  protected operation(): Pick<TrueTrain, 'level' | 'mode'> {
    return {};
  }

  protected body(rear: number, front: number): TrueTrain {
    const { course, id: train, heading } = this;
    const ends = { front: round(course.chainage(front), 2), rear: round(course.chainage(rear), 2) };
    return { train, heading, tracks: course.between(rear, front), ...ends, speed: 0 };
  }

  /** Puts it on the track, where it must stand clear of all others. */
  protected enter(): void {
    const own = this.stretches();
    const other = [...this.world.vehicles].find((it) => it.stretches().some((a) => own.some((b) => overlap(a, b))));
    if (other) throw this.world.ler.halt('error', `Train ${this.id} cannot be placed: train ${other.id} is there.`);
    this.world.vehicles.add(this);
  }

  /** Follows the points after a move. Gives the track that the front end has entered, if it has. */
  protected followCourse(): string | undefined {
    const { entered, incident } = this.course.advance(this.tms.location) ?? {};
    if (incident) note(this.world, 'TMS', { type: 'incident', train: this.id, text: incident });
    return entered;
  }

  /** Where a driver on sight stops: before other vehicles, and before the end of the track. */
  protected sightLimit(): number {
    const { location } = this.tms;
    const { sign } = this.course;
    const { tracks, end } = this.course.ahead(location, location + SIGHT);
    let limit = end + STOPPING_GAP - 1;
    for (const other of this.world.vehicles) {
      for (const { track, from, to } of other === this ? [] : other.stretches())
        if (tracks.includes(track) && Math.max(from * sign, to * sign) > location)
          limit = Math.min(limit, from * sign, to * sign);
    }
    return limit - STOPPING_GAP;
  }

  /** Gives the order, and its description. */
  protected order(call: string, options: RunOptions, way: 1 | -1): string {
    const { to, speed } = options;
    const stopAt = to === undefined ? undefined : to * this.course.sign;
    vetted(this.world, `train.${call}`, () => {
      checkKeys('a run', options, ['to', 'speed']);
      checkOptionalNumber('to', to);
      checkOptionalNumber('speed', speed, 1, 600);
      demand(this.world.vehicles.has(this), `train ${this.id} is not on the track.`);
      const ahead = stopAt === undefined || (stopAt - this.tms.location) * way >= -NEAR;
      demand(ahead, `${to} m lies the other way for train ${this.id}, which is at ${round(this.front, 1)} m.`);
    });
    this.goal = { speed: metresPerSecond(speed ?? 600), stopAt, way };
    this.tms.order = { speed: 0, way, hauled: false };
    return `${way > 0 ? 'Run' : 'Reverse'} train ${this.id}${to === undefined ? '' : ` to ${round(to, 1)} m`}`;
  }

  protected async arrive(description: string): Promise<void> {
    const { tms, world, goal } = this;
    let movedAt = world.clock.time;
    const there = (): boolean => tms.speed === 0 && (goal.stopAt! - tms.location) * goal.way <= NEAR;
    await stimulus(world, 'motion', description, async () => {
      await world.clock.runUntil(() => {
        if (tms.speed !== 0) movedAt = world.clock.time;
        return there() || world.clock.time - movedAt > PATIENCE_MS;
      }, Infinity);
      if (there()) return;
      const state = Object.values(this.operation()).join(' ');
      throw world.ler.halt(
        'blocked',
        `"${description}" could not be applied: it stands at ${round(this.front, 1)} m${state && `, in ${state}`}.`,
      );
    });
  }
}

import { Track } from '../lab/bts/track';
import { checkChoice, checkKeys, checkNumber, defined, demand } from '../lab/checks';
import { vetted, type Context } from '../lab/context';
import { Driver } from '../lab/dis/driver';
import { changedMonitor, Consist } from '../lab/integrity/consist';
import { DEFAULT_MONITOR, type MonitorSettings } from '../lab/integrity/tim';
import { Control } from '../lab/lsc/control';
import { Modules } from '../lab/modules';
import { TrainInterface } from '../lab/tis/train-interface';
import type { Tms } from '../lab/tms/tms';
import { Train } from '../lab/tms/train';
import type { Level, Mode } from '../language';
import { prepareMission } from '../presequence/start-of-mission';
import type { TrueTrain, UnitFacts } from '../record';
import { overlap } from '../site';
import { groupBehind, groupOptions, layGroup } from './balises';
import { Cab } from './cab';
import { TrainRadio } from './train-radio';
import { contextOf, Vehicle, type Placing, type RunOptions } from './vehicle';
import { stimulus, type World } from './world';

export interface TrainOptions extends Placing {
  /** NID_ENGINE. The default is the next free number from 1. */
  id?: number;
  /** With `valid`, the default in levels 2 and 3, the train has passed the last group behind it on its track. */
  position?: 'valid' | 'unknown';
  /** The integrity monitor. */
  monitor?: Partial<MonitorSettings>;
  /** TSTENV-OBU-5: each side of the confidence interval grows by `fixed + proportional * s`, s metres after a group. */
  confidence?: UnitFacts['odometerAccuracy'];
  /** The share by which the odometer truly overstates distance. */
  odometryError?: number;
  /** With false, the driver stops short of pressing Start. */
  start?: boolean;
}

const OPTIONS = [
  'track',
  'at',
  'heading',
  'length',
  'id',
  'position',
  'monitor',
  'confidence',
  'odometryError',
  'start',
];
/** How a train is brought to its place before it is on the site: km/h and m/s2. */
const DELIVERY = { speed: 150, acceleration: 10, deceleration: 10 };
const SUPERVISED: readonly (Mode | undefined)[] = ['FS', 'SB'];
const SHORT_OF_BORDER = 30;

/** A train with the simulated on-board, the lab modules that it needs, and a driver (D4.1 7.1). */
export class EtcsTrain extends Vehicle {
  /** @internal */
  readonly radio: TrainRadio;
  protected readonly tms: Tms;
  private readonly lab: Context;
  private readonly modules: Modules;
  private readonly cab: Cab;
  private readonly driver: Driver;
  private readonly tiu: TrainInterface;
  private readonly balises: Track;
  private readonly consist: Consist;
  private sight = Infinity;
  private running = false;

  constructor(
    world: World,
    id: number,
    private readonly options: TrainOptions,
  ) {
    super(world, id, options);
    checkKeys('a train', options, OPTIONS);
    checkChoice('position', options.position, ['valid', 'unknown']);
    const { confidence = world.onboardBench.unit.odometerAccuracy, odometryError } = options;
    checkNumber('confidence.fixed', confidence.fixed, 0);
    checkNumber('confidence.proportional', confidence.proportional, 0, 0.5);
    const unit = { ...world.onboardBench.unit, engineId: id, odometerAccuracy: confidence };
    const nationalSystems = [...new Set(world.layout.site.levelBorders.flatMap(({ ntc }) => ntc ?? []))];
    const scenario = {
      train: { length: this.length, nationalSystems },
      trainDataFrom: 'external',
      ...defined({ odometryError }),
    } as const;
    this.radio = new TrainRadio(world, id, world.onboard(unit));
    const lab = (this.lab = contextOf(
      world,
      `Train ${id}`,
      this.radio.link,
      { ...world.onboardBench, unit },
      scenario,
    ));
    const modules = (this.modules = new Modules(lab, world.seed + id));
    modules.tim.monitor = changedMonitor(DEFAULT_MONITOR, options.monitor ?? {});
    this.tms = modules.tms;
    this.cab = new Cab(modules.dis);
    this.driver = new Driver(lab, modules.dis, modules.agenda);
    this.tiu = new TrainInterface(lab, modules.tis, modules.agenda, modules.rms.receptions);
    this.balises = new Track(lab, modules.bts);
    this.consist = new Consist(lab, modules);
    demand(
      !this.needsGroup || groupBehind(world.layout.site.baliseGroups, options),
      `no balise group lies behind it on track ${options.track}. Give position: 'unknown', and locate it with traffic.locate.`,
    );
  }

  /** As the DMI shows it. */
  get level(): Level | undefined {
    return this.cab.level;
  }

  get mode(): Mode | undefined {
    return this.cab.mode;
  }

  /** The driver presses Start, as after a trip. */
  start(): Promise<void> {
    return this.act('driver', 'presses Start', () => this.driver.select('Start'));
  }

  /** The driver confirms integrity at a stand, which is reported once (Q_LENGTH 2). */
  confirmIntegrity(): Promise<void> {
    return this.act('driver', 'confirms integrity', () => this.driver.select('Train integrity'));
  }

  requestShunting(): Promise<void> {
    return this.act('driver', 'asks to shunt', () => this.driver.select('Shunting'));
  }

  endMission(): Promise<void> {
    return this.act('desk', 'closes the desk', () => this.tiu.set({ cab: 'none' }));
  }

  /** TSTENV-OBU-2 and -3: the fault gives Q_LENGTH, and the delay lengthens L_TRAININT. */
  setMonitor(changes: Partial<MonitorSettings>): Promise<void> {
    const description = `Set the monitor of train ${this.id}: ${JSON.stringify(changes)}`;
    return stimulus(this.world, 'tiu', description, () => this.consist.set(changes));
  }

  /** TSTENV-OBU-3: new train data with this L_TRAIN, whatever the true length. */
  reportLength(length: number): Promise<void> {
    const control = new Control(this.lab, this.modules);
    return stimulus(this.world, 'train-data', `Train ${this.id} reports a length of ${length} m`, () =>
      control.sendTrainData({ length }),
    );
  }

  /** The train breaks behind its first `keep` metres. The rest stops where it is. */
  split({ keep }: { keep: number }): Promise<void> {
    return this.shorten(`Train ${this.id} breaks after ${keep} m`, keep, () => this.consist.split({ keep }));
  }

  /** Makes the first `keep` metres, by default all that is attached, a train with new train data. */
  uncouple({ keep = this.length }: { keep?: number } = {}): Promise<void> {
    return this.shorten(`Shorten train ${this.id} to ${keep} m`, keep, () => this.consist.uncouple({ keep }));
  }

  /** Couples `add` metres to the rear: the vehicles that it has left there, or new ones. */
  join({ add }: { add: number }): Promise<void> {
    return stimulus(this.world, 'train-data', `Couple ${add} m to train ${this.id}`, async () => {
      await this.consist.join({ add });
      this.length += add;
      const { location } = this.tms;
      vetted(this.world, 'train.join', () =>
        demand(this.course.reachBack(location - this.length), 'the train does not fit on the track.'),
      );
      const [body] = this.truth() as [TrueTrain];
      const stretchesOf = ({ tracks, rear, front }: TrueTrain): ReturnType<Vehicle['stretches']> =>
        this.world.layout.between(tracks, rear, front);
      this.parts = this.parts.filter(
        (part) => !stretchesOf(part).some((a) => stretchesOf(body).some((b) => overlap(a, b, 1))),
      );
    });
  }

  /** TSTENV-OBU-4: for so many seconds, its messages do not reach the trackside. The connection stays up. */
  suppress(seconds: number, messages?: readonly number[]): void {
    vetted(this.world, 'train.suppress', () => checkNumber('the time', seconds, 0));
    this.radio.suppression = { until: this.world.clock.time + seconds * 1000, messages };
    const what = messages ? `messages ${messages.join(', ')}` : 'the messages';
    this.world.ler.finish(
      this.world.ler.declare('RMS', 'radio', `Suppress ${what} of train ${this.id} for ${seconds} s`),
    );
  }

  /** TSTENV-TTD-1: its position reports, and all else that it sends, take so many seconds to reach the trackside. */
  delayReports(seconds: number): void {
    vetted(this.world, 'train.delayReports', () => checkNumber('the time', seconds, 0));
    this.radio.delayMs = Math.round(seconds * 1000);
    this.world.ler.finish(
      this.world.ler.declare('RMS', 'radio', `Delay the reports of train ${this.id} by ${seconds} s`),
    );
  }

  /** From a stand in a reversing area: enters Reversing, and returns when the train stands at `to`. */
  reverseTo(to: number, { speed }: Pick<RunOptions, 'speed'> = {}): Promise<void> {
    const description = this.order('reverseTo', { to, speed }, -1);
    this.modules.tis.driveTowards(-1);
    return this.arrive(description);
  }

  /** @internal Brings the train to its place, puts it on the site, and goes through the start of mission. */
  async prepare(): Promise<void> {
    const { world, lab, modules, options, driver, tiu } = this;
    const { site } = world.layout;
    await this.deliver();
    this.enter();
    for (const track of this.course.tracks) this.layGroups(track);

    const outside = world.regions.outsideAt(options);
    const { number, phone } = world.regions.rbcAt(options);
    const { radio } = this;
    const rbc = {
      id: (site.country << 14) | number,
      phone,
      get session() {
        return radio.hasSession;
      },
    };
    const halt = (cause: Parameters<typeof lab.ler.halt>[0], reason: string): ReturnType<typeof lab.ler.halt> =>
      lab.ler.halt(cause, reason);
    const runUntil = world.clock.runUntil.bind(world.clock);
    await prepareMission(
      { driver, tiu, rbc, runUntil, halt, train: new Train(lab, modules.tms) },
      outside?.outside ?? 'L3',
      outside?.ntc ?? 0,
    );
    if (options.start !== false) await driver.select('Start');
    this.cab.busy = false;
  }

  /** @internal */
  cycle(): void {
    if (!this.running) return;
    const { world } = this;
    const onSite = world.vehicles.has(this);
    if (onSite) this.steer();
    void this.modules.cycle();
    this.cab.cycle(world.clock.time);
    if (!onSite) return;
    const entered = this.followCourse();
    if (entered) this.layGroups(entered);
    this.radio.cycle(this.inRadioHole());
  }

  override remove(): void {
    super.remove();
    this.running = false;
    this.radio.cycle(true);
  }

  protected override operation(): Pick<TrueTrain, 'level' | 'mode'> {
    const { level, mode } = this.cab;
    return { ...(level && { level }), ...(mode && { mode }) };
  }

  private get needsGroup(): boolean {
    const level = this.world.regions.outsideAt(this.options)?.outside ?? 'L3';
    return (this.options.position ?? (level === 'L3' || level === 'L2' ? 'valid' : 'unknown')) === 'valid';
  }

  /** A position is gained as it would be in service: the unit sleeps, and is hauled over a group. */
  private async deliver(): Promise<void> {
    const { world, lab, modules, options, tiu, course } = this;
    const group = this.needsGroup ? groupBehind(world.layout.site.baliseGroups, options) : undefined;
    const control = new Control(lab, modules);
    const at = options.at * course.sign;
    modules.tms.location = modules.tms.previousLocation = group ? group.at * course.sign - 10 : at;
    await modules.start();
    this.running = true;
    await control.powerOn();
    if (!group) return;
    const laid = this.balises.baliseGroup(groupOptions(world, group, this.heading));
    const { acceleration, deceleration } = lab.settings.train;
    const { speed, ...brisk } = DELIVERY;
    control.configure({ holdProfile: true, train: brisk });
    await tiu.set({ sleeping: true });
    await new Train(lab, modules.tms).stop({ at, speed, by: 'outside' });
    await tiu.set({ sleeping: false });
    control.configure({ holdProfile: false, train: { acceleration, deceleration } });
    laid.remove();
  }

  private layGroups(track: string): void {
    for (const group of this.world.layout.site.baliseGroups)
      if (group.track === track) layGroup(this.world, this.balises, group, this.heading);
  }

  private steer(): void {
    const { cab, goal, tms } = this;
    const mayMove = goal.way > 0 ? cab.mode !== 'RV' : cab.mode === 'RV';
    tms.order.speed = mayMove ? Math.min(goal.speed, cab.speed) : 0;
    if (tms.order.speed === 0) return;
    const onSight = goal.way > 0 && !(SUPERVISED.includes(cab.mode) && cab.level === 'L3');
    if (!onSight) this.sight = Infinity;
    else if (this.sight === Infinity || this.world.clock.time % 500 === 0)
      this.sight = Math.min(this.sightLimit(), this.borderLimit());
    tms.order.stopAt = this.sight < (goal.stopAt ?? Infinity) ? this.sight : goal.stopAt;
  }

  /** A driver does not enter level 3 unless it has been announced. */
  private borderLimit(): number {
    if (this.cab.level === 'L3' || this.cab.level3Announced) return Infinity;
    const { location } = this.tms;
    const { sign } = this.course;
    const { tracks } = this.course.ahead(location, location + 1000);
    const entries = this.world.layout.site.levelBorders.filter(
      ({ track, at, level3 }) => tracks.includes(track) && at * sign > location && (level3 === 'above') === sign > 0,
    );
    return Math.min(...entries.map(({ at }) => at * sign - SHORT_OF_BORDER));
  }

  private inRadioHole(): boolean {
    const { layout, activeHoles } = this.world;
    const { front } = this;
    return layout.site.radioHoles.some(
      ({ id, kind, track, from, to }) =>
        front >= from && front <= to && track === this.track && (kind === 'static' || activeHoles.has(id)),
    );
  }

  private shorten(description: string, keep: number, change: () => Promise<void>): Promise<void> {
    return stimulus(this.world, 'tiu', description, async () => {
      await change();
      const { location } = this.tms;
      const part = Math.max(0, ...this.parts.map((it) => it.part!)) + 1;
      if (keep < this.length)
        this.parts = [...this.parts, { ...this.body(location - this.length, location - keep), part }];
      this.length = keep;
    });
  }

  private act(kind: 'driver' | 'desk', what: string, act: () => Promise<void>): Promise<void> {
    return stimulus(this.world, kind, `The driver of train ${this.id} ${what}`, async () => {
      this.cab.busy = true;
      await act().finally(() => (this.cab.busy = false));
    });
  }
}

import { checkNumber, demand } from '../lab/checks';
import { vetted } from '../lab/context';
import type { MonitorSettings } from '../lab/integrity/tim';
import type { Tms } from '../lab/tms/tms';
import type { Level, Mode } from '../language';
import type { TrueTrain } from '../record';
import { overlap } from '../site';
import { Cab } from './cab';
import { Equipment, type TrainOptions } from './equipment';
import type { TrainRadio } from './train-radio';
import { Vehicle, type RunOptions } from './vehicle';
import { stimulus, type World } from './world';

const SUPERVISED: readonly (Mode | undefined)[] = ['FS', 'SB'];
const SHORT_OF_BORDER = 30;

/** A train with the simulated on-board, the lab modules that it needs, and a driver (D4.1 7.1). */
export class EtcsTrain extends Vehicle {
  /** @internal */
  readonly radio: TrainRadio;
  protected readonly tms: Tms;
  private readonly equipment: Equipment;
  private readonly cab: Cab;
  private sight = Infinity;

  constructor(world: World, id: number, options: TrainOptions) {
    super(world, id, options);
    this.equipment = new Equipment(world, id, { ...options, length: this.length });
    this.radio = this.equipment.radio;
    this.tms = this.equipment.modules.tms;
    this.cab = new Cab(this.equipment.modules.dis);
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
    return this.act('driver', 'presses Start', () => this.equipment.driver.select('Start'));
  }

  /** The driver confirms integrity at a stand, which is reported once (Q_LENGTH 2). */
  confirmIntegrity(): Promise<void> {
    return this.act('driver', 'confirms integrity', () => this.equipment.driver.select('Train integrity'));
  }

  requestShunting(): Promise<void> {
    return this.act('driver', 'asks to shunt', () => this.equipment.driver.select('Shunting'));
  }

  endMission(): Promise<void> {
    return this.act('desk', 'closes the desk', () => this.equipment.tiu.set({ cab: 'none' }));
  }

  /** TSTENV-OBU-2 and -3: the fault gives Q_LENGTH, and the delay lengthens L_TRAININT. */
  setMonitor(changes: Partial<MonitorSettings>): Promise<void> {
    const description = `Set the monitor of train ${this.id}: ${JSON.stringify(changes)}`;
    return stimulus(this.world, 'tiu', description, () => this.equipment.consist.set(changes));
  }

  /** TSTENV-OBU-3: new train data with this L_TRAIN, whatever the true length. */
  reportLength(length: number): Promise<void> {
    const { control } = this.equipment;
    return stimulus(this.world, 'train-data', `Train ${this.id} reports a length of ${length} m`, () =>
      control.sendTrainData({ length }),
    );
  }

  /** The train breaks behind its first `keep` metres. The rest stops where it is. */
  split({ keep }: { keep: number }): Promise<void> {
    return this.shorten(`Train ${this.id} breaks after ${keep} m`, keep, () => this.equipment.consist.split({ keep }));
  }

  /** Makes the first `keep` metres, by default all that is attached, a train with new train data. */
  uncouple({ keep = this.length }: { keep?: number } = {}): Promise<void> {
    return this.shorten(`Shorten train ${this.id} to ${keep} m`, keep, () => this.equipment.consist.uncouple({ keep }));
  }

  /** Couples `add` metres to the rear: the vehicles that it has left there, or new ones. */
  join({ add }: { add: number }): Promise<void> {
    return stimulus(this.world, 'train-data', `Couple ${add} m to train ${this.id}`, async () => {
      await this.equipment.consist.join({ add });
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
    this.equipment.modules.tis.driveTowards(-1);
    return this.arrive(description);
  }

  /** @internal Brings the train to its place, puts it on the site, and goes through the start of mission. */
  async prepare(): Promise<void> {
    await this.equipment.deliver();
    this.enter();
    for (const track of this.course.tracks) this.equipment.layGroups(track);
    await this.equipment.startMission();
    this.cab.busy = false;
  }

  /** @internal */
  cycle(): void {
    if (!this.equipment.running) return;
    const { world } = this;
    const onSite = world.vehicles.has(this);
    if (onSite) this.steer();
    void this.equipment.modules.cycle();
    this.cab.cycle(world.clock.time);
    if (!onSite) return;
    const entered = this.followCourse();
    if (entered) this.equipment.layGroups(entered);
    this.radio.cycle(this.inRadioHole());
  }

  override remove(): void {
    super.remove();
    this.equipment.running = false;
    this.radio.cycle(true);
  }

  protected override operation(): Pick<TrueTrain, 'level' | 'mode'> {
    const { level, mode } = this.cab;
    return { ...(level && { level }), ...(mode && { mode }) };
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

import { Track } from '../lab/bts/track';
import { checkChoice, checkKeys, checkNumber, defined, demand } from '../lab/checks';
import type { Context } from '../lab/context';
import { Driver } from '../lab/dis/driver';
import { changedMonitor, Consist } from '../lab/integrity/consist';
import { DEFAULT_MONITOR, type MonitorSettings } from '../lab/integrity/tim';
import { Control } from '../lab/lsc/control';
import { Modules } from '../lab/modules';
import { TrainInterface } from '../lab/tis/train-interface';
import { Train } from '../lab/tms/train';
import { prepareMission } from '../presequence/start-of-mission';
import type { UnitFacts } from '../record';
import { signOf, type SiteBaliseGroup } from '../site';
import { groupBehind, groupOptions, layGroup } from './balises';
import { TrainRadio } from './train-radio';
import { contextOf, type Placing } from './vehicle';
import type { World } from './world';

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

/** One train's on-board with the lab modules around it, and their way to a start of mission. */
export class Equipment {
  readonly radio: TrainRadio;
  readonly modules: Modules;
  readonly control: Control;
  readonly driver: Driver;
  readonly tiu: TrainInterface;
  readonly consist: Consist;
  /** Whether the modules take part in the cycle. */
  running = false;
  private readonly lab: Context;
  private readonly balises: Track;
  /** The group from which it has its position, if it is to have one. */
  private readonly group: SiteBaliseGroup | undefined;

  constructor(
    private readonly world: World,
    id: number,
    private readonly options: TrainOptions & { length: number },
  ) {
    const { onboardBench, layout, regions } = world;
    const { confidence = onboardBench.unit.odometerAccuracy, odometryError, length } = options;
    checkKeys('a train', options, OPTIONS);
    checkChoice('position', options.position, ['valid', 'unknown']);
    checkNumber('confidence.fixed', confidence.fixed, 0);
    checkNumber('confidence.proportional', confidence.proportional, 0, 0.5);
    const level = regions.outsideAt(options)?.outside ?? 'L3';
    const placed = (options.position ?? (level === 'L3' || level === 'L2' ? 'valid' : 'unknown')) === 'valid';
    this.group = placed ? groupBehind(layout.site.baliseGroups, options) : undefined;
    demand(
      this.group || !placed,
      `no balise group lies behind it on track ${options.track}. Give position: 'unknown', and locate it with traffic.locate.`,
    );

    const unit = { ...onboardBench.unit, engineId: id, odometerAccuracy: confidence };
    const nationalSystems = [...new Set(layout.site.levelBorders.flatMap(({ ntc }) => ntc ?? []))];
    const scenario = {
      train: { length, nationalSystems },
      trainDataFrom: 'external',
      ...defined({ odometryError }),
    } as const;
    this.radio = new TrainRadio(world, id, world.onboard(unit));
    const lab = (this.lab = contextOf(world, `Train ${id}`, this.radio.link, { ...onboardBench, unit }, scenario));
    const modules = (this.modules = new Modules(lab, world.seed + id));
    modules.tim.monitor = changedMonitor(DEFAULT_MONITOR, options.monitor ?? {});
    this.control = new Control(lab, modules);
    this.driver = new Driver(lab, modules.dis, modules.agenda);
    this.tiu = new TrainInterface(lab, modules.tis, modules.agenda, modules.rms.receptions);
    this.balises = new Track(lab, modules.bts);
    this.consist = new Consist(lab, modules);
  }

  /** Powers the unit up. A position is gained as it would be in service: the unit sleeps, and is hauled over a group. */
  async deliver(): Promise<void> {
    const { world, lab, modules, options, control, tiu, group } = this;
    const sign = signOf(options.heading);
    const at = options.at * sign;
    modules.tms.location = modules.tms.previousLocation = group ? group.at * sign - 10 : at;
    await modules.start();
    this.running = true;
    await control.powerOn();
    if (!group) return;
    const laid = this.balises.baliseGroup(groupOptions(world, group, options.heading));
    const { acceleration, deceleration } = lab.settings.train;
    const { speed, ...brisk } = DELIVERY;
    control.configure({ holdProfile: true, train: brisk });
    await tiu.set({ sleeping: true });
    await new Train(lab, modules.tms).stop({ at, speed, by: 'outside' });
    await tiu.set({ sleeping: false });
    control.configure({ holdProfile: false, train: { acceleration, deceleration } });
    laid.remove();
  }

  /** In the level of its place, and with the RBC of that place. */
  async startMission(): Promise<void> {
    const { world, lab, options, driver, tiu, radio } = this;
    const outside = world.regions.outsideAt(options);
    const { number, phone } = world.regions.rbcAt(options);
    const rbc = {
      id: (world.layout.site.country << 14) | number,
      phone,
      get session() {
        return radio.hasSession;
      },
    };
    const waits = { runUntil: world.clock.runUntil.bind(world.clock), halt: lab.ler.halt.bind(lab.ler) };
    const cab = { driver, tiu, rbc, train: new Train(lab, this.modules.tms), ...waits };
    await prepareMission(cab, outside?.outside ?? 'L3', outside?.ntc ?? 0);
    if (options.start !== false) await driver.select('Start');
  }

  layGroups(track: string): void {
    for (const group of this.world.layout.site.baliseGroups)
      if (group.track === track) layGroup(this.world, this.balises, group, this.options.heading);
  }
}

import { checkChoice, checkKeys, checkNumber, defined, demand } from '../checks';
import { vetted, type Context } from '../context';
import type { Modules } from '../modules';
import { changedSettings } from '../scenario';
import { DEFAULT_MONITOR, MONITOR_FAULTS, type MonitorSettings } from './tim';

const LONGEST_TRAIN = 4095;

/** The train as vehicles that can part and be coupled, and its integrity monitor. Metres and seconds. */
export class Consist {
  constructor(
    private readonly lab: Context,
    private readonly modules: Modules,
  ) {}

  /** Fits a monitor before the first awaited action. The train data then come from the train. */
  fit(settings: Partial<MonitorSettings> = {}): void {
    const { lab } = this;
    vetted(lab, 'integrity.fit', () => {
      demand(!lab.clock.started, 'the simulation has started. Fit the monitor before the first awaited action.');
      this.modules.tim.monitor = changedMonitor(DEFAULT_MONITOR, settings);
    });
    lab.settings = changedSettings(lab.settings, { trainDataFrom: 'external' });
  }

  /** Changes the monitor's delay, period or fault, or turns the override switch. */
  async set(changes: Partial<MonitorSettings>): Promise<void> {
    const { tim } = this.modules;
    const monitor = vetted(this.lab, 'integrity.set', () => {
      demand(tim.monitor, 'the train has no monitor. Call integrity.fit() first.');
      return changedMonitor(tim.monitor, changes);
    });
    const words = Object.entries(defined(changes)).map(([name, value]) => `${name} to ${value}`);
    await this.perform(`Set the integrity monitor's ${words.join(', ')}`, () => void (tim.monitor = monitor));
  }

  /** The train breaks behind its first `keep` metres. The rest stops where it is, and still belongs to the train. */
  async split({ keep }: { keep: number }): Promise<void> {
    vetted(this.lab, 'integrity.split', () => checkNumber('keep', keep, 1, this.attached - 1));
    await this.perform(`The train breaks after ${keep} m`, () => this.modules.tim.split(keep));
  }

  /** Makes the first `keep` metres, by default all that is still attached, a train of their own, with new train data. */
  async uncouple({ keep = this.attached }: { keep?: number } = {}): Promise<void> {
    vetted(this.lab, 'integrity.uncouple', () =>
      checkNumber('keep', keep, 1, Math.min(this.attached, this.lab.settings.train.length - 1)),
    );
    await this.perform(`Shorten the train to ${keep} m`, () => this.makeUp(keep));
  }

  /** Couples `add` metres to the rear of a train that stands, with new train data. */
  async join({ add }: { add: number }): Promise<void> {
    vetted(this.lab, 'integrity.join', () => {
      checkNumber('add', add, 1, LONGEST_TRAIN - this.attached);
      demand(this.modules.tms.speed === 0, 'the train moves. Stop it first.');
    });
    await this.perform(`Couple ${add} m to the train`, () => this.makeUp(this.attached + add));
  }

  /** Logs the true length from now on, as the check of the safe rear end needs. */
  logLength(): void {
    this.modules.tim.logged = true;
  }

  private get attached(): number {
    return this.modules.tim.broken?.kept ?? this.lab.settings.train.length;
  }

  private makeUp(length: number): void {
    this.lab.settings = changedSettings(this.lab.settings, { train: { length } });
    this.modules.tim.makeWhole();
    this.modules.tds.deliver();
  }

  private perform(description: string, change: () => void): Promise<void> {
    const apply = (): void => {
      change();
      this.modules.tim.cycle();
    };
    return this.modules.agenda.perform({ module: 'TIS', kind: 'tiu', description, apply });
  }
}

export function changedMonitor(monitor: MonitorSettings, changes: Partial<MonitorSettings>): MonitorSettings {
  checkKeys('a monitor', changes, Object.keys(DEFAULT_MONITOR));
  const changed = { ...monitor, ...defined(changes) };
  checkNumber('delay', changed.delay, 0, 100);
  checkNumber('period', changed.period, 0.1, 100);
  checkChoice('fault', changed.fault, MONITOR_FAULTS);
  checkChoice('override', changed.override, [true, false]);
  checkChoice('timeStamps', changed.timeStamps, [true, false]);
  return changed;
}

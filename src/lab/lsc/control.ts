import { encodeTestMessage } from '../../language';
import type { StimulusKind } from '../../record/record';
import { checkNumber, demand } from '../checks';
import { vetted, type Context } from '../context';
import type { Armed } from '../ler';
import type { Modules } from '../modules';
import { changedSettings, type Scenario, type Settings } from '../scenario';
import { trainDataMessage } from '../tds';
import type { TrainParameters } from '../train-parameters';
import { initialFacts } from './carriage';

/** The run as a whole: its scenario, the unit's power, and time. */
export class Control {
  constructor(
    private readonly context: Context,
    private readonly modules: Modules,
  ) {}

  /** Lab time in seconds. */
  get time(): number {
    return this.context.clock.time / 1000;
  }

  /** The scenario, with every default filled in. */
  get scenario(): Readonly<Settings> {
    return this.context.settings;
  }

  /**
   * Merges into the scenario, with effect at once. The source of the train data, the train's interfaces and which special
   * brakes it has can change only before the simulation starts, which is at the first awaited action.
   */
  configure(scenario: Scenario): void {
    this.context.settings = vetted(this.context, 'lab.configure', () => this.changed(scenario));
  }

  powerOn(): Promise<void> {
    const { cms, lsc } = this.modules;
    return this.command('power', 'Power the unit up', () => {
      cms.report();
      lsc.power(true);
    });
  }

  powerOff(): Promise<void> {
    const { lsc, rms } = this.modules;
    return this.command('power', 'Power the unit down', () => {
      lsc.power(false);
      rms.powerOff();
    });
  }

  /** Asks the test adaptor for a system failure (SIM-3). With false, takes the request back. */
  failSystem(failed = true): Promise<void> {
    const description = failed ? 'Cause a system failure' : 'End the system failure';
    return this.command('tiu', description, () => this.modules.lsc.failSystem(failed));
  }

  /** Isolates the unit (SIM-5). With false, ends the isolation. */
  isolate(isolated = true): Promise<void> {
    const description = isolated ? 'Isolate the unit' : 'End the isolation';
    return this.command('tiu', description, () => this.modules.lsc.isolate(isolated));
  }

  /** Lets time pass. */
  async wait(seconds: number): Promise<void> {
    const { ler, clock } = this.context;
    vetted(this.context, 'lab.wait', () => checkNumber('the time', seconds, 0));
    const cue = ler.declare('LSC', 'time', `Wait ${seconds} s`);
    ler.begin(cue);
    await clock.runUntil(() => false, Math.round(seconds * 1000));
    ler.finish(cue);
  }

  /** Lets time pass until a balise group or an armed input is applied. It is an error if its trigger is out of reach. */
  async until(armed: Armed): Promise<void> {
    vetted(this.context, 'lab.until', () =>
      demand(Number.isInteger(armed?.stimulus), 'give it what track.baliseGroup, rbc.arm or tiu.arm returned.'),
    );
    await this.modules.agenda.until(armed);
  }

  /** Delivers the train data from the external source (TDA-2), after changing the train if changes are given. */
  async sendTrainData(changes: Partial<TrainParameters> = {}): Promise<void> {
    this.context.settings = vetted(this.context, 'lab.sendTrainData', () => this.changed({ train: changes }));
    const apply = (): void => this.modules.tds.deliver();
    await this.modules.agenda.perform({ module: 'TDS', kind: 'train-data', description: 'Deliver train data', apply });
  }

  private changed(scenario: Scenario): Settings {
    const { settings, clock } = this.context;
    const changed = changedSettings(settings, scenario);
    encodeTestMessage(trainDataMessage(changed.train));
    const before = initialFacts(settings);
    for (const [name, value] of Object.entries(initialFacts(changed))) {
      demand(!clock.started || value === before[name], `${name} can change only before the first awaited action.`);
    }
    return changed;
  }

  private async command(kind: StimulusKind, description: string, apply: () => void): Promise<void> {
    await this.modules.agenda.perform({ module: 'LSC', kind, description, apply });
  }
}

import type { Agenda, Input } from '../agenda';
import { defined } from '../checks';
import { vetted, type Context } from '../context';
import type { Armed } from '../ler';
import type { Receptions } from '../rms/receptions';
import { checkTrigger, type Trigger } from '../trigger';
import { checkChange, type TiuChange, type TiuInputs } from './inputs';
import type { Tis } from './tis';

/** The train's inputs to the unit. At first no cab is open, the controller is in neutral and the train is integer. */
export class TrainInterface {
  constructor(
    private readonly lab: Context,
    private readonly tis: Tis,
    private readonly agenda: Agenda,
    private readonly receptions: Receptions,
  ) {}

  get inputs(): Readonly<TiuInputs> {
    return this.tis.inputs;
  }

  /** Changes inputs, at once or at a trigger, and returns when the unit has been told. */
  async set(change: TiuChange, trigger: Trigger = {}): Promise<void> {
    await this.agenda.perform(this.input('tiu.set', change, trigger));
  }

  /** Changes inputs at a trigger, while the test goes on. */
  arm(change: TiuChange, trigger: Trigger): Armed {
    return this.agenda.arm(this.input('tiu.arm', change, trigger));
  }

  private input(call: string, change: TiuChange, trigger: Trigger): Input {
    const given = defined(change);
    vetted(this.lab, call, () => {
      checkChange(given);
      checkTrigger(trigger);
    });
    const settings = Object.entries(given).map(([name, value]) => `${name} to ${value}`);
    return {
      module: 'TIS',
      kind: given.cab ? 'desk' : 'tiu',
      description: `Set ${settings.join(', ')}`,
      trigger,
      receptions: this.receptions,
      apply: () => this.tis.set(given),
    };
  }
}

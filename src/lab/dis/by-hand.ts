import type { DmiInput } from '../../language';
import type { LogEvent } from '../../record/log';
import type { Context } from '../context';
import type { Modules } from '../modules';

/** What a person does and sees at the DMI, beside the sequence. */
export class ByHand {
  constructor(
    private readonly lab: Context,
    private readonly modules: Modules,
  ) {}

  /** Gives an input whether the DMI offers it or not, as a finger can. */
  touch(input: DmiInput): Promise<void> {
    const { agenda, dis } = this.modules;
    const what = input.action === 'press' ? input.button : input.action === 'enter' ? input.window : '';
    return agenda.perform({
      module: 'DIS',
      kind: 'driver',
      description: `On the DMI, ${input.action} ${what}`.trim(),
      lacks: () => (dis.isBusy() ? 'the driver is busy with another act' : undefined),
      apply: () => dis.send(input),
      ended: () => !dis.isBusy(),
    });
  }

  observed(observation: Omit<LogEvent & { kind: 'observation' }, 'kind'>): void {
    this.lab.ler.log('DIS', { kind: 'observation', ...observation });
  }
}

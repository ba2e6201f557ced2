import type { DmiInput } from '../../language';
import type { LogEvent } from '../../record/log';
import type { Context } from '../context';
import type { Modules } from '../modules';
import { dataEntryMessage } from '../tds';
import type { TrainParameters } from '../train-parameters';

/** What a person does and sees that a sequence has no call for. */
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

  /** Subset-094 6.4.4.1.7 counts the type of train data entry among the independent inputs. */
  setDataEntry(dataEntry: TrainParameters['dataEntry']): Promise<void> {
    const { lab } = this;
    return this.modules.agenda.perform({
      module: 'TDS',
      kind: 'tiu',
      description: `Set dataEntry to ${dataEntry}`,
      apply() {
        lab.settings = { ...lab.settings, train: { ...lab.settings.train, dataEntry } };
        lab.adaptor.transmit('TDS', dataEntryMessage(dataEntry));
      },
    });
  }

  observed(observation: Omit<LogEvent & { kind: 'observation' }, 'kind'>): void {
    this.lab.ler.log('DIS', { kind: 'observation', ...observation });
  }
}

import { DARK_DISPLAY, type DmiDisplay, type DmiInput } from '../../language';
import type { Context } from '../context';

/** DMI Interface Simulator (Subset-094 6.4.19): records every input and output of the DMI. */
export class Dis {
  display = DARK_DISPLAY;
  /** The lab time of the last input. */
  lastInput = -1;

  constructor(private readonly lab: Context) {}

  /** The display, for the lab to go by. An operator is asked for it only while it is needed. */
  look(): DmiDisplay {
    this.lab.adaptor.desk?.person?.look();
    return this.display;
  }

  /** Whether a browser or a person is still giving the last input. If that could not be done, the run is blocked. */
  isBusy(): boolean {
    const progress = this.lab.adaptor.desk?.progress() ?? 'done';
    if (typeof progress === 'string') return progress === 'busy';
    throw this.lab.ler.halt('blocked', `The driver's input could not be given: ${progress.refused}.`);
  }

  send(input: DmiInput): void {
    this.lastInput = this.lab.clock.time;
    this.lab.ler.log('DIS', { kind: 'driver', input });
    this.lab.adaptor.send({ port: 'DMI', input });
  }

  receive(changes: Partial<DmiDisplay>): void {
    this.display = { ...this.display, ...changes };
    this.lab.ler.log('DIS', { kind: 'display', changes });
  }
}

export function describeDisplay({ window, buttons, symbols, acknowledgement, statusMessages }: DmiDisplay): string {
  if (!window) return symbols.length > 0 ? `it shows only ${symbols.join(', ')}` : 'it is dark';
  return [
    `it shows the ${window} window`,
    buttons.length > 0 ? `offers ${buttons.join(', ')}` : 'offers no button',
    symbols.length > 0 && `has the symbols ${symbols.join(', ')}`,
    statusMessages.length > 0 && `says "${statusMessages.join('", "')}"`,
    acknowledgement && `asks to acknowledge ${acknowledgement}`,
  ]
    .filter(Boolean)
    .join('; ');
}

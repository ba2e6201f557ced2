import { DARK_DISPLAY, type DmiDisplay, type DmiInput } from '../../language';
import type { Context } from '../context';

/** DMI Interface Simulator (Subset-094 6.4.19): records every input and output of the DMI. */
export class Dis {
  display = DARK_DISPLAY;
  /** The lab time of the last input. */
  lastInput = -1;

  constructor(private readonly lab: Context) {}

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

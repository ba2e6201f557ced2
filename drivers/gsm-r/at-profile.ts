import type { AtCommand } from './at-syntax';

/** The settings of V.250 and 27.007 that a terminal stores, with their values after a reset. */
// prettier-ignore
const DEFAULTS: Record<string, string> = {
  E: '1', V: '1', Q: '0', X: '4', '&C': '1', '&D': '2', '&S': '0', '&K': '3',
  S0: '0', S2: '43', S3: '13', S4: '10', S5: '8', S7: '60', S10: '15', S12: '50',
  '+CMEE': '0', '+CBST': '70,0,0', '+CREG': '0', '+CGREG': '0', '+CR': '0', '+CRC': '0', '+CLIP': '0', '+COLP': '0',
  '+ICF': '3,3', '+IFC': '2,2', '+IPR': '9600', '+CFUN': '1', '+CAEMLPP': '1',
  '+CGATT': '0', '+CGDCONT': '', '+CGEQREQ': '', '+CGACT': '',
};

/** What a terminal says of itself. */
const FACTS: Record<string, string> = {
  I: 'playwright-etcs',
  '+CGMI': 'playwright-etcs',
  '+CGMM': 'simulated GSM-R terminal',
  '+CPIN': '+CPIN: READY',
  '+CSQ': '+CSQ: 31,0',
};

/** The commands that only store a value, or read one. */
export class Profile {
  private values = { ...DEFAULTS };

  constructor(private readonly replies: Record<string, string>) {}

  reset(): void {
    this.values = { ...DEFAULTS };
  }

  number(name: string): number {
    return parseInt(this.values[name] ?? '');
  }

  /** The bench file's own reply to a command, if it has one. */
  ownReply({ name }: AtCommand): string | undefined {
    return Object.entries(this.replies).find(([command]) => command.toUpperCase() === name)?.[1];
  }

  /** What the command says before OK, which may be nothing. Undefined if it is none of these. */
  run({ name, form, values }: AtCommand): string | undefined {
    const stored = this.values[name];
    if (stored === undefined) return FACTS[name];
    if (form === 'set') this.values[name] = values.join(',');
    if (form !== 'read' || stored === '') return '';
    return name.startsWith('S') ? stored.padStart(3, '0') : `${name}: ${stored}`;
  }
}

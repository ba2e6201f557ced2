import { toHex } from '../language';
import type { Context } from './context';

/** Juridical Recording Simulator (Subset-094 6.4.15). Records are logged as they come; the AET decodes them. */
export class Jrs {
  /** The lab time of the last record. */
  lastHeard = 0;

  constructor(private readonly lab: Context) {}

  receive(bytes: Uint8Array): void {
    this.lastHeard = this.lab.clock.time;
    this.lab.ler.log('JRS', { kind: 'adaptor', io: 'O', port: 'JRI', hex: toHex(bytes) });
  }
}

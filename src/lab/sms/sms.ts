import { ALL_STMS, decodeStm, type StmSignal } from '../../language';
import type { Context } from '../context';
import { logStm } from './connections';
import { SimulatedStm } from './simulated-stm';

/** STM Messages Simulator (Subset-094 6.4.12). Its STMs get their power together with the unit. */
export class Sms {
  private readonly stms = new Map<number, SimulatedStm>();

  constructor(
    private readonly lab: Context,
    private readonly unit: { readonly powered: boolean },
  ) {}

  /** An STM exists once a test has asked for it. */
  stm(id: number): SimulatedStm {
    if (!this.stms.has(id)) this.stms.set(id, new SimulatedStm(this.lab, id));
    return this.stms.get(id)!;
  }

  cycle(): void {
    if (this.stms.size === 0) return;
    for (const stm of this.stms.values()) {
      stm.supply(this.unit.powered);
      stm.cycle();
    }
  }

  receive(signal: StmSignal): void {
    logStm(this.lab, 'O', signal);
    const { event, function: over, bytes, final } = signal;
    const decoded = event === 'data' && bytes ? decodeStm(bytes) : undefined;
    for (const stm of this.stms.values()) {
      const multicast = signal.stm === ALL_STMS;
      if (!multicast && (signal.stm !== stm.id || !stm.connections.stateOf(over))) continue;
      if (decoded?.ok) for (const packet of decoded.value.packets) stm.receive(over, packet);
      if (event !== 'disconnect') continue;
      stm.connections.lose(over);
      stm.disconnected(over, final === true);
    }
  }
}

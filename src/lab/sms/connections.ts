import { encodeStm, toHex, type Raw, type StmFunction, type StmPacket, type StmSignal } from '../../language';
import type { Context } from '../context';

/** The connections of one STM to the on-board's functions: the SCS above its safety layers (Subset-094 6.4.18). */
export class Connections {
  /** `opening` until the on-board has answered with its version (Subset-035 7.1.2.3). */
  private readonly states = new Map<StmFunction, 'opening' | 'established'>();

  constructor(
    private readonly lab: Context,
    readonly id: number,
  ) {}

  stateOf(over: StmFunction): 'opening' | 'established' | undefined {
    return this.states.get(over);
  }

  get all(): StmFunction[] {
    return [...this.states.keys()];
  }

  open(over: StmFunction): void {
    this.states.set(over, 'opening');
    this.signal({ event: 'connect', function: over });
  }

  establish(over: StmFunction): void {
    this.states.set(over, 'established');
  }

  close(over: StmFunction, final = false): void {
    if (this.states.delete(over)) this.signal({ event: 'disconnect', function: over, ...(final && { final }) });
  }

  /** The other end is gone. */
  lose(over: StmFunction): void {
    this.states.delete(over);
  }

  encode(message: readonly (StmPacket | Raw)[] | Raw): Uint8Array {
    return encodeStm('raw' in message ? message : { NID_STM: this.id, packets: message });
  }

  send(over: StmFunction, message: readonly (StmPacket | Raw)[] | Raw): void {
    if (this.states.has(over)) this.signal({ event: 'data', function: over, bytes: this.encode(message) });
  }

  private signal(parts: Omit<StmSignal, 'port' | 'stm'>): void {
    const signal: StmSignal = { port: 'STM', stm: this.id, ...parts };
    logStm(this.lab, 'I', signal);
    this.lab.adaptor.send(signal);
  }
}

/** Subset-094 6.4.12.1.12. */
export function logStm({ ler }: Context, io: 'I' | 'O', { event, stm, function: over, bytes, final }: StmSignal): void {
  ler.log('SMS', {
    kind: 'stm',
    io,
    event,
    stm,
    function: over,
    ...(bytes && { hex: toHex(bytes) }),
    ...(final && { final }),
  });
}

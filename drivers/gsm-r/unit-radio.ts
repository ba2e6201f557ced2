import {
  Caller,
  callOverTcp,
  CircuitTransport,
  KeyTable,
  type CallOptions,
  type SafeUser,
} from '../../src/airgap/euroradio';
import type { PrimitiveFromUnit, PrimitiveToUnit, RadioSignal } from '../../src/language';
import type { FarContext } from '../far';
import { Modem } from './modem';
import { networkDigits } from './network-id';
import type { Settings } from './settings';

/** It reaches the most appropriate RBC. */
const SHORT_NUMBER = '1500';

/** The Euroradio of the simulated on-board for one run: its primitives become AT commands and safe connections. */
export class UnitRadio {
  readonly modems: Modem[];
  private readonly keys: KeyTable;
  /** By the identity under which the on-board knows each. */
  private readonly connections = new Map<number, Caller>();

  constructor(
    private readonly settings: Settings,
    private readonly context: Pick<FarContext, 'bench' | 'deliver' | 'note'>,
    cables: readonly ((data: Uint8Array | string) => void)[],
  ) {
    this.keys = new KeyTable(settings.keys);
    this.modems = cables.map((write) => new Modem(write));
  }

  emit(signal: RadioSignal<PrimitiveFromUnit>): void {
    const { primitive, peer, bytes } = signal;
    if (primitive === 'SA-REGISTRATION.Request') return this.register(peer);
    if (primitive === 'SA-DATA.Request') return bytes && this.connections.get(peer)?.send(bytes);
    this.connections.get(peer)?.release();
    this.connections.delete(peer);
    if (primitive === 'SA-CONNECT.Request') this.connect(signal);
  }

  stop(): void {
    for (const connection of this.connections.values()) connection.cut();
    for (const modem of this.modems) modem.stop();
  }

  /** One terminal that is registered is enough (SRS 3.5.6). */
  private register(network: number): void {
    let told = false;
    for (const modem of this.modems) {
      modem.register(networkDigits(network), () => {
        if (!told) this.tell('SA-REGISTRATION.Indication', network);
        told = true;
      });
    }
  }

  private connect({
    peer,
    peerType = 'RBC',
    phone = SHORT_NUMBER,
  }: {
    peer: number;
    peerType?: 'RBC' | 'RIU';
    phone?: string;
  }): void {
    const { packet, hdlc, establishmentMs } = this.settings;
    const { engineId } = this.context.bench.unit;
    const options: CallOptions = {
      keys: this.keys,
      establishmentMs,
      engine: engineId,
      called: { type: peerType, id: peer },
    };
    const user: SafeUser = {
      connected: () => {
        // A call by the short number now knows whom it has reached.
        this.connections.delete(peer);
        this.connections.set((peer = connection.peer.id), connection);
        this.tell('SA-CONNECT.Confirm', peer);
      },
      data: (bytes, highPriority) =>
        this.tell(highPriority ? 'SA-HP-DATA.Indication' : 'SA-DATA.Indication', peer, { bytes }),
      wrongMac: (bytes) => this.tell('SA-DATA.Indication', peer, { bytes, wrongMac: true }),
      ended: ({ cause, text }) => {
        if (cause === 'fault') this.context.note(`a safe connection failed: ${text}`);
        this.connections.delete(peer);
        this.tell('SA-DISCONNECT.Indication', peer, cause === 'lost' ? { lost: true } : {});
      },
    };
    const dial = (): Caller => {
      const modem = this.modems.reduce((best, each) => (each.load < best.load ? each : best));
      return new Caller(
        modem.dial(phone, (bearer) => new CircuitTransport('caller', bearer, hdlc)),
        options,
        user,
      );
    };
    const connection = packet ? callOverTcp(packet, options, user) : dial();
    this.connections.set(peer, connection);
  }

  private tell(primitive: PrimitiveToUnit, peer: number, more: Partial<RadioSignal<PrimitiveToUnit>> = {}): void {
    this.context.deliver({ port: 'RTM', primitive, peer, ...more });
  }
}

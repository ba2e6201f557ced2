// The safety layer of Subset-037-2: what both ends do. Each end's part of the set-up is in caller.ts and responder.ts.
import { timingSafeEqual } from 'node:crypto';
import type { KeyTable } from './keys';
import { MAC_BYTES, type Key } from './mac';
import { idBytes, type Party } from './party';
import { reasonText, REASONS, type Reason } from './reasons';
import { join, twoBytes, type Transport, type TransportPrimitive } from './transport';

export const MTI = { AU1: 1, AU2: 2, AU3: 3, DT: 5, DI: 8, AR: 9 } as const;
/** Single DES with the modified MAC algorithm 3, the only one defined. */
export const SAFETY_FEATURE = 1;
export const RANDOM_BYTES = 8;
const LONGEST_MESSAGE = 1023;
const ESTABLISHMENT_MS = 40_000;

export const typeOf = (pdu: Uint8Array): number => ((pdu[0] ?? 0) >> 1) & 15;

/** `released`: by the other end. `lost`: the bearer went away. `timeout`: Testab. `fault`: either end found one. */
export interface Ending {
  cause: 'released' | 'lost' | 'timeout' | 'fault';
  text: string;
}

export interface SafeUser {
  connected?(): void;
  data(message: Uint8Array, highPriority: boolean): void;
  /** A message was dropped for its MAC. The connection stays (6.2.6). */
  wrongMac?(message: Uint8Array): void;
  /** Not called when the user has ended the connection. */
  ended(ending: Ending): void;
}

export interface SafeOptions {
  keys: KeyTable;
  /** Testab, in ms. */
  establishmentMs?: number;
  /** Gives RA or RB. The default is the system's random source. */
  random?(): Uint8Array;
}

export abstract class SafeConnection {
  state: 'setting up' | 'connected' | 'ended' = 'setting up';
  /** Each is known once the set-up has named it. */
  own: Party = { type: 'unknown', id: 0 };
  peer: Party = { type: 'unknown', id: 0 };
  protected sessionKey: Key | undefined;
  /** Sent once the set-up is complete. */
  private waiting: (() => void)[] = [];
  private readonly timer: NodeJS.Timeout;

  /** `direction` is the flag in what this end sends: 0 from the caller, 1 from the responder. */
  protected constructor(
    protected readonly transport: Transport,
    protected readonly user: SafeUser,
    private readonly direction: 0 | 1,
    { establishmentMs = ESTABLISHMENT_MS }: SafeOptions,
  ) {
    transport.user = {
      receive: (primitive) => this.receive(primitive),
      lost: (fault) => this.end({ cause: fault ? 'fault' : 'lost', text: fault ?? 'the connection was lost' }),
    };
    this.timer = setTimeout(() => this.abort('a time-out of the set-up', 'timeout'), establishmentMs);
  }

  /** Whether every message has left, and has been acknowledged as far as the transport can tell. */
  get delivered(): boolean {
    return this.waiting.length === 0 && this.transport.delivered;
  }

  /** With `wrongMac`, one bit of the MAC is turned. After the end, a message is dropped. */
  send(message: Uint8Array, { wrongMac = false } = {}): void {
    if (message.length < 1 || message.length > LONGEST_MESSAGE) {
      throw new RangeError(`Euroradio carries messages of 1 to ${LONGEST_MESSAGE} bytes, not ${message.length}`);
    }
    this.onceConnected(() => {
      const data = this.signed(join([this.header(MTI.DT)], message));
      if (wrongMac) data[data.length - 1]! ^= 1;
      this.transport.send({ type: 'data', data });
    });
  }

  /** High priority data have no MAC. */
  sendHighPriority(message: Uint8Array): void {
    const longest = this.transport.highPriorityBytes;
    if (longest === 0) throw new RangeError('packet switching has no high priority data; send it as normal data');
    if (message.length > longest) throw new RangeError(`high priority data have ${longest} bytes at most`);
    this.onceConnected(() => this.transport.send({ type: 'high priority', data: message }));
  }

  /** Releases the connection, or refuses it. */
  release(): void {
    if (this.close()) this.disconnect('a normal release');
  }

  /** Ends the connection as a network that loses it would. */
  cut(): void {
    if (this.close()) this.transport.cut();
  }

  /** Takes a primitive of the set-up. */
  protected abstract setUp(primitive: TransportPrimitive): void;

  protected header(type: number, identityType = 0): number {
    return (identityType << 5) | (type << 1) | this.direction;
  }

  /** `covered` is what the MAC covers, where that is more than the PDU. */
  protected signed(pdu: Uint8Array, covered = pdu): Uint8Array {
    return join(pdu, this.mac(this.peer, covered));
  }

  protected isAuthentic(pdu: Uint8Array, covered = pdu.subarray(0, -MAC_BYTES)): boolean {
    return timingSafeEqual(pdu.subarray(-MAC_BYTES), this.mac(this.own, covered));
  }

  /** The reason to disconnect, if the PDU claims to come from this end. */
  protected directionFault(pdu: Uint8Array): Reason | undefined {
    return (pdu[0]! & 1) === this.direction ? `a direction flag of ${this.direction}` : undefined;
  }

  protected establish(): void {
    clearTimeout(this.timer);
    this.state = 'connected';
    for (const send of this.waiting.splice(0)) send();
    this.user.connected?.();
  }

  protected abort(reason: Reason, cause: Ending['cause'] = 'fault', text = `this end found ${reason}`): void {
    if (!this.close()) return;
    this.disconnect(reason);
    this.user.ended({ cause, text });
  }

  protected disconnect(reason: Reason): void {
    this.transport.send({ type: 'release', data: join([this.header(MTI.DI)], REASONS[reason]) });
  }

  private onceConnected(send: () => void): void {
    if (this.state === 'connected') send();
    else if (this.state === 'setting up') this.waiting.push(send);
  }

  private mac(receiver: Party, covered: Uint8Array): Uint8Array {
    return this.sessionKey!.mac(join(twoBytes(3 + covered.length), idBytes(receiver.id), covered));
  }

  private receive(primitive: TransportPrimitive): void {
    const { type, data } = primitive;
    if (this.state === 'ended') return;
    if (type === 'release') this.end(endingOf(data));
    else if (this.state === 'setting up') this.setUp(primitive);
    else if (type === 'high priority') this.user.data(data, true);
    else this.takeData(data);
  }

  private takeData(pdu: Uint8Array): void {
    const message = pdu.subarray(1, -MAC_BYTES);
    if (typeOf(pdu) !== MTI.DT) {
      const replayed = [MTI.AU1, MTI.AU2, MTI.AU3, MTI.AR].some((type) => type === typeOf(pdu));
      return this.abort(replayed ? 'a replayed authentication' : 'a wrong field');
    }
    if (message.length < 1 || message.length > LONGEST_MESSAGE) return this.abort('a wrong length of DT');
    if (!this.isAuthentic(pdu)) return this.user.wrongMac?.(message);
    const fault = this.directionFault(pdu);
    if (fault) this.abort(fault);
    else this.user.data(message, false);
  }

  private end(ending: Ending): void {
    if (this.close()) this.user.ended(ending);
  }

  /** Says whether it was still open. */
  private close(): boolean {
    if (this.state === 'ended') return false;
    clearTimeout(this.timer);
    this.state = 'ended';
    return true;
  }
}

function endingOf(pdu: Uint8Array): Ending {
  const [, reason = 0, subReason = 0] = pdu;
  if (typeOf(pdu) !== MTI.DI) return { cause: 'lost', text: 'the transport connection was released' };
  const cause = reason === 0 ? 'released' : reason === REASONS['a time-out of the set-up'][0] ? 'timeout' : 'fault';
  return { cause, text: `the other end disconnected with ${reasonText(reason, subReason)}` };
}

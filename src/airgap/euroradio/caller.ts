import { randomBytes } from 'node:crypto';
import { MAC_BYTES } from './mac';
import { idBytes, isUnknown, partyText, readParty, typeCode, type Party } from './party';
import type { Reason } from './reasons';
import {
  MTI,
  RANDOM_BYTES,
  SafeConnection,
  SAFETY_FEATURE,
  typeOf,
  type SafeOptions,
  type SafeUser,
} from './safe-connection';
import { join, type Transport, type TransportPrimitive } from './transport';

const AU2_BYTES = 5 + RANDOM_BYTES + MAC_BYTES;

export interface CallOptions extends SafeOptions {
  /** NID_ENGINE. */
  engine: number;
  called: Party;
}

/** The on-board's end of a safe connection: it sends AU1 at once, then AU3 for AU2, and is connected by AR. */
export class Caller extends SafeConnection {
  private readonly rb: Uint8Array;
  private confirmed = false;

  constructor(
    transport: Transport,
    private readonly options: CallOptions,
    user: SafeUser,
  ) {
    super(transport, user, 0, options);
    this.own = { type: 'engine', id: options.engine };
    this.peer = options.called;
    this.rb = options.random?.() ?? randomBytes(RANDOM_BYTES);
    const data = join([this.header(MTI.AU1, typeCode(this.own)), ...idBytes(this.own.id), SAFETY_FEATURE], this.rb);
    transport.send({ type: 'request', calling: this.own, called: this.peer, data });
  }

  protected setUp({ type, data }: TransportPrimitive): void {
    if (type === 'high priority') return;
    const fault = this.confirmed ? this.takeAr(data) : this.takeAu2(data);
    if (fault === 'a missing key') this.abort(fault, 'fault', `there is no key for ${partyText(this.peer)}`);
    else if (fault) this.abort(fault);
  }

  /** Until the transport connection is confirmed, there is none to carry a DI. */
  protected override disconnect(reason: Reason): void {
    if (this.confirmed) super.disconnect(reason);
    else this.transport.cut();
  }

  private takeAu2(pdu: Uint8Array): Reason | undefined {
    const { called, keys } = this.options;
    this.confirmed = true;
    if (typeOf(pdu) !== MTI.AU2) return 'another PDU in place of AU2';
    if (pdu.length !== AU2_BYTES) return 'a wrong length of AU2';
    if (pdu[4] !== SAFETY_FEATURE) return 'an unsupported safety feature';
    this.peer = readParty([pdu[0]! >> 5, ...pdu.subarray(1, 4)]);
    if (called.type !== 'unknown' && this.peer.type !== called.type) return 'a wrong responder';
    if (!isUnknown(called.id) && this.peer.id !== called.id) return 'a wrong responder';

    const ra = pdu.subarray(5, -MAC_BYTES);
    this.sessionKey = keys.find(this.own.id, this.peer.id)?.sessionKey(ra, this.rb);
    if (!this.sessionKey) return 'a missing key';
    if (!this.isAuthentic(pdu, join(pdu.subarray(0, -MAC_BYTES), this.rb, idBytes(this.own.id))))
      return 'a wrong MAC in AU2';
    const fault = this.directionFault(pdu);
    const au3 = Uint8Array.of(this.header(MTI.AU3));
    if (!fault) this.transport.send({ type: 'data', data: this.signed(au3, join(au3, this.rb, ra)) });
    return fault;
  }

  private takeAr(pdu: Uint8Array): Reason | undefined {
    if (typeOf(pdu) !== MTI.AR) return 'another PDU in place of AR';
    if (pdu.length !== 1 + MAC_BYTES) return 'a wrong length of AR';
    const fault = this.isAuthentic(pdu) ? this.directionFault(pdu) : 'a wrong MAC in AR';
    if (!fault) this.establish();
    return fault;
  }
}

import { randomBytes } from 'node:crypto';
import { MAC_BYTES } from './mac';
import { idBytes, partyText, readParty, typeCode, type Party } from './party';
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

export interface ResponderUser extends SafeUser {
  /** A unit asks for a connection. It has not proved its identity before `connected`. Answer with `accept` or `release`. */
  called(calling: Party, called: Party): void;
}

/** The trackside's end of a safe connection: AU2 for AU1, and AR once AU3 is good and the application has accepted. */
export class Responder extends SafeConnection {
  private readonly ra: Uint8Array;
  private rb: Uint8Array | undefined;
  private authenticated = false;
  private accepted = false;

  constructor(
    transport: Transport,
    private readonly options: SafeOptions,
    protected override readonly user: ResponderUser,
  ) {
    super(transport, user, 1, options);
    this.ra = options.random?.() ?? randomBytes(RANDOM_BYTES);
  }

  /** Lets the authentication go ahead under this identity, without accepting the connection yet. */
  identify(own: Party): void {
    const { ra, rb, peer } = this;
    if (this.state !== 'setting up' || !rb || this.sessionKey) return;
    this.own = own;
    this.sessionKey = this.options.keys.find(peer.id, own.id)?.sessionKey(ra, rb);
    if (!this.sessionKey) {
      return this.abort('a missing key', 'fault', `there is no key for ${partyText(own)} and ${partyText(peer)}`);
    }
    const au2 = join([this.header(MTI.AU2, typeCode(own)), ...idBytes(own.id), SAFETY_FEATURE], ra);
    this.transport.send({ type: 'confirm', responder: own, data: this.signed(au2, join(au2, rb, idBytes(peer.id))) });
  }

  /** Messages may be sent at once: they follow AR. */
  accept(own: Party): void {
    this.accepted = true;
    this.identify(own);
    this.respond();
  }

  protected setUp(primitive: TransportPrimitive): void {
    if (primitive.type === 'high priority') return;
    const fault = this.rb ? this.takeAu3(primitive.data) : this.takeAu1(primitive);
    if (fault) this.abort(fault);
  }

  private takeAu1(request: TransportPrimitive): Reason | undefined {
    const pdu = request.data;
    if (request.type !== 'request' || typeOf(pdu) !== MTI.AU1) return 'a malformed AU1';
    if (pdu.length !== 5 + RANDOM_BYTES) return 'a wrong length of AU1';
    const calling = readParty([pdu[0]! >> 5, ...pdu.subarray(1, 4)]);
    if (calling.type !== 'engine') return 'a malformed AU1';
    const fault = pdu[4] === SAFETY_FEATURE ? this.directionFault(pdu) : 'an unsupported safety feature';
    if (fault) return fault;
    this.peer = calling;
    this.rb = pdu.slice(5);
    this.user.called(calling, request.called);
  }

  private takeAu3(pdu: Uint8Array): Reason | undefined {
    if (typeOf(pdu) !== MTI.AU3 || !this.sessionKey || this.authenticated) return 'another PDU in place of AU3';
    if (pdu.length !== 1 + MAC_BYTES) return 'a wrong length of AU3';
    if (!this.isAuthentic(pdu, join(pdu.subarray(0, 1), this.rb!, this.ra))) return 'a wrong MAC in AU3';
    const fault = this.directionFault(pdu);
    if (fault) return fault;
    this.authenticated = true;
    this.respond();
  }

  private respond(): void {
    if (this.state !== 'setting up' || !this.authenticated || !this.accepted) return;
    this.transport.send({ type: 'data', data: this.signed(Uint8Array.of(this.header(MTI.AR))) });
    this.establish();
  }
}

// The adaptation layer of packet switching (Subset-037-1 6.4, Subset-098): one transport connection on one TCP socket.
import { headerCheck } from './crc';
import { applicationType, partyBytes, readParty } from './party';
import { join, readTwoBytes, Transport, twoBytes, type Bearer, type TransportPrimitive } from './transport';

const HEADER = 10;
const VERSION = 1;
const NORMAL_LINK = 1;
const CLASS_D = 3;
/** A header and the longest safety PDU. */
const LONGEST = HEADER + 1 + 1023 + 8;
/** By packet type, from 1 on. */
const TYPES = ['request', 'confirm', 'data', 'release'] as const;

export class AleTransport extends Transport {
  readonly highPriorityBytes = 0;
  readonly delivered = true;
  private held: Uint8Array = new Uint8Array();
  private application = 0;
  private sent = 0;
  private received = 0;

  constructor(private readonly bearer: Bearer) {
    super();
  }

  send(primitive: TransportPrimitive): void {
    const { type, data } = primitive;
    if (type === 'high priority') throw new RangeError('packet switching has no high priority data');
    let addresses: number[] = [];
    if (type === 'request') {
      this.application = applicationType(primitive.called);
      addresses = [...partyBytes(primitive.calling), ...partyBytes(primitive.called), CLASS_D];
    }
    if (type === 'confirm') addresses = partyBytes(primitive.responder);
    const length = twoBytes(HEADER - 2 + addresses.length + data.length);
    const header = join(length, [VERSION, this.application], twoBytes(this.sent++), [
      NORMAL_LINK,
      TYPES.indexOf(type) + 1,
    ]);
    this.bearer.write(join(header, twoBytes(headerCheck(header)), addresses, data));
    if (type === 'release') this.cut();
  }

  cut(): void {
    this.user = undefined;
    this.bearer.hangUp();
  }

  push(chunk: Uint8Array): void {
    if (this.user) this.held = join(this.held, chunk);
    while (this.user && this.held.length >= HEADER) {
      const { held } = this;
      const length = 2 + readTwoBytes(held, 0);
      if (headerCheck(held.subarray(0, 8)) !== readTwoBytes(held, 8)) return this.fail('an ALE header has a wrong CRC');
      if (length < HEADER || length > LONGEST) return this.fail(`an ALE packet claims a length of ${length} bytes`);
      if (held.length < length) return;
      this.held = held.subarray(length);
      this.take(held.subarray(0, length));
    }
  }

  override bearerLost(): void {
    this.lose(this.held.length > 0 ? 'the connection ended within an ALE packet' : undefined);
  }

  private take(packet: Uint8Array): void {
    const type = TYPES[packet[7]! - 1];
    const number = readTwoBytes(packet, 4);
    const due = this.received++ & 0xffff;
    const data = packet.subarray(HEADER);
    if (!type) return this.fail(`an ALE packet has the unknown type ${packet[7]}`);
    if (number !== due && type !== 'release') return this.fail(`ALE packet ${number} came in place of ${due}`);
    if (type === 'request') {
      this.application = packet[3]!;
      this.user?.receive({
        type,
        calling: readParty(data),
        called: readParty(data.subarray(4)),
        data: data.subarray(9),
      });
    } else if (type === 'confirm') {
      this.user?.receive({ type, responder: readParty(data), data: data.subarray(4) });
    } else if (type === 'data') {
      this.user?.receive({ type, data });
    } else {
      this.bearer.hangUp();
      this.takeUser()?.receive({ type, data });
    }
  }

  private fail(fault: string): void {
    this.bearer.hangUp();
    this.lose(fault);
  }
}

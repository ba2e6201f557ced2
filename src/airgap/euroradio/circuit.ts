// Circuit switching: one X.224 class 2 connection, over T.70 and HDLC, on one call.
import type { Side } from './hdlc-control';
import { HdlcLink, LINK_DEFAULTS, LONGEST_CONTENT, type LinkParameters } from './hdlc-link';
import { applicationType } from './party';
import { Reassembler, segmentsOf, T70_HEADER } from './t70';
import { decodeTpdu, DT_HEADER, encodeTpdu, LONGEST_TPDU, type Tpdu } from './tpdu';
import { join, Transport, type Bearer, type TransportPrimitive } from './transport';

const CREDIT = 15;
const OWN_REFERENCE: Record<Side, number> = { caller: 1, responder: 2 };
/** The longest safety PDU. */
const LONGEST_TSDU = 1 + 1023 + 8;
/** The address, two control bytes and the frame check. */
const FRAME_OVERHEAD = 5;

export interface CircuitOptions extends Partial<LinkParameters> {
  /** A frame was discarded, and will be repeated. */
  damaged?(this: void, cause: string): void;
}

export class CircuitTransport extends Transport {
  readonly highPriorityBytes = LONGEST_CONTENT - 2 - T70_HEADER - DT_HEADER;
  private readonly link: HdlcLink;
  private readonly segmentSize: number;
  private readonly reassembler = new Reassembler(LONGEST_TPDU);
  private request: Extract<Tpdu, { type: 'CR' | 'CC' }> | undefined;
  private peerReference = 0;
  /** The pieces of TSDUs that wait for credit, and what follows them. */
  private readonly backlog: { data: Uint8Array; last: boolean }[] = [];
  private ending: (() => void) | undefined;
  private sent = 0;
  private credit = 0;
  private received = 0;
  private tsdu: Uint8Array = new Uint8Array();

  constructor(
    private readonly side: Side,
    bearer: Bearer,
    { damaged = () => {}, ...given }: CircuitOptions = {},
  ) {
    super();
    const parameters = { ...LINK_DEFAULTS, ...given };
    this.segmentSize = Math.floor(parameters.n1Bits / 8) - FRAME_OVERHEAD;
    this.link = new HdlcLink(side, bearer, parameters, {
      data: (segment, numbered) => this.takeSegment(segment, numbered),
      ended: (fault) => this.lose(fault),
      damaged,
    });
  }

  get delivered(): boolean {
    return this.backlog.length === 0 && this.link.delivered;
  }

  push(chunk: Uint8Array): void {
    this.link.push(chunk);
  }

  send(primitive: TransportPrimitive): void {
    const { type, data } = primitive;
    const ends = { to: this.peerReference, from: OWN_REFERENCE[this.side] };
    if (type === 'request') {
      this.write({ ...primitive, ...ends, type: 'CR', credit: CREDIT, application: applicationType(primitive.called) });
    } else if (type === 'confirm') {
      this.write({ ...this.request!, ...ends, type: 'CC', credit: CREDIT, called: primitive.responder, data });
    } else if (type === 'high priority') {
      const tpdu = encodeTpdu({ type: 'DT', to: ends.to, number: 0, last: true, data });
      this.link.sendUnnumbered(segmentsOf(tpdu, LONGEST_CONTENT)[0]!);
    } else if (type === 'release') {
      this.endWith(() => {
        this.write({ type: 'DR', ...ends, data });
        this.link.finish(false);
      });
    } else {
      const room = LONGEST_TPDU - DT_HEADER;
      for (let at = 0; at < data.length; at += room) {
        this.backlog.push({ data: data.subarray(at, at + room), last: at + room >= data.length });
      }
      this.pump();
    }
  }

  cut(): void {
    // A caller hangs up through its terminal, which takes seconds, so it ends the link first.
    this.endWith(() => this.link.finish(this.side === 'responder'));
  }

  override bearerLost(): void {
    this.link.stop();
    super.bearerLost();
  }

  private endWith(ending: () => void): void {
    this.user = undefined;
    this.ending = ending;
    this.pump();
  }

  private pump(): void {
    while (this.credit > 0 && this.backlog.length > 0) {
      this.credit--;
      this.write({ type: 'DT', to: this.peerReference, number: this.sent++ & 127, ...this.backlog.shift()! });
    }
    const { ending } = this;
    if (this.backlog.length > 0 || !ending) return;
    this.ending = undefined;
    ending();
  }

  private write(tpdu: Tpdu): void {
    for (const segment of segmentsOf(encodeTpdu(tpdu), this.segmentSize)) this.link.send(segment);
  }

  private takeSegment(segment: Uint8Array, numbered: boolean): void {
    let tpdu: Tpdu | undefined;
    try {
      const bytes = (numbered ? this.reassembler : new Reassembler(LONGEST_TPDU)).take(segment);
      tpdu = bytes && decodeTpdu(bytes);
    } catch (error) {
      // A stray UI frame is ignored.
      return numbered ? this.fail((error as RangeError).message) : undefined;
    }
    if (numbered && tpdu) this.take(tpdu);
    else if (tpdu?.type === 'DT') this.user?.receive({ type: 'high priority', data: tpdu.data });
  }

  private take(tpdu: Tpdu): void {
    const own = OWN_REFERENCE[this.side];
    if (tpdu.type !== 'CR' && tpdu.to !== own) return this.fail(`a ${tpdu.type} TPDU is for another connection`);
    switch (tpdu.type) {
      case 'CR':
      case 'CC':
        return this.takeSetUp(tpdu);
      case 'DT':
        return this.takeData(tpdu);
      case 'AK':
        this.credit = tpdu.credit - ((this.sent - tpdu.number) & 127);
        return this.pump();
      case 'DR':
        if (tpdu.from !== 0) this.write({ type: 'DC', to: tpdu.from, from: own });
        this.link.finish(false);
        return this.takeUser()?.receive({ type: 'release', data: tpdu.data });
    }
  }

  private takeSetUp(tpdu: Extract<Tpdu, { type: 'CR' | 'CC' }>): void {
    const { type, calling, called, data } = tpdu;
    if (this.request || (type === 'CR') !== (this.side === 'responder')) {
      return this.fail(`a ${type} TPDU came unasked; a call carries one connection, which the unit sets up`);
    }
    this.request = tpdu;
    this.peerReference = tpdu.from;
    this.credit = tpdu.credit;
    this.user?.receive(
      type === 'CR' ? { type: 'request', calling, called, data } : { type: 'confirm', responder: called, data },
    );
  }

  private takeData({ number, last, data }: Extract<Tpdu, { type: 'DT' }>): void {
    const due = this.received++ & 127;
    const tsdu = join(this.tsdu, data);
    if (number !== due) return this.fail(`DT TPDU ${number} came in place of ${due}`);
    if (tsdu.length > LONGEST_TSDU) return this.fail(`a TSDU is longer than ${LONGEST_TSDU} bytes`);
    // Credit is renewed well before it runs out, but not for each TPDU: the bearer is slow.
    if (this.received % 4 === 0)
      this.write({ type: 'AK', to: this.peerReference, credit: CREDIT, number: this.received & 127 });
    this.tsdu = last ? new Uint8Array() : tsdu;
    if (last) this.user?.receive({ type: 'data', data: tsdu });
  }

  private fail(fault: string): void {
    this.lose(fault);
    this.link.finish(false);
  }
}

// The link procedure of circuit switching (Subset-037-1): balanced, with multi-selective reject and no link reset.
import { decodeLinkFrame, encodeLinkFrame, rejectedBy, type LinkFrame, type Side } from './hdlc-control';
import { encodeHdlcFrame, HdlcDeframer } from './hdlc-framing';
import type { Bearer } from './transport';

export interface LinkParameters {
  /** T1: the wait for an acknowledgement. */
  t1Ms: number;
  /** T4: the silence after which the other end is polled. */
  t4Ms: number;
  /** N2: how often a frame is repeated. */
  n2: number;
  /** N1: the longest frame that is sent, without flags. */
  n1Bits: number;
  /** k: how many frames may be unacknowledged. */
  window: number;
}

export const LINK_DEFAULTS: LinkParameters = { t1Ms: 1500, t4Ms: 2000, n2: 4, n1Bits: 312, window: 14 };
/** N1 for receiving is 1024 bits, with the frame check. */
export const LONGEST_CONTENT = 126;
const MODULUS = 128;

export interface LinkUser {
  /** `numbered` is false for a UI frame. */
  data(segment: Uint8Array, numbered: boolean): void;
  /** The link is down, and the call has been cleared. */
  ended(fault?: string): void;
  /** A frame was discarded. The procedure recovers from that. */
  damaged(cause: string): void;
}

const distance = (from: number, to: number): number => (to - from + MODULUS) % MODULUS;

export class HdlcLink {
  private state: 'setting up' | 'up' | 'releasing' | 'down' = 'setting up';
  private readonly deframer = new HdlcDeframer(LONGEST_CONTENT);
  /** What is not acknowledged, from V(A) on. The first `outstanding` of it have been sent. */
  private readonly queue: Uint8Array[] = [];
  private acknowledged = 0;
  private outstanding = 0;
  /** V(R), and the frames beyond it: those that have come, and as undefined those that have been asked for. */
  private expected = 0;
  private readonly ahead = new Map<number, Uint8Array | undefined>();
  private owesAcknowledgement = false;
  private hasReceived = false;
  private peerBusy = false;
  private polling = false;
  private attempts = 0;
  private whenFlushed: (() => void) | undefined;
  private fault: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly side: Side,
    private readonly bearer: Bearer,
    private readonly parameters: LinkParameters,
    private readonly user: LinkUser,
  ) {
    this.ask();
  }

  get delivered(): boolean {
    return this.queue.length === 0;
  }

  send(segment: Uint8Array): void {
    this.queue.push(segment);
    this.pump();
  }

  sendUnnumbered(data: Uint8Array): void {
    if (this.state === 'up') this.write({ type: 'UI', command: true, poll: false, data });
  }

  /** Once all is acknowledged, ends the link with DISC or, if `abrupt`, by hanging up. */
  finish(abrupt: boolean): void {
    if (this.state === 'setting up') return this.end();
    this.whenFlushed = () => (abrupt ? this.end() : this.disconnect());
    this.pump();
  }

  /** The bearer is gone. */
  stop(): void {
    clearTimeout(this.timer);
    this.state = 'down';
  }

  push(chunk: Uint8Array): void {
    for (const framed of this.deframer.push(chunk)) {
      if (this.state === 'down') return;
      const frame = framed.ok ? decodeLinkFrame(this.side, framed.content) : undefined;
      if (frame) this.take(frame);
      else this.user.damaged(framed.ok ? 'address or control field' : framed.cause);
    }
    this.pump();
    if (this.owesAcknowledgement && this.state === 'up') this.write({ type: 'RR', command: false, poll: false });
  }

  private take(frame: LinkFrame): void {
    const { type, command, poll } = frame;
    const calls = this.side === 'caller';
    if (type === 'DISC' && command) {
      this.write({ type: 'UA', command: false, poll });
      this.end();
    } else if (this.state === 'releasing') {
      if (type === 'UA' || type === 'DM') this.end();
    } else if (type === 'SABME' && command && !calls && !this.hasReceived) {
      this.write({ type: 'UA', command: false, poll });
      this.begin();
    } else if (this.state === 'setting up') {
      if (calls && type === 'UA' && poll) this.begin();
      else if (calls && type === 'DM' && poll) this.end('the other end refused the HDLC link');
    } else if (type === 'UI') {
      this.user.data(frame.data!, false);
    } else if (type === 'SABME' || type === 'FRMR' || type === 'DM') {
      this.disconnect(`an HDLC ${type} frame came on a link that was up`);
    } else if (type !== 'UA') {
      this.takeNumbered(frame);
    }
  }

  private takeNumbered(frame: LinkFrame): void {
    const { type, command, poll, expected = 0 } = frame;
    const count = distance(this.acknowledged, expected);
    if (type === 'REJ' || type === 'unknown') return this.reject(frame, `an HDLC frame of the type ${type} came`);
    if (count > this.outstanding) return this.reject(frame, 'an HDLC frame acknowledges what was never sent');

    const answersPoll = this.polling && !command && poll;
    // A selective reject acknowledges only when it answers a poll.
    if (type !== 'SREJ' || poll) this.acknowledge(count, answersPoll);
    if (type === 'RR' || type === 'RNR') this.peerBusy = type === 'RNR';
    if (type === 'SREJ') for (const number of rejectedBy(frame)) this.transmit(distance(this.acknowledged, number));
    else if (answersPoll && !this.peerBusy) for (let index = 0; index < this.outstanding; index++) this.transmit(index);
    if (type === 'I') this.takeInformation(frame.sent!, frame.data!);
    if (command && poll && this.state === 'up') this.write({ type: 'RR', command: false, poll });
  }

  private acknowledge(count: number, answersPoll: boolean): void {
    this.queue.splice(0, count);
    this.outstanding -= count;
    this.acknowledged = (this.acknowledged + count) % MODULUS;
    if (answersPoll) this.polling = false;
    if (count > 0 || (answersPoll && (this.outstanding === 0 || this.peerBusy))) this.attempts = 0;
    if (!this.polling && (count > 0 || answersPoll || this.outstanding === 0)) this.wait();
  }

  private takeInformation(number: number, data: Uint8Array): void {
    const gap = distance(this.expected, number);
    this.hasReceived = true;
    // One that has come before is only acknowledged again.
    this.owesAcknowledgement ||= gap === 0 || gap >= MODULUS / 2;
    if (gap >= MODULUS / 2) return;
    this.ahead.set(number, data);
    const before = Array.from({ length: gap }, (_, step) => (this.expected + step) % MODULUS);
    const missing = before.filter((each) => !this.ahead.has(each));
    for (const each of missing) this.ahead.set(each, undefined);
    if (missing.length > 0) {
      const others = Uint8Array.from(missing.slice(1), (each) => each << 1);
      this.write({ type: 'SREJ', command: false, poll: false, expected: missing[0], data: others });
    }
    for (let next; this.state === 'up' && (next = this.ahead.get(this.expected));) {
      this.ahead.delete(this.expected);
      this.expected = (this.expected + 1) % MODULUS;
      this.owesAcknowledgement = true;
      this.user.data(next, true);
    }
  }

  private pump(): void {
    const sendable = (): number => Math.min(this.queue.length, this.parameters.window);
    while (this.state === 'up' && !this.peerBusy && this.outstanding < sendable()) {
      if (++this.outstanding === 1 && !this.polling) this.wait();
      this.transmit(this.outstanding - 1);
    }
    if (this.state !== 'up' || this.queue.length > 0 || !this.whenFlushed) return;
    if (this.owesAcknowledgement) this.write({ type: 'RR', command: false, poll: false });
    this.whenFlushed();
  }

  private transmit(index: number): void {
    if (index >= this.outstanding) return;
    const sent = (this.acknowledged + index) % MODULUS;
    this.write({ type: 'I', command: true, poll: false, sent, data: this.queue[index] });
  }

  /** Sends what the state waits for an answer to, N2 more times at most. The responder only waits for SABME. */
  private ask(): void {
    const { state } = this;
    const { n2, t1Ms } = this.parameters;
    if (this.attempts++ > n2) {
      return this.end(
        state === 'releasing' ? undefined : `the HDLC link got no answer for ${((n2 + 1) * t1Ms) / 1000} s`,
      );
    }
    this.polling = state === 'up';
    this.wait();
    if (state === 'setting up' && this.side === 'responder') return;
    this.write({ type: state === 'up' ? 'RR' : state === 'releasing' ? 'DISC' : 'SABME', command: true, poll: true });
  }

  private wait(): void {
    const idle = this.state === 'up' && this.outstanding === 0 && !this.polling;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.ask(), idle ? this.parameters.t4Ms : this.parameters.t1Ms);
  }

  private begin(): void {
    this.state = 'up';
    this.attempts = 0;
    this.wait();
  }

  /** The rejected control field, V(S), V(R) with whether it was a response, and the cause: W, or Z for a wrong N(R). */
  private reject(frame: LinkFrame, fault: string): void {
    const [, first = 0, second = 0] = encodeLinkFrame(this.side, frame);
    const cause = frame.type === 'REJ' || frame.type === 'unknown' ? 1 : 8;
    const next = (this.acknowledged + this.outstanding) % MODULUS;
    const data = Uint8Array.of(first, second, next << 1, (this.expected << 1) | Number(!frame.command), cause);
    this.write({ type: 'FRMR', command: false, poll: frame.command && frame.poll, data });
    this.disconnect(fault);
  }

  private disconnect(fault?: string): void {
    this.fault = fault;
    this.state = 'releasing';
    this.attempts = 0;
    this.ask();
  }

  private end(fault = this.fault): void {
    if (this.state === 'down') return;
    this.stop();
    this.bearer.hangUp();
    this.user.ended(fault);
  }

  private write(frame: LinkFrame): void {
    if (frame.type === 'I' || frame.type === 'RR') this.owesAcknowledgement = false;
    this.bearer.write(encodeHdlcFrame(encodeLinkFrame(this.side, { expected: this.expected, ...frame })));
  }
}

import { encodeRadio, packets, type TrackMessageInput, type TrainMessage } from '../language';
import type { Context } from './context';

const UNKNOWN_GROUP = 2 ** 24 - 1;
/** By how many ticks of 10 ms a stamp stays behind the train's clock, which it must never lead (SRS 3.16.3.2.2). */
const MARGIN = 5;

type Unstamped<M> = M extends unknown ? Omit<M, 'T_TRAIN' | 'M_ACK' | 'NID_LRBG'> & { M_ACK?: 1 } : never;

/** A communication session of one RBC with one train (SRS 3.5). It outlasts its safe connection. */
export class Session {
  connected = true;
  /** It has been ordered to end. */
  closing = false;
  heardAt: number;
  /** L_TRAIN of the last train data. */
  length: number | undefined;
  /** What the last authority said, and until it is acknowledged, its stamp. */
  sent: { content: string; time: number; stamp: number | undefined } | undefined;
  emergencyStop: 'sent' | 'revoked' | undefined;
  private lrbg = UNKNOWN_GROUP;
  private trainClock = 0;
  private lastStamp = -1;

  constructor(
    private readonly context: Context,
    private readonly rbc: number,
    readonly engine: number,
  ) {
    this.heardAt = context.time;
  }

  hear(message: TrainMessage): void {
    this.heardAt = this.context.time;
    this.trainClock = message.T_TRAIN;
    const lrbg = message.packets.find((it) => it.NID_PACKET === 0)?.NID_LRBG;
    if (lrbg !== undefined) this.lrbg = this.context.network.groups.has(lrbg) ? lrbg : UNKNOWN_GROUP;
    if (message.NID_MESSAGE === 146 && this.sent?.stamp === message.replyTo.T_TRAIN) this.sent.stamp = undefined;
  }

  /** Returns its T_TRAIN. */
  send(message: Unstamped<TrackMessageInput>): number {
    const { context, rbc, engine: train } = this;
    const estimate = this.trainClock + Math.max(0, Math.floor((context.time - this.heardAt) / 10) - MARGIN);
    const T_TRAIN = (this.lastStamp = Math.max(estimate, this.lastStamp + 1));
    if (!this.connected) return T_TRAIN;
    const bytes = encodeRadio({ M_ACK: 0, ...message, T_TRAIN, NID_LRBG: this.lrbg }, '2.1');
    context.emit({ type: 'radio', train, rbc, primitive: 'SA-DATA.Indication', bytes });
    return T_TRAIN;
  }

  orderTermination(): void {
    this.closing = true;
    const order = packets.sessionManagement({ direction: 'both', rbc: this.rbc, terminate: true });
    this.send({ NID_MESSAGE: 24, packets: [order] });
  }
}

import { encodeRadio, raw, readableAs, type PrimitiveFromUnit, type SystemVersion } from '../../language';
import type { RbcContact } from '../data/mission-data';
import { majorOf } from '../data/version';
import type { Answer } from '../kernel/kernel';
import { countryOf, numberOf } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { compose, type Outgoing } from './outgoing';

/** The replies that a message is repeated for. */
type Reply = 'termination order' | 'termination acknowledgement' | 'shunting answer' | 'trip recognition';

interface Repetition {
  sentAt: number;
  left: number;
  readonly repeat: () => void;
  readonly giveUp: () => void;
}

/** A communication session with one RBC, and its safe connection (3.5.3 to 3.5.5). */
export class Session {
  state: 'establishing' | 'established' | 'terminating' | 'ended' = 'establishing';
  connected = false;
  /** The RBC's M_VERSION. */
  versionCode: number | undefined;
  /** T_TRAIN of the last consistent message. */
  lastStamp: number | undefined;
  /** When the connection was lost or first asked for, while there is none. */
  downSince: number;

  /** What is to be sent at the end of the cycle. */
  owesReport = false;
  owesRunningNumber = false;
  owesTrainData = false;
  errors: number[] = [];
  queue: Outgoing[] = [];
  /** T_TRAIN of the Train Data that the RBC has yet to acknowledge. */
  trainDataStamp: number | undefined;

  private asked = false;
  private readonly repetitions = new Map<Reply, Repetition>();

  constructor(
    private readonly unit: Unit,
    public contact: RbcContact,
    private attempts: number,
  ) {
    this.downSince = unit.time;
  }

  get rbc(): number {
    return this.contact.id;
  }

  get major(): number | undefined {
    return this.versionCode === undefined ? undefined : majorOf(this.versionCode);
  }

  /** The version whose layouts the session uses. */
  get version(): SystemVersion {
    return readableAs(this.versionCode ?? 0, '2.1') ?? '2.1';
  }

  get awaitsTrainDataAck(): boolean {
    return this.owesTrainData || this.trainDataStamp !== undefined;
  }

  /** Returns its T_TRAIN. With no connection, a message counts as sent (3.5.4.5). */
  send(outgoing: Outgoing): number {
    const { unit, rbc } = this;
    const stamp = unit.sessions.nextStamp();
    if (!this.connected) return stamp;
    const bytes = encodeRadio(compose(unit, outgoing, stamp, this), this.version);
    this.signal('SA-DATA.Request', bytes);
    unit.record({ NID_MESSAGE: 10, NID_C: countryOf(rbc), NID_RBC: numberOf(rbc), message: raw.bits(bytes) });
    return stamp;
  }

  answer(answer: Answer): void {
    this.queue.push(
      'stamp' in answer ? { NID_MESSAGE: answer.NID_MESSAGE, replyTo: { T_TRAIN: answer.stamp } } : answer,
    );
  }

  /** Sends now, and repeats as A.3.1 says until `replied`. With no reply, the session is terminated. */
  sendUntil(reply: Reply, repeat: () => void, giveUp = () => this.terminate()): void {
    this.repetitions.set(reply, { sentAt: this.unit.time, left: this.unit.rules.messageRepetitions, repeat, giveUp });
    repeat();
  }

  reportUntil(reply: Reply): void {
    this.sendUntil(reply, () => (this.owesReport = true));
  }

  replied(reply: Reply): void {
    this.repetitions.delete(reply);
  }

  /** 3.5.5.2, 3.5.3.8. */
  terminate(): void {
    if (this.state === 'establishing') return this.end();
    if (this.state !== 'established') return;
    this.state = 'terminating';
    this.repetitions.clear();
    const send = (): void => void this.send({ NID_MESSAGE: 156 });
    this.sendUntil('termination acknowledgement', send, () => this.end());
  }

  end(): void {
    this.release();
    this.state = 'ended';
    this.unit.sessions.ended(this);
  }

  /** Gives up the connection, or the request for one. A session that goes on asks for a new one. */
  release(): void {
    if (this.connected || this.asked) this.signal('SA-DISCONNECT.Request');
    this.goDown();
  }

  connectionConfirmed(): void {
    if (this.connected) return;
    this.connected = true;
    this.asked = false;
    if (this.state === 'establishing') this.send({ NID_MESSAGE: 155 });
    // 3.18.3.4.2.
    else if (this.trainDataStamp !== undefined) this.owesTrainData = true;
  }

  /** 3.5.3.7 a, 3.5.4.2. */
  connectionLost(): void {
    this.goDown();
    if (this.state === 'terminating' || (this.state === 'establishing' && --this.attempts <= 0)) this.end();
    else this.connect();
  }

  /** 3.5.4.4: not within a radio hole. */
  connect(): void {
    if (this.connected || this.asked || this.unit.supervision.inRadioHole) return;
    this.asked = true;
    const phone = this.contact.phone.toString(16).padStart(16, '0').replace(/f+$/, '');
    this.unit.emit({ port: 'RTM', primitive: 'SA-CONNECT.Request', peer: this.rbc, ...(phone && { phone }) });
  }

  cycle(): void {
    const { unit } = this;
    if (this.repetitions.size > 0) this.repeatWhatIsDue();
    if (this.connected || this.state === 'ended' || this.state === 'terminating') return;
    if (this.state === 'established' && unit.since(this.downSince) > unit.rules.sessionKeptFor) {
      // 3.5.4.2.1, 3.5.3.4 f.
      this.end();
      unit.sessions.open(this.contact, Infinity);
    } else if (unit.supervision.inRadioHole) {
      this.release();
    } else {
      this.connect();
    }
  }

  private repeatWhatIsDue(): void {
    const { unit } = this;
    for (const [reply, repetition] of [...this.repetitions]) {
      if (!this.repetitions.has(reply) || unit.since(repetition.sentAt) < unit.rules.repetitionWait) continue;
      repetition.sentAt = unit.time;
      if (repetition.left-- > 0) {
        repetition.repeat();
      } else {
        this.repetitions.delete(reply);
        repetition.giveUp();
      }
    }
  }

  private goDown(): void {
    if (this.connected) this.downSince = this.unit.time;
    this.connected = this.asked = false;
  }

  private signal(primitive: PrimitiveFromUnit, bytes?: Uint8Array): void {
    this.unit.emit({ port: 'RTM', primitive, peer: this.rbc, ...(bytes && { bytes }) });
  }
}

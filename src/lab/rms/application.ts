import {
  decodeRadio,
  encodeRadio,
  isTrackMessage,
  toHex,
  versionOf,
  type PrimitiveFromUnit,
  type PrimitiveToUnit,
  type RadioSignal,
  type Raw,
  type SystemVersion,
  type TrainMessage,
} from '../../language';
import type { Context } from '../context';
import { allAnswers, answersTo, type RbcIdentity } from './answers';
import { completed, type RbcMessage } from './messages';
import { Receptions } from './receptions';
import { TrainKnowledge } from './train-knowledge';

/** How long a session outlasts its connection (SRS A.3.1), in ms. */
const SESSION_KEPT_MS = 300_000;

/** How long a call that the network cannot put through takes to fail, in ms. */
const FAILED_CALL_MS = 1000;

/** One trackside safe application (Subset-094 6.4.11.1.1): its connection, its session, and its routine answers. */
export class SafeApplication {
  answers = allAnswers(false);
  connection: 'down' | 'requested' | 'up' = 'down';
  knowledge = new TrainKnowledge();
  readonly receptions = new Receptions();
  readonly received = new Map<number, TrainMessage<SystemVersion>>();
  /** Whether the train is outside every radio hole. */
  covered = true;
  /** After a connection loss: whether the unit's calls still fail. */
  outage: (() => boolean) | undefined;
  private requestedAt = 0;
  /** The number by which the unit asked for the connection, if its link tells. */
  dialled: string | undefined;
  private established = false;
  private lostAt = 0;
  /** The version that a message 32 has announced for this session. */
  private announced: SystemVersion | undefined;
  private due: RbcMessage[] = [];

  constructor(
    private readonly lab: Context,
    public identity: RbcIdentity,
  ) {}

  get session(): boolean {
    return this.established && (this.connection === 'up' || this.lab.clock.time - this.lostAt < SESSION_KEPT_MS);
  }

  /** The version of the layouts in use. An RBC falls back to what the unit speaks. */
  get version(): SystemVersion {
    const own = this.announced ?? this.identity.version;
    const { systemVersion } = this.lab.bench.unit;
    return own < systemVersion ? own : systemVersion;
  }

  get reachable(): boolean {
    return this.covered && !this.outage;
  }

  cycle(): void {
    if (this.outage?.() === false) this.outage = undefined;
    if (this.connection === 'requested') {
      if (this.reachable && this.answers.connection) this.confirm();
      else if (!this.reachable && this.lab.clock.time - this.requestedAt >= FAILED_CALL_MS) this.cut();
    }
    if (this.due.length > 0) for (const answer of this.due.splice(0)) this.send(answer, 'SA-DATA.Indication');
  }

  confirm(): void {
    this.established = this.session;
    this.connection = 'up';
    this.signal('SA-CONNECT.Confirm');
  }

  disconnect(): void {
    this.lose();
    this.signal('SA-DISCONNECT.Indication');
  }

  /** The network loses the connection, or the call: the unit gets no reason from the trackside. */
  cut(): void {
    this.lose();
    this.transmit({ port: 'RTM', primitive: 'SA-DISCONNECT.Indication', peer: this.identity.id, lost: true });
  }

  send(message: RbcMessage | Raw, primitive: PrimitiveToUnit, stamp = true): void {
    this.signal(primitive, this.compose(message, stamp));
  }

  /** The bytes of a message that leaves now. */
  compose(message: RbcMessage | Raw, stamp: boolean): Uint8Array {
    const whole = stamp ? completed(message, this.knowledge.next(this.lab.clock.time), this.version) : (message as Raw);
    const bytes = encodeRadio(whole, this.version);
    const decoded = bytes[0] === 32 ? decodeRadio(bytes, this.version) : undefined;
    if (decoded?.ok && decoded.value.NID_MESSAGE === 32) this.announced = versionOf(decoded.value.M_VERSION);
    return bytes;
  }

  signal(primitive: PrimitiveToUnit, bytes?: Uint8Array, peer = this.identity.id): void {
    this.transmit({ port: 'RTM', primitive, peer, ...(bytes && { bytes }) });
  }

  transmit(signal: RadioSignal<PrimitiveToUnit>): void {
    const { primitive, peer, bytes } = signal;
    const hex = bytes && { hex: toHex(bytes) };
    this.lab.ler.log('RMS', { kind: 'radio', io: 'I', primitive, peer, ...hex, version: this.version });
    this.lab.adaptor.send(signal);
  }

  /** Returns the message that the primitive carries, if it can be read. */
  receive({ primitive, bytes, phone }: RadioSignal<PrimitiveFromUnit>): TrainMessage<SystemVersion> | undefined {
    if (primitive === 'SA-DISCONNECT.Request' || primitive === 'SA-CONNECT.Request') this.lose();
    if (primitive === 'SA-CONNECT.Request') {
      this.connection = 'requested';
      this.requestedAt = this.lab.clock.time;
      this.dialled = phone;
    }
    const decoded = bytes && this.connection === 'up' ? decodeRadio(bytes, this.version) : undefined;
    if (!decoded?.ok || isTrackMessage(decoded.value)) return undefined;

    const message = decoded.value;
    const { NID_MESSAGE } = message;
    if (NID_MESSAGE === 155) this.forget();
    if (NID_MESSAGE === 159 || NID_MESSAGE === 156) this.established = NID_MESSAGE === 159;
    this.knowledge.learn(message, this.lab.clock.time);
    this.received.set(NID_MESSAGE, message);
    this.due.push(...answersTo(message, this.answers, this.identity));
    return message;
  }

  /** The connection is gone. */
  lose(): void {
    if (this.connection === 'up') this.lostAt = this.lab.clock.time;
    this.connection = 'down';
    this.due = [];
  }

  /** The session is gone. */
  forget(): void {
    this.established = false;
    this.announced = undefined;
    this.knowledge = new TrainKnowledge();
  }
}

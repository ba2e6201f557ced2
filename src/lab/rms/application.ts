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

/** One trackside safe application (Subset-094 6.4.11.1.1): its connection, its session, and its routine answers. */
export class SafeApplication {
  answers = allAnswers(false);
  connection: 'down' | 'requested' | 'up' = 'down';
  knowledge = new TrainKnowledge();
  readonly receptions = new Receptions();
  readonly received = new Map<number, TrainMessage<SystemVersion>>();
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

  cycle(): void {
    if (this.connection === 'requested' && this.answers.connection) this.confirm();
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

  send(message: RbcMessage | Raw, primitive: PrimitiveToUnit, stamp = true): void {
    const whole = stamp ? completed(message, this.knowledge.next(this.lab.clock.time), this.version) : (message as Raw);
    const bytes = encodeRadio(whole, this.version);
    const decoded = bytes[0] === 32 ? decodeRadio(bytes, this.version) : undefined;
    if (decoded?.ok && decoded.value.NID_MESSAGE === 32) this.announced = versionOf(decoded.value.M_VERSION);
    this.signal(primitive, bytes);
  }

  signal(primitive: PrimitiveToUnit, bytes?: Uint8Array, peer = this.identity.id): void {
    const hex = bytes && { hex: toHex(bytes) };
    this.lab.ler.log('RMS', { kind: 'radio', io: 'I', primitive, peer, ...hex, version: this.version });
    this.lab.adaptor.send({ port: 'RTM', primitive, peer, ...(bytes && { bytes }) });
  }

  /** Returns the message that the primitive carries, if it can be read. */
  receive({ primitive, bytes }: RadioSignal<PrimitiveFromUnit>): TrainMessage<SystemVersion> | undefined {
    if (primitive === 'SA-DISCONNECT.Request' || primitive === 'SA-CONNECT.Request') this.lose();
    if (primitive === 'SA-CONNECT.Request') this.connection = 'requested';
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

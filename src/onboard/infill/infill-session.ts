import {
  contentsFault,
  decodeRadio,
  encodeRadio,
  isTrackMessage,
  raw,
  readableAs,
  type PrimitiveFromUnit,
  type SystemVersion,
} from '../../language';
import { hasSpare } from '../balises/reader';
import { isSupported, majorOf } from '../data/version';
import { countryOf, numberOf, type Message } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { compose, type Outgoing } from '../radio/outgoing';

const UNKNOWN_TIME = 0xffffffff;
const HIGHEST_VERSION = 33;

/** A communication session with a radio infill unit (3.5, 3.9.3.4). */
export class InfillSession {
  state: 'establishing' | 'established' | 'terminating' | 'ended' = 'establishing';
  connected = false;
  private asked = false;
  private versionCode: number | undefined;
  private lastStamp: number | undefined;
  /** When the connection was lost, or the termination was last sent. */
  private since = 0;
  private repetitions = 0;

  constructor(
    private readonly unit: Unit,
    readonly riu: number,
  ) {}

  get major(): number {
    return majorOf(this.versionCode ?? HIGHEST_VERSION);
  }

  get version(): SystemVersion {
    return readableAs(this.versionCode ?? 0, '2.1') ?? '2.1';
  }

  /** Message 153 (3.9.3.10, 3.9.3.11). */
  request(mainSignal: number, Q_INFILL: number): void {
    const request = { NID_MESSAGE: 153, NID_C: countryOf(mainSignal), NID_BG: numberOf(mainSignal), Q_INFILL };
    this.send({ NID_MESSAGE: 136 }, request);
  }

  terminate(): void {
    if (this.state === 'terminating') return;
    if (this.state !== 'established' || !this.connected) return this.end();
    this.state = 'terminating';
    this.repetitions = this.unit.rules.messageRepetitions;
    this.sendTermination();
  }

  end(): void {
    if (this.connected || this.asked) this.signal('SA-DISCONNECT.Request');
    this.connected = this.asked = false;
    this.state = 'ended';
  }

  confirmed(): void {
    if (!this.asked) return;
    this.connected = true;
    this.asked = false;
    if (this.state === 'establishing') this.send({ NID_MESSAGE: 155 });
  }

  lost(): void {
    if (this.connected) this.since = this.unit.time;
    this.connected = this.asked = false;
    if (this.state === 'terminating') this.end();
  }

  /** Gives the message if it is consistent (3.9.3.14), and no matter for the session itself. */
  receive(bytes: Uint8Array): Message | undefined {
    if (!this.connected) return undefined;
    this.unit.record({ NID_MESSAGE: 8, ...this.peer, message: raw.bits(bytes.subarray(0, 1023)) });
    const message = this.check(bytes);
    if (message?.NID_MESSAGE === 39 && this.state === 'terminating') this.end();
    if (message?.NID_MESSAGE !== 32 || this.state !== 'establishing')
      return this.state === 'established' ? message : undefined;
    this.establish(message.M_VERSION);
    return undefined;
  }

  cycle(): void {
    const { unit } = this;
    if (this.state === 'terminating') {
      if (unit.since(this.since) < unit.rules.repetitionWait) return;
      return this.repetitions-- > 0 ? this.sendTermination() : this.end();
    }
    if (this.connected || this.state === 'ended') return;
    // 3.5.4.2.1.
    if (this.state === 'established' && unit.since(this.since) > unit.rules.sessionKeptFor) return this.end();
    if (this.asked || !unit.network.registered || unit.supervision.inRadioHole) return;
    this.asked = true;
    unit.emit({ port: 'RTM', primitive: 'SA-CONNECT.Request', peer: this.riu, peerType: 'RIU' });
  }

  private get peer(): { NID_C: number; NID_RIU: number } {
    return { NID_C: countryOf(this.riu), NID_RIU: numberOf(this.riu) };
  }

  private check(bytes: Uint8Array): Message | undefined {
    const { version, lastStamp } = this;
    const skipUnknown = (this.versionCode ?? 0) > (this.major === 1 ? 17 : HIGHEST_VERSION);
    const decoded = decodeRadio(bytes, version, { skipUnknown });
    if (!decoded.ok || !isTrackMessage(decoded.value) || hasSpare(decoded.fields, version)) return undefined;
    const message = decoded.value as Message;
    const { T_TRAIN, M_ACK } = message;
    if (contentsFault(message, version, 'riu')) return undefined;
    if (T_TRAIN !== UNKNOWN_TIME) {
      if (lastStamp !== undefined && !this.unit.rules.isInSequence(T_TRAIN, lastStamp)) return undefined;
      this.lastStamp = T_TRAIN;
    }
    if (M_ACK === 1 && this.state !== 'terminating') this.send({ NID_MESSAGE: 146, replyTo: { T_TRAIN } });
    return message;
  }

  /** 3.5.3.7 d, 3.17.2.3. */
  private establish(M_VERSION: number): void {
    this.state = 'established';
    this.versionCode = M_VERSION;
    if (isSupported(this.major)) {
      this.unit.version.readFromBalise(this.major, false);
      return this.send({ NID_MESSAGE: 159 });
    }
    this.send({ NID_MESSAGE: 154 });
    this.unit.dmi.notify('Trackside not compatible');
    this.terminate();
  }

  private sendTermination(): void {
    this.since = this.unit.time;
    this.send({ NID_MESSAGE: 156 });
  }

  private send(outgoing: Outgoing, variables: object = {}): void {
    const { unit, version } = this;
    if (!this.connected) return;
    const message = { ...compose(unit, outgoing, unit.sessions.nextStamp(), this), ...variables };
    const bytes = encodeRadio(message, version);
    this.signal('SA-DATA.Request', bytes);
    unit.record({ NID_MESSAGE: 5, ...this.peer, message: raw.bits(bytes) });
  }

  private signal(primitive: PrimitiveFromUnit, bytes?: Uint8Array): void {
    this.unit.emit({ port: 'RTM', primitive, peer: this.riu, ...(bytes && { bytes }) });
  }
}

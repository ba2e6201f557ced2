import {
  contentsFault,
  decodeRadio,
  isTrackMessage,
  raw,
  type PrimitiveToUnit,
  type RadioSignal,
} from '../../language';
import { hasSpare } from '../balises/reader';
import { countryOf, numberOf, UNKNOWN_IDENTITY, type Message } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import type { Session } from './session';

const HIGHEST_VERSION = 33;
const UNKNOWN_TIME = 0xffffffff;
const EMERGENCY_STOPS = [15, 16];
const NOT_FOR_THIS_UNIT: Partial<Record<number, string>> = {
  37: 'radio infill (message 37)',
  38: 'a session that the RBC initiates (message 38)',
};

/** M_ERROR. */
export const RADIO_ERRORS = { message: 3, sequence: 4, connection: 5 };

/** Takes a safe service primitive. */
export function receiveRadio(unit: Unit, { primitive, peer, bytes, wrongMac }: RadioSignal<PrimitiveToUnit>): void {
  const { sessions } = unit;
  if (wrongMac && unit.rules.dropsWrongMac) return;
  if (primitive === 'SA-REGISTRATION.Indication') return unit.network.confirm();
  if (primitive === 'SA-CONNECT.Confirm') return sessions.connectionConfirmed(peer);
  if (primitive === 'SA-DISCONNECT.Indication') {
    return (sessions.with(peer) ?? sessions.with(UNKNOWN_IDENTITY))?.connectionLost();
  }
  // Without a safe connection, Euroradio delivers nothing.
  const session = sessions.with(peer);
  if (!session?.connected || !bytes) return;
  unit.record({
    NID_MESSAGE: 9,
    NID_C: countryOf(peer),
    NID_RBC: numberOf(peer),
    message: raw.bits(bytes.subarray(0, 1023)),
  });
  const message = check(unit, session, bytes, primitive === 'SA-HP-DATA.Indication');
  if (message) use(unit, session, message);
}

/** Records an error, and reports it to that RBC (3.16.4). */
export function reportRadioError(unit: Unit, rbc: number, M_ERROR: number): undefined {
  unit.record({ NID_MESSAGE: 13, NID_C: countryOf(rbc), NID_RBC: numberOf(rbc), M_ERROR });
  unit.reports.error(M_ERROR, rbc);
}

/** 3.16.3: the message, if it is consistent. */
function check(unit: Unit, session: Session, bytes: Uint8Array, highPriority: boolean): Message | undefined {
  const { rbc, lastStamp, major = 2, versionCode = 0 } = session;
  // 3.17.3.11.
  const skipUnknown = versionCode > (major === 1 ? 17 : HIGHEST_VERSION);
  const decoded = decodeRadio(bytes, session.version, { skipUnknown });
  if (!decoded.ok && skipUnknown && decoded.error.cause === 'unknown-message') return undefined;
  const message = decoded.ok && isTrackMessage(decoded.value) ? (decoded.value as Message) : undefined;
  // 3.5.5.6.
  if (session.state === 'terminating' && message?.NID_MESSAGE !== 39) return undefined;
  if (!decoded.ok || !message || hasSpare(decoded.fields, session.version) || contentsFault(message, session.version)) {
    return reportRadioError(unit, rbc, RADIO_ERRORS.message);
  }
  // 3.16.3.1.3.1, 3.16.3.1.4.
  if (highPriority) return EMERGENCY_STOPS.includes(message.NID_MESSAGE) ? message : undefined;

  const { T_TRAIN } = message;
  if (T_TRAIN !== UNKNOWN_TIME) {
    if (lastStamp !== undefined && !unit.rules.isInSequence(T_TRAIN, lastStamp)) {
      return reportRadioError(unit, rbc, RADIO_ERRORS.sequence);
    }
    session.lastStamp = T_TRAIN;
  }
  if (message.M_ACK === 1 && session.state !== 'terminating') session.send({ NID_MESSAGE: 146, replyTo: { T_TRAIN } });
  return message;
}

function use(unit: Unit, session: Session, received: Message): void {
  const { rbc, state, major = 2 } = session;
  if (received.NID_MESSAGE === 32 && state === 'establishing')
    return unit.sessions.versionReceived(session, received.M_VERSION);
  if (received.NID_MESSAGE === 39 && state === 'terminating') return session.end();
  if (state !== 'established') return;
  const foreign = NOT_FOR_THIS_UNIT[received.NID_MESSAGE];
  if (foreign) return unit.unsupported(foreign);

  // 6.6.3.3.2 [1].
  const lacksShift = major === 1 && (received.NID_MESSAGE === 15 || received.NID_MESSAGE === 34);
  const message = lacksShift ? { ...received, D_REF: 0 } : received;
  const stamp = message.T_TRAIN;
  unit.intake.receive({
    parts: [message.packets],
    major,
    group: unit.position.passages(message.NID_LRBG).at(-1),
    direction: unit.position.orientation,
    time: Math.min(stamp * 10, unit.time),
    radio: { rbc, stamp, message },
  });
}

import {
  decodeFffis,
  decodeJru,
  decodeRadio,
  decodeStm,
  decodeTestMessage,
  fromHex,
  recordedStmFields,
  senderOf,
  stmDefinition,
  unwrapJru,
  type Field,
  type RecorderVersion,
} from '../../language';
import type { LogEntry } from '../../record';
import { toVariables, type Variable } from './variables';

export type MessageEntry = LogEntry & { kind: 'adaptor' | 'radio' | 'stm' | 'fffis' };

export interface Decoded {
  error?: string;
  /** The header and body of a juridical record or of a test message. */
  own: readonly Variable[];
  /** All of a radio message, or of the telegram or message in a juridical record. */
  carried: readonly Variable[];
  packets: readonly (readonly Variable[])[];
}

const NOTHING: Decoded = { own: [], carried: [], packets: [] };

export function decodedCarried(
  header: readonly Field[],
  packetFields: readonly (readonly Field[])[],
  encoding?: 'utf8',
): Decoded {
  const head = toVariables(header);
  const packets = packetFields.map((fields) => toVariables(fields, false, encoding));
  return { own: [], carried: [...head, ...packets.flat()], packets };
}

function decodeRecord(bytes: Uint8Array, version: RecorderVersion): Decoded {
  const message = unwrapJru(bytes);
  if (!message) return { ...NOTHING, error: 'it is no well-formed JRI-1' };
  const record = decodeJru(message, version);
  if (!record.ok) return { ...NOTHING, error: record.error.message };
  const own = toVariables(record.ownFields, true);
  const stmPacket = 'STM_PACKET' in record.value && record.value.NID_STMEVENT === 2 && recordedStmFields(record.value);
  if (stmPacket) return { ...decodedCarried([], [stmPacket], 'utf8'), own };
  const { carried } = record;
  if (!carried) return { ...NOTHING, own };
  if (carried.ok) return { ...decodedCarried(carried.ownFields, carried.packetFields), own };
  // What the unit received may be malformed on purpose. What it sent may not.
  const sent = record.value.NID_MESSAGE === 5 || record.value.NID_MESSAGE === 10;
  return sent
    ? { ...NOTHING, error: carried.error.message }
    : { own, carried: toVariables(carried.fields), packets: [] };
}

/** What the unit sends must be for that STM, the on-board's to send, and on the connection that Subset-058 gives it. */
function decodeStmEntry(entry: MessageEntry & { kind: 'stm' }): Decoded {
  if (entry.event !== 'data') return NOTHING;
  const decoded = decodeStm(fromHex(entry.hex ?? ''));
  if (!decoded.ok) return { ...NOTHING, error: decoded.error.message };
  const { NID_STM, packets } = decoded.value;
  const stray = packets.find(({ NID_PACKET }) => {
    const { sender, function: over = entry.function } = stmDefinition(NID_PACKET) ?? {};
    return sender === 'stm' || over !== entry.function;
  });
  if (entry.io === 'O' && NID_STM !== entry.stm) return { ...NOTHING, error: `its header names STM ${NID_STM}` };
  if (entry.io === 'O' && stray)
    return { ...NOTHING, error: `the ${entry.function} function has no packet ${stray.NID_PACKET} to send` };
  return decodedCarried([], decoded.packetFields, 'utf8');
}

/** Its variables are as coded: some have the names of the SRS's, but not their special values. */
function decodeFffisEntry({ hex, damage }: MessageEntry & { kind: 'fffis' }): Decoded {
  if (hex === undefined) return { ...NOTHING, error: `its frame is damaged: ${damage}` };
  const decoded = decodeFffis(fromHex(hex));
  if (!decoded.ok) return { ...NOTHING, error: decoded.error.message };
  return { ...NOTHING, own: decoded.fields.map(([name, value]) => ({ name, value })) };
}

function decode(entry: MessageEntry, version: RecorderVersion): Decoded {
  if (entry.kind === 'stm') return decodeStmEntry(entry);
  if (entry.kind === 'fffis') return decodeFffisEntry(entry);
  if (entry.kind === 'radio' && entry.hex === undefined && entry.primitive !== 'SA-DATA.Request') return NOTHING;
  const bytes = fromHex(entry.hex ?? '');
  if (entry.kind === 'adaptor' && entry.port === 'JRI') return decodeRecord(bytes, version);
  const decoded = entry.kind === 'radio' ? decodeRadio(bytes, entry.version) : decodeTestMessage(bytes);
  if (!decoded.ok) return { ...NOTHING, error: decoded.error.message };
  if (entry.kind === 'adaptor') return { ...NOTHING, own: toVariables(decoded.fields) };
  if (entry.io === 'O' && senderOf(bytes[0]!) === 'track')
    return { ...NOTHING, error: `message ${bytes[0]} is the trackside's` };
  return decodedCarried(decoded.ownFields, decoded.packetFields);
}

const caches = new Map<RecorderVersion, WeakMap<MessageEntry, Decoded>>();

/** An entry is decoded once, for the awaited matchers, the evaluation and the reports alike. */
export function decodeEntry(entry: MessageEntry, version: RecorderVersion): Decoded {
  let cache = caches.get(version);
  if (!cache) caches.set(version, (cache = new WeakMap()));
  let decoded = cache.get(entry);
  if (!decoded) cache.set(entry, (decoded = decode(entry, version)));
  return decoded;
}

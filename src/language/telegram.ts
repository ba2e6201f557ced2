// Balise telegrams and loop messages: a header, packets, and packet 255 (SRS 8.4.2, 8.4.3).
import { PACKETS } from './catalogues';
import { EncodeError, Undecodable } from './codec/errors';
import { writeFrame, type Success } from './codec/frames';
import type { Layout } from './codec/layout';
import { END_OF_INFORMATION, readPackets } from './codec/packets';
import { isRaw, writeRaw, type Raw } from './codec/raw';
import { readLayout } from './codec/read';
import { Reader, type Failure } from './codec/reader';
import { writeLayout } from './codec/write';
import { startWriting, type BitString } from './codec/writer';
import { inVersion } from './packets/version-1';
import type { SystemVersion } from './states';
import { LOOP_HEADER, TELEGRAM_HEADER } from './tables/track-packets';
import type { LoopInput, LoopMessage, Telegram, TelegramInput, TrackPacket } from './types';
import { readableAs, versionCode, type VersionsUpTo } from './versions';

/** The user bits of a long telegram (Subset-036 4.3.1.2). */
const MOST_BITS = 830;

/** `version` is that of the layouts used. Testing it narrows `value`. */
export type DecodedTelegram<V extends SystemVersion = SystemVersion> =
  Failure | (V extends unknown ? Success<Telegram<V>> & { version: V } : never);
export type DecodedLoop<V extends SystemVersion = SystemVersion> =
  Failure | (V extends unknown ? Success<LoopMessage<V>> & { version: V } : never);

/** Encodes by the telegram's own M_VERSION and adds packet 255. The last byte is filled with ones. */
export function encodeTelegram(telegram: TelegramInput<SystemVersion> | Raw): BitString {
  const encoded = encode(TELEGRAM_HEADER, telegram);
  if (encoded.bits > MOST_BITS && !isRaw(telegram)) {
    const message = `The telegram has ${encoded.bits} bits, and a balise holds ${MOST_BITS}: spread its packets over more balises`;
    throw new EncodeError(message, 'packets', encoded.bits, MOST_BITS);
  }
  return encoded;
}

export const encodeLoopBits = (message: LoopInput<SystemVersion> | Raw): BitString => encode(LOOP_HEADER, message);
export const encodeLoop = (message: LoopInput<SystemVersion> | Raw): Uint8Array => encodeLoopBits(message).bytes;

/** One packet by itself, as an on-board passes it on to an STM. */
export function encodeTrackPacket(packet: TrackPacket<SystemVersion>, version: SystemVersion): Uint8Array {
  const writer = startWriting();
  writeFrame(writer, PACKETS.track[version], packet);
  return writer.finish(0);
}

/**
 * Decodes by the telegram's own M_VERSION, up to packet 255. With `highest`, it reads as an on-board of that version
 * does: a higher X is an `unknown-version`, and under a higher Y the packets that it does not know are passed over.
 */
export function decodeTelegram<H extends SystemVersion = '3.0'>(
  data: Uint8Array | BitString,
  highest?: H,
): DecodedTelegram<VersionsUpTo<H>> {
  return decode(TELEGRAM_HEADER, data, highest) as DecodedTelegram<VersionsUpTo<H>>;
}

export function decodeLoop<H extends SystemVersion = '3.0'>(
  data: Uint8Array | BitString,
  highest?: H,
): DecodedLoop<VersionsUpTo<H>> {
  return decode(LOOP_HEADER, data, highest) as DecodedLoop<VersionsUpTo<H>>;
}

function encode(header: Layout, value: { M_VERSION: number; packets?: readonly object[] } | Raw): BitString {
  const writer = startWriting();
  if (isRaw(value)) {
    writeRaw(writer, value);
  } else {
    writeLayout(writer, header, value);
    // A test may send a version that does not exist. Its packets take the layouts of the nearest one.
    const version = readableAs(value.M_VERSION) ?? (value.M_VERSION < versionCode('1.0') ? '1.0' : '3.0');
    for (const packet of value.packets ?? []) writeFrame(writer, PACKETS.track[version], inVersion(packet, version));
    writer.put(8, END_OF_INFORMATION);
  }
  const bits = writer.position;
  return { bytes: writer.finish(1), bits };
}

function decode(layout: Layout, data: Uint8Array | BitString, highest?: SystemVersion): unknown {
  const reader = 'bits' in data ? new Reader(data.bytes, data.bits) : new Reader(data);
  try {
    const header = readLayout(reader, layout);
    const code = header.M_VERSION as number;
    const version = readableAs(code, highest);
    if (!version) {
      throw new Undecodable(
        'unknown-version',
        `M_VERSION ${code} is system version ${code >> 4}.${code & 15}, which is not supported`,
      );
    }
    const skipUnknown = code > versionCode(version);
    return {
      ...readPackets(reader, header, { catalogue: PACKETS.track[version], endsWith: 'packet 255', skipUnknown }),
      version,
    };
  } catch (error) {
    return reader.failure(error);
  }
}

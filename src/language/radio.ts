// Radio messages of both directions (SRS 8.4.4).
import { PACKETS, RADIO, senderOf } from './catalogues';
import { expectWhole, readFrame, writeFrame, type Decoded } from './codec/frames';
import { readPackets } from './codec/packets';
import type { Raw } from './codec/raw';
import { Reader } from './codec/reader';
import { startWriting } from './codec/writer';
import { inVersion } from './packets/version-1';
import type { SystemVersion } from './states';
import type { RadioMessage, TrackMessageInput, TrainMessageInput } from './types';

/** Encodes the packets as given, whether or not the message may carry them. The last byte is filled with zeros. */
export function encodeRadio(
  message: TrackMessageInput<SystemVersion> | TrainMessageInput<SystemVersion> | Raw,
  version: SystemVersion,
): Uint8Array {
  const writer = startWriting();
  writeFrame(writer, RADIO[version], message, () => {
    const { NID_MESSAGE, packets = [] } = message as { NID_MESSAGE: number; packets?: readonly object[] };
    const sender = senderOf(NID_MESSAGE);
    for (const packet of packets)
      writeFrame(writer, PACKETS[sender][version], sender === 'track' ? inVersion(packet, version) : packet);
  });
  return writer.finish(0);
}

/** With `skipUnknown`, track packets that the version lacks are passed over, as when the RBC's Y is higher. */
export function decodeRadio<V extends SystemVersion>(
  bytes: Uint8Array,
  version: V,
  { skipUnknown = false } = {},
): Decoded<RadioMessage<V>> {
  const reader = new Reader(bytes);
  try {
    const header = readFrame(reader, RADIO[version]);
    expectWhole(reader, bytes);
    const sender = senderOf(header.NID_MESSAGE as number);
    return readPackets(reader, header, {
      catalogue: PACKETS[sender][version],
      endsWith: 'last byte',
      skipUnknown: skipUnknown && sender === 'track',
    });
  } catch (error) {
    return reader.failure(error);
  }
}

/** Narrows a decoded message to those of the trackside, and otherwise to those of the train. */
export function isTrackMessage<M extends { NID_MESSAGE: number }>(
  message: M,
): message is Extract<M, { M_ACK: number }> {
  return senderOf(message.NID_MESSAGE) === 'track';
}

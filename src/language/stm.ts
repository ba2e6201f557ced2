// The application messages between an STM and the on-board (Subset-058 chapter 6).
import { EncodeError } from './codec/errors';
import { expectWhole, writeFrame, type Catalogue, type Decoded } from './codec/frames';
import { lengthInBytes } from './codec/layout';
import { readPackets } from './codec/packets';
import { isRaw, writeRaw, type Raw } from './codec/raw';
import { readLayout } from './codec/read';
import { Reader, type Field } from './codec/reader';
import type { ValueOfTable } from './codec/value';
import { writeLayout } from './codec/write';
import { startWriting } from './codec/writer';
import { NON_STANDARD_PACKET, STM_PACKETS, type StmDefinition } from './tables/stm-packets';

export type StmPacket = ValueOfTable<'NID_PACKET', typeof STM_PACKETS>;
export type StmPacketOf<N extends StmPacket['NID_PACKET']> = Extract<StmPacket, { NID_PACKET: N }>;

export interface StmMessage<Packet = StmPacket> {
  NID_STM: number;
  packets: readonly Packet[];
}

/** The NID_STM of a message to all STMs. */
export const ALL_STMS = 255;

const HEADER = { NID_STM: 8, L_MESSAGE: lengthInBytes(8) };
const MOST_BYTES = 238;
const PACKET_HEADER_BITS = 21;

const TABLE: Record<number, StmDefinition> = {
  ...STM_PACKETS,
  ...Object.fromEntries(Array.from({ length: 56 }, (_, index) => [200 + index, NON_STANDARD_PACKET])),
};
const CATALOGUE: Catalogue = { id: 'NID_PACKET', noun: 'packet', source: 'Subset-058', table: TABLE };

export const stmDefinition = (NID_PACKET: number): StmDefinition | undefined => TABLE[NID_PACKET];

/** Encodes the packets as given, whoever may send them. The last byte is filled with zeros. */
export function encodeStm(message: StmMessage<StmPacket | Raw> | Raw): Uint8Array {
  const writer = startWriting();
  if (isRaw(message)) {
    writeRaw(writer, message);
    return writer.finish(0);
  }
  writeLayout(writer, HEADER, message);
  const { blank } = writer;
  for (const packet of message.packets) writeFrame(writer, CATALOGUE, packet);
  const length = Math.ceil(writer.position / 8);
  if (length > MOST_BYTES) {
    const complaint = `The message has ${length} bytes, and ${MOST_BYTES} fit: send its packets in several`;
    throw new EncodeError(complaint, 'L_MESSAGE', length, 8);
  }
  writer.fill(blank, 0);
  return writer.finish(0);
}

export function decodeStm(bytes: Uint8Array): Decoded<StmMessage> {
  const reader = new Reader(bytes);
  try {
    const header = readLayout(reader, HEADER);
    expectWhole(reader, bytes);
    // A message has one packet or more (6.1.4.10).
    reader.peekId('NID_PACKET');
    return readPackets(reader, header, { catalogue: CATALOGUE, endsWith: 'last byte', skipUnknown: false });
  } catch (error) {
    return reader.failure(error);
  }
}

/** STM_PACKET of juridical message 14 up to v3.3.0: a packet's variables, less its number and length, as binary digits. */
export function recordedStmPacket(packet: StmPacket): string {
  const writer = startWriting();
  writeFrame(writer, CATALOGUE, packet);
  const bits = writer.position;
  const digits = [...writer.finish(0)].map((byte) => byte.toString(2).padStart(8, '0')).join('');
  return digits.slice(PACKET_HEADER_BITS, bits);
}

/** The variables in the STM_PACKET of a juridical message 14, if they can be read. From v4.0.0 on it keeps L_PACKET. */
export function recordedStmFields(record: {
  NID_STMPACKET: number;
  L_STMPACKET?: number;
  STM_PACKET: string;
}): readonly Field[] | undefined {
  const { NID_STMPACKET, L_STMPACKET, STM_PACKET } = record;
  const { NID_PACKET, L_PACKET, ...body } = TABLE[NID_STMPACKET]?.layout ?? {};
  if (!NID_PACKET || !L_PACKET) return undefined;
  const digits = L_STMPACKET === undefined ? STM_PACKET.slice(13) : STM_PACKET.slice(0, L_STMPACKET);
  const bytes = Uint8Array.from(digits.match(/.{1,8}/g) ?? [], (byte) => parseInt(byte.padEnd(8, '0'), 2));
  const reader = new Reader(bytes, digits.length);
  try {
    readLayout(reader, body);
    return [['NID_PACKET', NID_STMPACKET], ...reader.fields];
  } catch (error) {
    reader.failure(error);
    return undefined;
  }
}

import { Undecodable } from './errors';
import { readFrame, type Catalogue, type Success } from './frames';
import { lengthInBits, type Layout } from './layout';
import { readLayout, type Values } from './read';
import type { Field, Reader } from './reader';

export const END_OF_INFORMATION = 255;

export interface PacketRules {
  catalogue: Catalogue;
  /** Telegrams and loop messages end with packet 255, radio messages with their last byte. */
  endsWith: 'packet 255' | 'last byte';
  /** Passes over track packets of unknown number, as an on-board does when only Y is higher (SRS 3.17.3.11). */
  skipUnknown: boolean;
}

const UNKNOWN_PACKET: Layout = { NID_PACKET: 8, Q_DIR: 2, L_PACKET: lengthInBits(13) };

/** Reads the packets that follow a header, and joins them to it. */
export function readPackets<T>(reader: Reader, header: Values, rules: PacketRules): Success<T> {
  const { fields, end, endSetBy } = reader;
  const ownFields = fields.slice();
  const packets: Values[] = [];
  const packetFields: Field[][] = [];
  while (hasAnotherPacket(reader, rules)) {
    const first = fields.length;
    reader.endSetBy = undefined;
    const packet = readPacket(reader, rules);
    reader.end = end;
    reader.endSetBy = endSetBy;
    if (!packet) continue;
    packets.push(packet);
    packetFields.push(fields.slice(first));
  }
  header.packets = packets;
  return { ok: true, value: header as T, fields, ownFields, packetFields };
}

function hasAnotherPacket(reader: Reader, { endsWith }: PacketRules): boolean {
  if (endsWith === 'last byte') return reader.left >= 8;
  if (reader.peekId('packet 255') !== END_OF_INFORMATION) return true;
  reader.read('NID_PACKET', 8);
  return false;
}

function readPacket(reader: Reader, { catalogue, skipUnknown }: PacketRules): Values | undefined {
  const number = reader.peekId(catalogue.id);
  try {
    if (skipUnknown && !catalogue.table[number]) return skipPacket(reader);
    const packet = readFrame(reader, catalogue);
    reader.expectEnd(1);
    return packet;
  } catch (error) {
    if (!(error instanceof Undecodable) || error.cause === 'unknown-packet') throw error;
    throw new Undecodable(error.cause, `packet ${number}: ${error.message}`);
  }
}

function skipPacket(reader: Reader): undefined {
  reader.start = reader.position;
  readLayout(reader, UNKNOWN_PACKET);
  reader.position = reader.end;
}

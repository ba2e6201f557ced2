// The messages between a kernel and an odometer: the time of production, then one packet.
import { Undecodable } from './codec/errors';
import { readFrame, writeFrame, type Catalogue, type Decoded } from './codec/frames';
import type { Definition } from './codec/layout';
import type { Raw } from './codec/raw';
import { Reader } from './codec/reader';
import type { ValueOfTable } from './codec/value';
import { startWriting } from './codec/writer';
import { KERNEL_PACKETS, ODOMETER_PACKETS } from './tables/odometer-packets';

export type KernelPacket = ValueOfTable<'M_PACKETUSER', typeof KERNEL_PACKETS>;
export type OdometerPacket = ValueOfTable<'M_PACKETUSER', typeof ODOMETER_PACKETS>;
export type FffisPacket = KernelPacket | OdometerPacket;
export type FffisPacketOf<N extends FffisPacket['M_PACKETUSER']> = Extract<FffisPacket, { M_PACKETUSER: N }>;

export interface FffisMessage<Packet = FffisPacket> {
  /** By the kernel's clock, in steps of 10 ms. Of a measurement, the time at which it was taken. */
  T_PRODUCED: number;
  packet: Packet;
}

const CATALOGUE: Catalogue = {
  id: 'M_PACKETUSER',
  noun: 'packet',
  source: 'the Odometer FFFIS',
  table: { ...KERNEL_PACKETS, ...ODOMETER_PACKETS },
};

export const fffisDefinition = (packet: number): Definition | undefined => CATALOGUE.table[packet];
export const fffisSender = (packet: number): 'kernel' | 'odometer' => (packet < 0x80 ? 'kernel' : 'odometer');

/** Such as "81h ODOMETER MEASUREMENTS". */
export function fffisTitle(packet: number): string {
  return `${packet.toString(16).toUpperCase().padStart(2, '0')}h ${fffisDefinition(packet)?.title ?? 'of no known kind'}`;
}

/** The last byte is filled with zeros. */
export function encodeFffis({ T_PRODUCED, packet }: FffisMessage<FffisPacket | Raw>): Uint8Array {
  const writer = startWriting();
  writer.write('T_PRODUCED', 32, T_PRODUCED);
  writeFrame(writer, CATALOGUE, packet);
  return writer.finish(0);
}

export function decodeFffis(bytes: Uint8Array): Decoded<FffisMessage> {
  const reader = new Reader(bytes);
  try {
    const T_PRODUCED = reader.read('T_PRODUCED', 32);
    const packet = readFrame(reader, CATALOGUE) as FffisPacket;
    const used = Math.ceil(reader.position / 8);
    if (used < bytes.length) throw new Undecodable('length', `it takes ${used} bytes, but ${bytes.length} are there`);
    const { fields } = reader;
    return { ok: true, value: { T_PRODUCED, packet }, fields, ownFields: fields, packetFields: [] };
  } catch (error) {
    return reader.failure(error);
  }
}

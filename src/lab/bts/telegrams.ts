import { shape, USER_BITS } from '../../airgap';
import {
  encodeTelegram,
  toHex,
  type Raw,
  type SystemVersion,
  type TelegramHeader,
  type TelegramInput,
  type TrackPacket,
} from '../../language';
import { demand } from '../checks';

export type AnyPacket = TrackPacket<SystemVersion> | Raw;
export type AnyTelegram = TelegramInput<SystemVersion> | Raw;

/** One telegram as the log shows it, and as the air gap carries it. */
export interface CodedTelegram {
  hex: string;
  shaped: Uint8Array;
}

/** Fills the telegrams of a group with its packets, in order. No packet spans two balises. */
export function spread(packets: readonly AnyPacket[], headers: readonly TelegramHeader[]): AnyTelegram[] {
  const telegrams = headers.map((header) => ({ ...header, packets: [] as AnyPacket[] }));
  const frame = encodeTelegram(headers[0]!).bits;
  let index = 0;
  let used = frame;
  for (const packet of packets) {
    const size = encodeTelegram({ ...headers[0]!, packets: [packet] }).bits - frame;
    if (used + size > USER_BITS.long) [index, used] = [index + 1, frame];
    const telegram = telegrams[index];
    demand(
      telegram,
      `the packets do not fit into ${headers.length} telegrams of ${USER_BITS.long} bits. Give more balises.`,
    );
    telegram.packets.push(packet);
    used += size;
  }
  return telegrams;
}

/** Encodes and shapes a group's telegrams: all short if they all fit, and else all long. */
export function code(telegrams: readonly (AnyTelegram | null)[]): (CodedTelegram | null)[] {
  const encoded = telegrams.map((telegram) => telegram && encodeTelegram(telegram));
  const longest = Math.max(...encoded.map((telegram) => telegram?.bits ?? 0));
  demand(longest <= USER_BITS.long, `a telegram has ${longest} bits, and a balise holds ${USER_BITS.long}.`);
  const format = longest > USER_BITS.short ? 'long' : 'short';
  return encoded.map((telegram) => telegram && { hex: toHex(telegram.bytes), shaped: shape(telegram.bytes, format) });
}

/** NID_C and NID_BG, which are bits 25 to 48 of every telegram, however wrong the rest of it is. */
export function identityOf(telegram: AnyTelegram): { country: number; id: number } {
  const { bytes } = encodeTelegram(telegram);
  const [, , , first = 0xff, second = 0xff, third = 0xff, fourth = 0xff] = bytes;
  const lrbg = ((first & 0x7f) << 17) | (second << 9) | (third << 1) | (fourth >> 7);
  return { country: lrbg >> 14, id: lrbg & 0x3fff };
}

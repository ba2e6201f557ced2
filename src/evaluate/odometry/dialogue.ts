import { decodeFffis, fffisSender, fffisTitle, fromHex, type FffisPacket } from '../../language';
import type { LogEntry } from '../../record';

/** One thing that happened on the line of an odometer under test. Times are lab times in ms. */
export type Turn = { time: number; index: number } & (
  | { is: 'power' }
  | { is: 'garbled'; cause: string }
  /** `clock` turns one of its stamps into lab time. */
  | { is: 'packet'; packet: FffisPacket; produced: number; clock: (stamp: number) => number }
);

/** What the lab sent whole, and all that the odometer sent. */
export function dialogueOf(log: readonly LogEntry[]): Turn[] {
  const turns: Turn[] = [];
  // The kernel is the master of the clock (4.1).
  let clock = (stamp: number): number => stamp * 10;
  for (const [index, entry] of log.entries()) {
    const { time } = entry;
    if (entry.kind === 'halt') break;
    if (entry.kind === 'power') turns.push({ time, index, is: 'power' });
    if (entry.kind !== 'fffis') continue;
    const garbled = (cause: string): void =>
      void (entry.io === 'O' && turns.push({ time, index, is: 'garbled', cause }));
    const decoded = entry.hex === undefined ? undefined : decodeFffis(fromHex(entry.hex));
    if (!decoded?.ok) {
      garbled(decoded ? `a message cannot be read: ${decoded.error.message}` : `a frame is damaged: ${entry.damage}`);
      continue;
    }
    const { T_PRODUCED, packet } = decoded.value;
    if (fffisSender(packet.M_PACKETUSER) !== (entry.io === 'O' ? 'odometer' : 'kernel')) {
      garbled(`packet ${fffisTitle(packet.M_PACKETUSER)} is the kernel's`);
      continue;
    }
    if (entry.io === 'I') clock = (stamp) => time + (stamp - T_PRODUCED) * 10;
    turns.push({ time, index, is: 'packet', packet, produced: clock(T_PRODUCED), clock });
  }
  return turns;
}

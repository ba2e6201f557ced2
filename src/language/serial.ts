// A test message on a serial line: STX, its bytes as hex digits, their checksum, ETX (Subset-094 8.3.4.3).
import type { DecodeError } from './codec/errors';
import { fromHex, toHex } from './codec/hex';

export const STX = 0x02;
export const ETX = 0x03;

function checksum(digits: string): string {
  return toHex(Uint8Array.of(Buffer.from(digits, 'latin1').reduce((sum, code) => sum ^ code, 0)));
}

export function encodeSerialFrame(message: Uint8Array): Uint8Array {
  const digits = toHex(message);
  return Uint8Array.from([STX, ...Buffer.from(digits + checksum(digits), 'latin1'), ETX]);
}

/** The test message in one whole frame. */
export function decodeSerialFrame(
  frame: Uint8Array,
): { ok: true; value: Uint8Array } | { ok: false; error: DecodeError } {
  const damaged = (message: string, byte: number): { ok: false; error: DecodeError } => ({
    ok: false,
    error: { cause: 'framing', message, bit: byte * 8 },
  });
  if (frame[0] !== STX) return damaged('the frame does not begin with STX', 0);
  if (frame.at(-1) !== ETX) return damaged('the frame does not end with ETX', frame.length);
  const text = Buffer.from(frame.subarray(1, -1)).toString('latin1');
  const stray = text.search(/[^\da-f]/i);
  if (stray >= 0) return damaged(`byte ${stray + 1} of the frame is no hex digit`, stray + 1);
  if (text.length < 4 || text.length % 2) {
    return damaged(`${text.length} hex digits are not a message and its checksum`, frame.length);
  }
  const digits = text.slice(0, -2);
  if (checksum(digits) !== text.slice(-2).toUpperCase()) {
    return damaged(`the checksum is ${text.slice(-2)}, and should be ${checksum(digits)}`, frame.length);
  }
  return { ok: true, value: fromHex(digits) };
}

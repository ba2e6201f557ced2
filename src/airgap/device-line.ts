// The serial line of an odometer or a cold movement detector: unnumbered HDLC frames, told apart by their address.
import { encodeHdlcFrame, HdlcDeframer } from './euroradio/hdlc-framing';

/** `fffis` carries the odometer's packets, `adaptor` the test messages of Subset-094, and `simulation` JSON. */
const ADDRESSES = { fffis: 1, adaptor: 2, simulation: 3 };
const UNNUMBERED_INFORMATION = 0x03;
const LONGEST_CONTENT = 1024;

export type LineAddress = keyof typeof ADDRESSES;
export type LineFrame = { to: LineAddress; bytes: Uint8Array } | { to: undefined; damage: string };

const NAMES = Object.keys(ADDRESSES) as LineAddress[];

export function lineFrame(to: LineAddress, bytes: Uint8Array): Uint8Array {
  return encodeHdlcFrame(Uint8Array.of(ADDRESSES[to], UNNUMBERED_INFORMATION, ...bytes));
}

/** One flag, as fills a line between frames. */
export const IDLE_LINE = Uint8Array.of(0x7e);

export class LineReader {
  private readonly deframer = new HdlcDeframer(LONGEST_CONTENT);

  push(chunk: Uint8Array): LineFrame[] {
    return this.deframer.push(chunk).map((frame) => {
      if (!frame.ok) return { to: undefined, damage: frame.cause };
      const [address, control] = frame.content;
      const to = control === UNNUMBERED_INFORMATION ? NAMES.find((name) => ADDRESSES[name] === address) : undefined;
      return to ? { to, bytes: frame.content.subarray(2) } : { to, damage: `address ${address}, control ${control}` };
    });
  }
}

/** The same frame with one bit of its content turned, counted from the address on, and its frame check as it was. */
export function withBitError(frame: Uint8Array, bit: number): Uint8Array {
  const line = [...frame];
  let at = 1;
  for (let byte = 0; byte < bit >> 3; byte++) at += line[at] === 0x7d ? 2 : 1;
  const escaped = line[at] === 0x7d;
  const value = (escaped ? line[at + 1]! ^ 0x20 : line[at]!) ^ (0x80 >> (bit & 7));
  line.splice(at, escaped ? 2 : 1, ...(value === 0x7d || value === 0x7e ? [0x7d, value ^ 0x20] : [value]));
  return Uint8Array.from(line);
}

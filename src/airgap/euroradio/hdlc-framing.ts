// Start/stop framing of HDLC (ISO/IEC 13239): flags, control-escape transparency and a 16-bit frame check.
import { frameCheck } from './crc';

const FLAG = 0x7e;
const ESCAPE = 0x7d;
const INVERTED = 0x20;
const CHECK_BYTES = 2;
/** An address and a control byte. */
const SHORTEST_CONTENT = 2;

/** `content` is all from the address to the last byte of data. */
export function encodeHdlcFrame(content: Uint8Array): Uint8Array {
  const check = frameCheck(content);
  const line = [FLAG];
  for (const byte of [...content, check & 0xff, check >> 8]) {
    if (byte === FLAG || byte === ESCAPE) line.push(ESCAPE, byte ^ INVERTED);
    else line.push(byte);
  }
  return Uint8Array.from([...line, FLAG]);
}

export type HdlcFrame =
  { ok: true; content: Uint8Array } | { ok: false; cause: 'frame check' | 'too short' | 'too long' | 'aborted' };

/** Finds frames in a stream of bytes, whatever its chunks are. What comes before the first flag is passed over. */
export class HdlcDeframer {
  /** Undefined until a flag comes. */
  private bytes: number[] | undefined;
  private escaped = false;

  constructor(private readonly longestContent: number) {}

  get inFrame(): boolean {
    return this.escaped || (this.bytes?.length ?? 0) > 0;
  }

  push(chunk: Uint8Array): HdlcFrame[] {
    const frames: HdlcFrame[] = [];
    for (const byte of chunk) {
      if (byte === FLAG) {
        if (this.inFrame) frames.push(this.end(Uint8Array.from(this.bytes!)));
        this.bytes = [];
      } else if (this.bytes && (this.escaped || byte !== ESCAPE)) {
        if (this.bytes.push(this.escaped ? byte ^ INVERTED : byte) > this.longestContent + CHECK_BYTES) {
          frames.push({ ok: false, cause: 'too long' });
          this.bytes = undefined;
        }
      }
      this.escaped = byte === ESCAPE && !this.escaped && this.bytes !== undefined;
    }
    return frames;
  }

  private end(bytes: Uint8Array): HdlcFrame {
    if (this.escaped) return { ok: false, cause: 'aborted' };
    const length = bytes.length - CHECK_BYTES;
    if (length < SHORTEST_CONTENT) return { ok: false, cause: 'too short' };
    const content = bytes.subarray(0, length);
    const matches = frameCheck(content) === (bytes[length]! | (bytes[length + 1]! << 8));
    return matches ? { ok: true, content } : { ok: false, cause: 'frame check' };
  }
}

import { decodeSerialFrame, ETX, STX } from '../../src/language';
import type { Splitter } from '../frames';

/** STX, two digits for each of 4095 bytes, the checksum and ETX. */
const LONGEST_FRAME = 1 + 2 * 4095 + 2 + 1;
/** The digits of the shortest frame. As many in a row are no noise, but a frame that has lost its STX or its ETX. */
const FRAME_DIGITS = /[\da-f]{8}/i;

/** The frames of Subset-094 table 16. Noise between them is passed over; whatever may have been a message is a fault. */
export class FrameSplitter implements Splitter {
  /** The frame so far, from its STX. */
  private frame: number[] = [];
  private noise = 0;
  private lastNoise = '';

  constructor(private readonly passedOver: (bytes: number) => void) {}

  get inFrame(): boolean {
    return this.frame.length > 0;
  }

  *push(chunk: Buffer): Generator<Uint8Array> {
    for (const byte of chunk) {
      if (byte === STX) this.begin();
      else if (!this.inFrame) this.discard(byte);
      else if (this.frame.push(byte) > LONGEST_FRAME) throw new Error(`a frame is longer than ${LONGEST_FRAME} bytes`);
      else if (byte === ETX) yield this.end();
    }
  }

  private begin(): void {
    for (const byte of this.frame) this.discard(byte);
    this.frame = [STX];
  }

  private discard(byte: number): void {
    this.noise++;
    this.lastNoise = this.lastNoise.slice(-7) + String.fromCharCode(byte);
    if (FRAME_DIGITS.test(this.lastNoise)) throw new Error('a frame came without its STX or its ETX');
  }

  private end(): Uint8Array {
    const decoded = decodeSerialFrame(Uint8Array.from(this.frame));
    if (!decoded.ok) throw new Error(`a damaged frame came: ${decoded.error.message}`);
    if (this.noise > 0) this.passedOver(this.noise);
    this.frame = [];
    this.noise = 0;
    this.lastNoise = '';
    return decoded.value;
  }
}

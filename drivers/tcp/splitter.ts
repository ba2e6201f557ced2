import type { AdaptorPort } from '../../src/language';
import type { Splitter } from '../frames';
import { definitionOf, portOf } from '../test-messages';

const HEADER_BYTES = 3;
/** No message is longer, but for train data (31 and 81) and juridical records (90). */
const LONGEST_PLAIN_BYTES = 16;
const OF_ANY_LENGTH = [31, 81, 90];

/** Test messages back to back, each as long as its L_TEST_MESSAGE says. After a wrong header there is no way back in. */
export class MessageSplitter implements Splitter {
  private rest: Buffer = Buffer.alloc(0);

  constructor(
    private readonly port: AdaptorPort,
    private readonly io: 'I' | 'O',
  ) {}

  get inFrame(): boolean {
    return this.rest.length > 0;
  }

  *push(chunk: Buffer): Generator<Uint8Array> {
    this.rest = this.inFrame ? Buffer.concat([this.rest, chunk]) : chunk;
    while (this.rest.length >= HEADER_BYTES) {
      const length = this.checkedLength();
      if (this.rest.length < length) return;
      const message = new Uint8Array(this.rest.subarray(0, length));
      this.rest = this.rest.subarray(length);
      yield message;
    }
  }

  private checkedLength(): number {
    const number = this.rest.readUInt8(0);
    const length = this.rest.readUInt16BE(1) >> 4;
    portOf(number, this.io, [this.port]);
    if (length >= HEADER_BYTES && (length <= LONGEST_PLAIN_BYTES || OF_ANY_LENGTH.includes(number))) return length;
    throw new Error(`${definitionOf(number)?.title} came with a length of ${length} bytes, which it cannot have`);
  }
}

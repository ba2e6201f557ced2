// The network layer of circuit switching (T.70 3.3.3): it cuts a TPDU into segments that fit a frame.
import { join } from './transport';

export const T70_HEADER = 2;
const LENGTH = 0x01;
const MORE = 0x80;

/** `size` includes the header. */
export function segmentsOf(tpdu: Uint8Array, size: number): Uint8Array[] {
  const room = size - T70_HEADER;
  const count = Math.ceil(tpdu.length / room);
  return Array.from({ length: count }, (_, index) =>
    join([LENGTH, index < count - 1 ? MORE : 0], tpdu.subarray(index * room, (index + 1) * room)),
  );
}

export class Reassembler {
  private held: Uint8Array = new Uint8Array();

  constructor(private readonly longest: number) {}

  /** The TPDU that this segment completes, if it does. Throws a RangeError at a segment that makes no sense. */
  take(segment: Uint8Array): Uint8Array | undefined {
    if (segment.length < T70_HEADER || segment[0] !== LENGTH) throw new RangeError('a segment has no T.70 header');
    const tpdu = join(this.held, segment.subarray(T70_HEADER));
    if (tpdu.length > this.longest) throw new RangeError(`a TPDU is longer than ${this.longest} bytes`);
    const more = (segment[1]! & MORE) !== 0;
    this.held = more ? tpdu : new Uint8Array();
    return more ? undefined : tpdu;
  }
}

export const bytes = (hex: string): Uint8Array => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
export const hex = (data: Uint8Array): string => Buffer.from(data).toString('hex').toUpperCase();

/** The stream in one chunk, in two at every offset, and byte by byte. */
export function* chunkings(stream: Uint8Array): Generator<Uint8Array[]> {
  yield [stream];
  for (let cut = 1; cut < stream.length; cut++) yield [stream.subarray(0, cut), stream.subarray(cut)];
  yield [...stream].map((byte) => Uint8Array.of(byte));
}

// A receiver written from Subset-036 5.2.2.2 alone. It shares nothing with the generator, and is told no phase or timing.
import fs from 'node:fs';

const LOW_HZ = 3.951e6;
const HIGH_HZ = 4.516e6;
const BIT_RATE = 564.48e3;

export interface Signal {
  rate: number;
  /** From -1 to 1. */
  values: number[];
}

/** Walks the chunks of a RIFF file. */
export function readWav(file: string): Signal {
  const riff = fs.readFileSync(file);
  const chunks = new Map<string, Buffer>();
  for (let at = 12; at < riff.length; at += 8 + riff.readUInt32LE(at + 4)) {
    chunks.set(riff.toString('latin1', at, at + 4), riff.subarray(at + 8, at + 8 + riff.readUInt32LE(at + 4)));
  }
  const [format, data] = [chunks.get('fmt ')!, chunks.get('data')!];
  const header = [riff.toString('latin1', 0, 4), riff.toString('latin1', 8, 12), riff.length - riff.readUInt32LE(4)];
  const kind = [0, 2, 12, 14].map((at) => format.readUInt16LE(at));
  if ([...header, ...kind].join() !== 'RIFF,WAVE,8,1,1,2,16') throw new Error(`${file} is no mono 16-bit PCM`);
  return {
    rate: format.readUInt32LE(4),
    values: Array.from({ length: data.length / 2 }, (_, at) => data.readInt16LE(2 * at) / 32768),
  };
}

/** The part in which the amplitude reaches a share of full scale. */
export function above({ rate, values }: Signal, share: number): Signal {
  const strong = (value: number) => Math.abs(value) >= share;
  return { rate, values: values.slice(values.findIndex(strong), values.findLastIndex(strong) + 1) };
}

function energy({ rate, values }: Signal, hz: number, from: number, to: number) {
  let [real, imaginary] = [0, 0];
  for (let at = Math.ceil(from); at < to; at++) {
    real += values[at]! * Math.cos((2 * Math.PI * hz * at) / rate);
    imaginary += values[at]! * Math.sin((2 * Math.PI * hz * at) / rate);
  }
  return Math.hypot(real, imaginary);
}

/** Non-coherent detection, on the bit clock that tells the two tones apart best. */
export function demodulate(signal: Signal, most = 2500): string {
  const step = signal.rate / BIT_RATE;
  const decisions = (offset: number, count: number) =>
    Array.from({ length: count }, (_, bit) => {
      const from = (bit + offset) * step;
      return energy(signal, HIGH_HZ, from, from + step) - energy(signal, LOW_HZ, from, from + step);
    });
  const clarity = (offset: number) => decisions(offset, 60).reduce((sum, each) => sum + Math.abs(each), 0);
  const offsets = Array.from({ length: 8 }, (_, eighth) => eighth / 8);
  const offset = offsets.reduce((best, each) => (clarity(each) > clarity(best) ? each : best));
  const count = Math.min(most, Math.floor(signal.values.length / step) - 2);
  return decisions(offset, count)
    .map((each) => Number(each > 0))
    .join('');
}

/** Whether the bits are a piece of the endless telegram that is long enough for a receiver (4.3.4.1). */
export function carries(bits: string, telegram: Uint8Array): boolean {
  const [length, extra] = telegram.length === 128 ? [1023, 77] : [341, 121];
  const once = [...telegram]
    .map((byte) => byte.toString(2).padStart(8, '0'))
    .join('')
    .slice(0, length);
  return bits.length >= length + extra && once.repeat(Math.ceil(bits.length / length) + 1).includes(bits);
}

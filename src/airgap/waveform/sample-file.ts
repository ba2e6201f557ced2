import fs from 'node:fs/promises';
import type { SampleFormat } from './passage';
import { FULL_SCALE, type Waveform } from './waveform';

/** Few enough that a real-time run is not held up while they are computed. */
const SLICE = 8192;
/** What a WAV file can hold, and more than any generator can. */
const MOST_SAMPLES = 2 ** 31 - 32;

/** RIFF: one channel of 16-bit PCM. */
function wavHeader({ length, sampleRate }: Waveform): Buffer {
  const header = Buffer.alloc(44);
  header.write('RIFF    WAVEfmt ');
  header.write('data', 36);
  for (const [at, value] of [
    [4, 36 + 2 * length],
    [16, 16],
    [24, sampleRate],
    [28, 2 * sampleRate],
    [40, 2 * length],
  ] as const) {
    header.writeUInt32LE(value, at);
  }
  for (const [at, value] of [
    [20, 1],
    [22, 1],
    [32, 2],
    [34, 16],
  ] as const)
    header.writeUInt16LE(value, at);
  return header;
}

function* piecesOf(waveform: Waveform, format: SampleFormat): Generator<Uint8Array | string> {
  if (format === 'wav') yield wavHeader(waveform);
  const slice = format === 'csv' ? SLICE / 8 : SLICE;
  for (let start = 0; start < waveform.length; start += slice) {
    const samples = waveform.samples(start, slice);
    if (format === 'csv') {
      yield Array.from(samples, (sample) => `${(sample / FULL_SCALE).toFixed(5)}\n`).join('');
    } else {
      const view = new DataView(new ArrayBuffer(samples.byteLength));
      samples.forEach((sample, index) => view.setInt16(2 * index, sample, true));
      yield new Uint8Array(view.buffer);
    }
  }
}

/** The file appears whole or not at all. */
export async function writeSampleFile(file: string, waveform: Waveform, format: SampleFormat): Promise<void> {
  if (waveform.length > MOST_SAMPLES) {
    throw new RangeError(
      `${waveform.length} samples are too many for a file. Give a higher speed or a lower sample rate.`,
    );
  }
  const partial = `${file}.${process.pid}.partial`;
  try {
    await fs.writeFile(partial, piecesOf(waveform, format));
    await fs.rename(partial, file);
  } finally {
    await fs.rm(partial, { force: true });
  }
}

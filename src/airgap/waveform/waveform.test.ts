import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { shape } from '../index';
import { PASSAGE_DEFAULTS, Waveform, writeSampleFile, type Passage, type SampleFormat } from './index';
import { above, carries, demodulate, readWav } from './testing/receiver';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'waveform '));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const long = shape(Uint8Array.from({ length: 104 }, (_, index) => index * 37));
const short = shape(Uint8Array.from({ length: 27 }, (_, index) => index * 91));

async function written(telegram: Uint8Array, passage: Partial<Passage>, format: SampleFormat = 'wav') {
  const file = path.join(folder, `signal.${format}`);
  await writeSampleFile(file, new Waveform(telegram, { ...PASSAGE_DEFAULTS, speed: 500, ...passage }), format);
  return file;
}

describe('the waveform of a telegram', () => {
  it.each([
    ['long', 500, 25e6],
    ['long', 160, 12e6],
    ['short', 500, 100e6],
    ['short', 100, 18_063_360],
  ])('demodulates back: %s, at %i km/h and %i samples a second', async (format, speed, sampleRate) => {
    const [telegram, other] =
      format === 'long' ? [long, shape(new Uint8Array(104))] : [short, shape(new Uint8Array(27))];
    const signal = readWav(await written(telegram, { speed, sampleRate }));
    const bits = demodulate(above(signal, 0.5));
    expect([signal.rate, carries(bits, telegram), carries(bits, other)]).toEqual([sampleRate, true, false]);
  });

  it.each([50, 100, 500])(
    'is 0.6 m wide at half its height at %i km/h, and starts and ends at nothing',
    async (speed) => {
      const signal = readWav(await written(short, { speed }));
      const metres = (samples: number) => ((samples / signal.rate) * speed) / 3.6;
      expect(metres(above(signal, 0.5).values.length)).toBeCloseTo(0.6, 2);
      expect(metres(signal.values.length)).toBeCloseTo(0.7, 4);
      for (const edge of [signal.values.slice(0, 50), signal.values.slice(-50)]) {
        expect(Math.max(...edge.map(Math.abs))).toBeLessThan(0.001);
      }
    },
  );

  it.each([
    [0x00, 3.951],
    [0xff, 4.516],
  ])('sends bytes of %i at %f MHz', async (byte, megahertz) => {
    const { rate, values } = readWav(await written(new Uint8Array(43).fill(byte), { rampLength: 0 }));
    const rises = values.filter((value, at) => value >= 0 && values[at - 1]! < 0).length;
    expect((rises * rate) / values.length / 1e6).toBeCloseTo(megahertz, 2);
  });

  it('has a continuous phase', async () => {
    const { rate, values } = readWav(await written(long, { sampleRate: 200e6 }));
    const steepest = values.reduce((most, value, at) => Math.max(most, Math.abs(value - (values[at - 1] ?? 0))), 0);
    expect(steepest).toBeLessThan((2 * Math.PI * 4.52e6) / rate);
  });

  it('is the same in every format', async () => {
    const { values } = readWav(await written(short, {}));
    const raw = fs.readFileSync(await written(short, {}, 'bin'));
    const lines = fs
      .readFileSync(await written(short, {}, 'csv'), 'utf8')
      .trimEnd()
      .split('\n');
    expect([raw.length / 2, lines.length]).toEqual([values.length, values.length]);
    const same = (value: number, at: number) =>
      raw.readInt16LE(2 * at) === value * 32768 && Math.abs(Number(lines[at]) - value) < 1e-4;
    expect(values.every(same)).toBe(true);
  });

  it('is refused where a receiver could not read it', () => {
    const making = (telegram: Uint8Array, passage: Partial<Passage>) => () =>
      new Waveform(telegram, { ...PASSAGE_DEFAULTS, speed: 500, ...passage });
    expect(making(long, { contactLength: 0.25 })).toThrow('0.25 m carry 1016 bits, and a long telegram needs 1100');
    expect(making(long, { sampleRate: 8e6 })).toThrow('sampleRate must be from 12000000');
    expect(making(long, { speed: NaN })).toThrow('speed must be from 1 to 600, not NaN');
    expect(making(new Uint8Array(27), {})).toThrow('43 bytes (short) or 128 (long), not 27');
  });
});

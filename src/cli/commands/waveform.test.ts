import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import { Command } from 'commander';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { shape } from '../../airgap';
import { above, carries, demodulate, readWav } from '../../airgap/waveform/testing/receiver';
import { toHex } from '../../language';
import { register } from './waveform';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'waveform é '));
afterAll(() => fs.rmSync(folder, { recursive: true }));
afterEach(() => void vi.restoreAllMocks());

const telegram = shape(new Uint8Array(27).fill(0x5a));
const hex = toHex(telegram);

async function waveform(name: string, input: string, ...rest: string[]) {
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([input]) as typeof process.stdin);
  const log = vi.spyOn(console, 'log').mockReturnValue();
  const program = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  register(program);
  await program.parseAsync(['waveform', path.join(folder, name), ...rest], { from: 'user' });
  return String(log.mock.lastCall);
}

test('writes a file that demodulates back, from an argument or from standard input', async () => {
  expect(await waveform('a.wav', '', hex, '--speed', '360', '--sample-rate', '40e6')).toMatch(
    /a\.wav: 280000 samples at 40 MS\/s, 7\.000 ms$/,
  );
  await waveform('b.WAV', `\uFEFF${hex.toLowerCase()}\r\n\r\n`, '--speed', '360', '--sample-rate', '40e6');
  expect(carries(demodulate(above(readWav(path.join(folder, 'a.wav')), 0.5)), telegram)).toBe(true);
  expect(fs.readFileSync(path.join(folder, 'b.WAV')).equals(fs.readFileSync(path.join(folder, 'a.wav')))).toBe(true);
});

test.each([
  ['c.mp3', hex, [], 'must end in one of .wav, .bin, .csv'],
  ['c.wav', `${hex}\n${hex}`, [], 'Standard input has 2 telegrams'],
  ['c.wav', 'ABCX', [], '"X" is not a hex digit'],
  ['c.wav', 'ABCD', [], 'A shaped telegram is 43 bytes'],
  ['c.wav', hex, ['--speed', 'fast'], 'Give a number'],
  ['c.wav', hex, ['--speed', '0'], 'speed must be from 1 to 600'],
  ['c/d.wav', hex, [], 'it cannot be written (ENOENT)'],
])('refuses %s, and leaves no file (%#)', async (name, input, options, complaint) => {
  await expect(waveform(name, input, ...options)).rejects.toThrow(complaint);
  expect(fs.readdirSync(folder).filter((file) => file.startsWith('c'))).toEqual([]);
});

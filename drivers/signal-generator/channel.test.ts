import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { freePorts } from '../../bench/ports';
import { shape } from '../../src/airgap';
import { above, carries, demodulate, readWav } from '../../src/airgap/waveform/testing/receiver';
import { BENCH } from '../../src/lab/testing/bench';
import type { LinkSignal } from '../../src/lab/link';
import { toHex } from '../../src/language';
import type { ChannelContext } from '../channel';
import { messageOf } from '../errors';
import type { FarContext } from '../far';
import { serve } from '../wire/far';
import { open } from './channel';
import { settings } from './settings';

const [first, second] = [shape(new Uint8Array(104).fill(1)), shape(new Uint8Array(27).fill(2))];
const signals: LinkSignal[] = [
  { port: 'BTM', bytes: first, time: 1000.25, location: 100, speed: 500 },
  { port: 'BTM', bytes: second, time: 1021.85, location: 103, speed: 250 },
  { port: 'LTM', bytes: second, time: 2000, spreadingCode: 5, extent: [200, 700] },
  { port: 'LTM', time: 9000, spreadingCode: 5, extent: [200, 700] },
];

async function generator(waveforms?: object) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'generator '));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, 'a file'), '');
  const [port = 0] = await freePorts(1);
  const given = settings.parse({ driver: 'signal-generator', port, waveforms });
  const [got, failures]: [unknown[], string[]] = [[], []];
  const context = {
    ...{ interfaces: ['BTM', 'LTM'], bench: BENCH, clock: 'real-time', folder, answerMs: 20_000 },
    ...{ note: () => {}, labChanged: () => {}, synchronise: () => {} },
    deliver: (signal: unknown) => got.push(signal),
    fail: (cause: unknown) => failures.push(messageOf(cause)),
  } as unknown as ChannelContext & FarContext;
  const far = await serve(given, context);
  onTestFinished(() => far.close());
  const channel = await open(given, context);
  const play = async () => {
    for (const signal of signals) channel.send(signal);
    await channel.ping?.(0);
    await channel.close();
  };
  return { folder, got, failures, play };
}

it('tells the generator each telegram with its time and place, and each loop with its code and extent', async () => {
  const { got, play, folder } = await generator();
  await play();
  expect([got, fs.readdirSync(folder)]).toEqual([signals, ['a file']]);
});

it('writes sample files that demodulate back, and an index of when they are due', async () => {
  const { folder, play, failures } = await generator({ folder: 'waves' });
  await play();
  const run = path.join(folder, 'waves', ...fs.readdirSync(path.join(folder, 'waves')));
  const lines = fs.readFileSync(path.join(run, 'index.jsonl'), 'utf8').trimEnd().split('\n');
  // 0.7 m take 5.04 ms at 500 km/h, and the balise lies in their middle.
  expect(lines.map((line) => JSON.parse(line) as unknown)).toMatchObject([
    { format: 1, sampleRate: 25e6 },
    { file: '0001.wav', start: expect.closeTo(1000.25 - 2.52) as number, location: 100 },
    { file: '0002.wav', start: expect.closeTo(1021.85 - 5.04) as number, location: 103 },
    { port: 'LTM', bytes: toHex(second), spreadingCode: 5, extent: [200, 700] },
    { port: 'LTM', time: 9000 },
  ]);
  const bitsOf = (file: string) => demodulate(above(readWav(path.join(run, file)), 0.5));
  expect([carries(bitsOf('0001.wav'), first), carries(bitsOf('0002.wav'), second), failures]).toEqual([true, true, []]);
});

it('fails if a waveform cannot be written', async () => {
  await expect(generator({ folder: 'a file/waves' })).rejects.toThrow(/^waveforms cannot be written to .*waves/);
  const { play, failures } = await generator({ folder: 'waves', contactLength: 0.1 });
  await play();
  expect(failures).toEqual([expect.stringContaining('Give a greater contact length')]);
});

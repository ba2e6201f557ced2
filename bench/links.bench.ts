import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BenchLink } from '../drivers/link';
import { labOf } from '../fixtures/lab';
import { Run } from '../fixtures/run';
import { readBench } from '../src/project/bench';
import { CODE_ROOT, TOOL_VERSION } from '../src/project/defaults';
import type { LinkClock } from '../src/record';
import { atLeast, atMost, seconds, type Figure } from './figure';
import { tcpInterfaces } from './ports';

const REAL_TIME_MS = 60_000;
/** Cycles at each end of the run, whose lateness is compared. */
const ENDS = 100;

/** Runs a body against `etcs onboard` as a separate process, over loopback. */
async function against(
  clock: LinkClock,
  body: (run: Run) => Promise<void>,
): Promise<{ link: BenchLink; ratio: number }> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-bench-'));
  const file = path.join(folder, 'etcs.bench.js');
  const settings = { format: 1, unit: { simulated: true }, link: { clock, interfaces: await tcpInterfaces() } };
  fs.writeFileSync(file, `module.exports = ${JSON.stringify(settings)};`);
  const main = path.join(CODE_ROOT, 'src', 'cli', 'main.js');
  const onboard = spawn(process.execPath, [main, 'onboard', '--bench', file], { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(onboard, 'close');
  try {
    await new Promise<void>((resolve, reject) => {
      onboard.stdout.on('data', (text: Buffer) => text.includes('is ready') && resolve());
      void closed.then(() => reject(new Error('etcs onboard did not start.')));
    });
    const { bench, link: linkSettings } = await readBench(folder, file);
    const link = new BenchLink({ bench, link: linkSettings!, file });
    const info = { title: 'Benchmark', source: 'bench', requirements: [], bench, seed: 1, toolVersion: TOOL_VERSION };
    const run = new Run({ info, link });
    const wall = await seconds(async () => {
      await body(run);
      const { verdict, reason } = await run.finish();
      if (verdict !== 'passed') throw new Error(`The benchmark's run is ${verdict}: ${reason}`);
    });
    return { link, ratio: run.facility.timeMs / 1000 / wall };
  } finally {
    onboard.kill();
    await closed;
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** A level 2 start of mission, and a run in FS up to a lab time. */
const driveUntil =
  (ms: number) =>
  async (run: Run): Promise<void> => {
    await labOf(run).startIn({ level: 'L2', mode: 'FS', lrbgAt: -60, authority: { length: 30_000 } });
    await run.facility.train.drive({ speed: 60, for: Math.max(1, (ms - run.facility.timeMs) / 1000) });
    run.declare({ kind: 'dmi', shows: { mode: 'FS' } }, false);
  };

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]!;

export async function measure(): Promise<Figure[]> {
  const { ratio } = await against('lock-step', driveUntil(1_200_000));
  const { timing } = (await against('real-time', driveUntil(REAL_TIME_MS))).link;
  const lateness = timing.samples.cycleMs;
  const drift = Math.abs(median(lateness.slice(-ENDS)) - median(lateness.slice(0, ENDS)));
  return [
    atLeast('Lock-step over loopback against wall time', ratio, 'times real time', 100),
    atMost('Real time: lateness of the odometry cycle at p99', timing.of('cycleMs')!.p99, 'ms', 5),
    atMost('Real time: drift, from the first 10 s to the last', drift, 'ms', 1),
    atMost('Real time: from a TIU output to the TMS, at worst', timing.of('tiuToTmsMs')!.worst, 'ms', 200),
    atMost('Real time: from a trigger to its radio message, at worst', timing.of('radioTriggerMs')!.worst, 'ms', 500),
    atMost('Real time: error in the place of a telegram, at worst', timing.of('baliseMetres')!.worst, 'm', 0.1),
  ];
}

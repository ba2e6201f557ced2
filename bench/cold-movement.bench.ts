import { simulatedLink } from '../drivers/simulated';
import { labOf } from '../fixtures/lab';
import { Run } from '../fixtures/run';
import { Detector } from '../src/lab/devices/detector';
import { SIMULATED_BENCH, TOOL_VERSION } from '../src/project/defaults';
import type { RunRecord } from '../src/record';
import { atMost, seconds, type Figure } from './figure';

const ROUNDS = 30;

/** A minute of driving, and then seven days with the power off. Gives the wall seconds of each. */
export async function driveAndPark(): Promise<{ driving: number; parked: number; record: RunRecord }> {
  const bench = SIMULATED_BENCH;
  const info = { title: 'Benchmark', source: 'bench', requirements: [], bench, seed: 1, toolVersion: TOOL_VERSION };
  const run = new Run({ info, link: simulatedLink(bench.unit) });
  const { train, host } = run.facility;
  const [lab, detector] = [labOf(run), new Detector(host)];
  await lab.startIn({ level: 'L1', mode: 'FS' });
  const driving = await seconds(() => train.drive({ speed: 80, for: 60 }));
  await train.stop();
  const parked = await seconds(async () => {
    await lab.powerOff();
    await detector.park({ days: 7 });
    await lab.powerOn();
  });
  run.declare({ kind: 'jru', message: 15, fields: { M_COLD_MVT: 0 } }, false);
  const { verdict, reason } = await run.finish();
  if (verdict !== 'passed') throw new Error(`The benchmark's run is ${verdict}: ${reason}`);
  return { driving, parked, record: run.record };
}

export async function measure(): Promise<Figure[]> {
  const ratios: number[] = [];
  while (ratios.length < ROUNDS) ratios.push(await driveAndPark().then(({ driving, parked }) => parked / driving));
  const median = ratios.toSorted((a, b) => a - b)[ROUNDS / 2]!;
  return [atMost('Seven days with the power off against a minute of driving, median', median, 'times', 1)];
}

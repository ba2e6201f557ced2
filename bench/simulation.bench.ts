import { simulatedLink } from '../drivers/simulated';
import { labOf } from '../fixtures/lab';
import { Run } from '../fixtures/run';
import { packets } from '../src/language';
import { SIMULATED_BENCH, TOOL_VERSION } from '../src/project/defaults';
import type { RunRecord } from '../src/record';
import { atLeast, seconds, type Figure } from './figure';

const BLOCK = 600;
const SPEED = 60;

/**
 * A level 1 line with a signal every 600 m. Each authority ends 300 m beyond the next signal, so that the train is
 * under target speed monitoring for a good part of the way. Every signal has three expectations.
 */
export async function driveLine(signals: number, file?: string): Promise<RunRecord> {
  const bench = SIMULATED_BENCH;
  const info = { title: 'Benchmark', source: 'bench', requirements: [], bench, seed: 1, toolVersion: TOOL_VERSION };
  const run = new Run({ info, file, link: simulatedLink(bench.unit) });
  const { track, train } = run.facility;
  await labOf(run).startIn({ level: 'L1', mode: 'FS' });
  for (let signal = 1; signal <= signals; signal++) {
    const length = BLOCK + 400;
    const group = track.baliseGroup({
      at: signal * BLOCK,
      packets: [
        packets.movementAuthority({ length }),
        packets.gradient({ length: length + 200 }),
        packets.speedProfile({ speed: 120, length: length + 200 }),
      ],
    });
    await train.drive({ speed: SPEED, past: group });
    run.declare({ kind: 'jru', message: 6, fields: { NID_BG: group.id } }, false);
    run.declare({ kind: 'dmi', shows: { monitoring: 'TSM' } }, false, { within: 35, holds: 'sometime' });
    run.declare({ kind: 'tiu', command: 'emergencyBrake' }, true);
  }
  const { verdict, reason } = await run.finish();
  if (verdict !== 'passed') throw new Error(`The benchmark's run is ${verdict}: ${reason}`);
  return run.record;
}

function secondsInTargetMonitoring({ log }: RunRecord): number {
  const changes = log.flatMap((entry) =>
    entry.kind === 'display' && 'monitoring' in entry.changes ? [[entry.time, entry.changes.monitoring] as const] : [],
  );
  return (
    changes.reduce(
      (sum, [time, kind], index) => sum + (kind === 'TSM' ? (changes[index + 1]?.[0] ?? time) - time : 0),
      0,
    ) / 1000
  );
}

export async function measure(): Promise<Figure[]> {
  const records: RunRecord[] = [];
  // Twenty runs of about ten simulated minutes each, from a cold start.
  const wall = await seconds(async () => {
    for (let run = 0; run < 20; run++) records.push(await driveLine(15));
  });
  const simulated = records.reduce((sum, { log }) => sum + (log.at(-1)?.time ?? 0) / 1000, 0);
  const monitored = records.reduce((sum, record) => sum + secondsInTargetMonitoring(record), 0);
  return [
    atLeast(
      'Simulated time against wall time, one core, evaluation included',
      simulated / wall,
      'simulated s per s',
      3000,
    ),
    atLeast('Share of that time under target speed monitoring', (100 * monitored) / simulated, '%', 25),
  ];
}

import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { simulatedTrackside } from '../drivers/trackside/simulated';
import { SiteRun, tracksideBench } from '../fixtures/trackside/site-run';
import { TOOL_VERSION } from '../src/project/defaults';
import { checkSite, type Site } from '../src/site';
import { atLeast, atMost, seconds, type Figure } from './figure';

const HOUR = 3600;
/** Metres. The trains start closer than their longest authority, so that each is limited by the one ahead. */
const HEADWAY = 2500;
const LINE = 250_000;
const SPEED = 100;

interface Measured {
  wall: number;
  megabytes: number;
  kilometres: number;
}

/** A plain line with a balise group every kilometre, three RBCs, and a detection section every 25 km. */
function line(): Site {
  const every = (metres: number): number[] => Array.from({ length: LINE / metres }, (_, index) => index * metres);
  return checkSite({
    format: 1,
    name: 'Benchmark line',
    country: 352,
    rbcs: ['A', 'B', 'C'].map((id, number) => ({ id, number, phone: `100${number}` })),
    tracks: [{ id: 'line', from: 0, to: LINE, speed: 160 }],
    baliseGroups: every(1000).map((at, id) => ({ id, track: 'line', at: at + 200 })),
    detectionSections: every(25_000).map((from) => ({
      id: `T${from}`,
      stretches: [{ track: 'line', from: from + 600, to: from + 650 }],
    })),
    handoverBorders: [
      { id: 'AB', track: 'line', at: 61_500, below: 'A', above: 'B' },
      { id: 'BC', track: 'line', at: 151_500, below: 'B', above: 'C' },
    ],
    timers: { session: 300, mute: 30, detectionLatency: 12, integrity: 20 },
    options: {
      ...{ reportPeriod: 5, longestAuthority: 5000, margin: 10, minimumUnknown: 15, onIntegrityLost: 'none' },
      ...{ acceptDriverIntegrity: false, firstAuthorityWithoutIntegrity: false },
      ...{ extendIntoUnknown: false, extendAfterIntegrityLost: false },
    },
  });
}

/** The whole run: starts of mission, the stored record, the automatic checks and the evaluation. */
async function runTrains(count: number, duration: number, file: string): Promise<Measured> {
  let kilometres = 0;
  const wall = await seconds(async () => {
    const site = line();
    const bench = tracksideBench({
      name: 'Simulated level 3 trackside',
      softwareVersion: TOOL_VERSION,
      simulated: true,
    });
    const info = { title: 'Benchmark', source: 'bench', requirements: [], bench, seed: 1, toolVersion: TOOL_VERSION };
    const run = new SiteRun({ info, file, site, link: simulatedTrackside({ site }) });
    const railway = run.facility;
    const places = Array.from({ length: count }, (_, index) => 400 + index * HEADWAY);
    const trains = await Promise.all(places.map((at) => railway.addTrain({ track: 'line', at, heading: 'up' })));
    await Promise.all(trains.map((train) => railway.traffic.setRoute(train, { to: LINE })));
    for (const train of trains) train.run({ speed: SPEED });
    await railway.wait(duration - railway.time);
    kilometres = Math.min(...trains.map(({ front }, index) => front - places[index]!)) / 1000;
    const { verdict, reason } = await run.conclude();
    if (verdict !== 'passed') throw new Error(`The benchmark's run is ${verdict}: ${reason}`);
  });
  return { wall, kilometres, megabytes: process.resourceUsage().maxRSS / 1024 };
}

/** In a process of its own, so that the peak of memory is this run's. */
async function inProcess(count: number): Promise<Measured> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-bench-'));
  try {
    const args = [__filename, String(count), String(HOUR), path.join(folder, 'run.jsonl')];
    return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout) as Measured;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export async function measure(): Promise<Figure[]> {
  const few = await inProcess(5);
  const many = await inProcess(50);
  return [
    atLeast('50 trains for an hour: simulated time against wall time', HOUR / many.wall, 'simulated s per s', 20),
    atMost('Its peak of memory', many.megabytes, 'MB', 1000),
    atMost('Its time against that of 5 trains', many.wall / few.wall, 'times', 12),
    atLeast('The way of its slowest train', many.kilometres, 'km', 90),
  ];
}

if (require.main === module) {
  const [count, duration, file] = process.argv.slice(2);
  void runTrains(Number(count), Number(duration), file!).then((measured) => console.log(JSON.stringify(measured)));
}

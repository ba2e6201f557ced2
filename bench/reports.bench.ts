import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeCertificationReport } from '../reporters/certification';
import {
  entryOf,
  judgeRun,
  keyOf,
  newBatchId,
  openCampaign,
  PlanWriter,
  recordFileOf,
  seal,
  unitOf,
} from '../src/campaign';
import { TOOL_VERSION } from '../src/project/defaults';
import { serialize, type RunRecord } from '../src/record';
import { atLeast, atMost, seconds, type Figure } from './figure';
import { driveLine } from './simulation.bench';

/** The sequences of Subset-076-6-3. The records take about 3 GB of the temporary folder; ETCS_BENCH_RUNS gives fewer. */
const RUNS = Number(process.env.ETCS_BENCH_RUNS ?? 3191);
const STEPS = 87;
/** Each has five steps, and the start has one. */
const SIGNALS = 18;

/** Every tenth run has a step that is not judged, and each names 12 test cases and 20 of 1,500 clauses. */
function variantOf(record: RunRecord, index: number): RunRecord {
  const requirements = Array.from(
    { length: 20 },
    (_, each) => `3.${1 + (each % 15)}.${1 + ((index * 7 + each) % 100)}`,
  );
  const remarks = record.steps.map(({ id }) => ({
    step: id,
    kind: 'test-case' as const,
    text: `${3_000_000 + (index % 200)}.${1 + (id >> 3)}`,
  }));
  const open = index % 10 === 0 ? [{ step: 5, kind: 'not-judged' as const, text: 'Its comment orders a check.' }] : [];
  const run = { ...record.run, title: `Sequence ${index}`, source: `sequences/${index}.doc`, requirements };
  return { ...record, run, remarks: [...remarks, ...open] };
}

function store(folder: string, record: RunRecord, count: number): string {
  const [batch, started] = [{ id: newBatchId() }, new Date().toISOString()];
  const tests = Array.from({ length: count }, (_, index) => ({ ...variantOf(record, index).run, inputs: [] }));
  const plan = new PlanWriter(folder, { batch, started, unit: unitOf(record.run.bench), tests });
  const known = tests.map((_, index) => {
    const variant = variantOf(record, index);
    const run = { ...variant.run, provenance: { batch, started, retry: 0, inputs: [] } };
    const file = recordFileOf(run);
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), serialize({ ...variant, run }));
    const entry = entryOf(folder, file);
    plan.add({
      ended: { key: keyOf(run), started, duration: 0, record: entry, verdict: index % 10 ? 'passed' : 'inconclusive' },
    });
    return entry;
  });
  seal(folder, { known });
  return folder;
}

/** Runs in a process of its own, for its peak memory. */
async function reportHere(folder: string): Promise<void> {
  const out = fs.mkdtempSync(path.join(folder, 'reports'));
  const issue = { date: new Date(), toolVersion: TOOL_VERSION, sheets: 60 };
  const time = await seconds(() => writeCertificationReport(openCampaign(folder), out, issue));
  console.log(JSON.stringify({ time, megabytes: process.resourceUsage().maxRSS / 1024 }));
}

const reportOn = (folder: string): { time: number; megabytes: number } =>
  JSON.parse(execFileSync(process.execPath, [__filename, folder], { encoding: 'utf8' })) as {
    time: number;
    megabytes: number;
  };

/** The same runs, on the virtual clock with their records written, and then read and judged from the disk. */
async function offlineSpeedUp(work: string, record: RunRecord): Promise<number> {
  const count = 160;
  const folder = store(path.join(work, 'offline'), record, count);
  const live = await seconds(async () => {
    for (let run = 0; run < count; run++) await driveLine(SIGNALS, path.join(work, `${run}.jsonl`));
  });
  const offline = await seconds(() => {
    const campaign = openCampaign(folder);
    const judged = campaign.runs.filter((run) => judgeRun(campaign, run).result.steps.length >= STEPS);
    if (judged.length !== count) throw new Error(`Only ${judged.length} runs were judged with ${STEPS} steps or more.`);
  });
  return live / offline;
}

export async function measure(): Promise<Figure[]> {
  const work = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-bench-'));
  try {
    const record = await driveLine(SIGNALS);
    const speedUp = await offlineSpeedUp(work, record);
    const tenth = reportOn(store(path.join(work, 'tenth'), record, Math.round(RUNS / 10)));
    const all = reportOn(store(path.join(work, 'all'), record, RUNS));
    const size = `${RUNS.toLocaleString('en')} runs of ${record.steps.length} steps`;
    return [
      atMost(`Test report for ${size}, peak memory`, all.megabytes, 'MB', 1000),
      atMost(
        `Its time (${all.time.toFixed(0)} s) against that for a tenth of them`,
        all.time / tenth.time,
        'times',
        12,
      ),
      atLeast('Offline evaluation against running on the virtual clock', speedUp, 'times faster', 5),
    ];
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
}

if (require.main === module) void reportHere(process.argv[2]!);

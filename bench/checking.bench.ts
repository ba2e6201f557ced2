import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { concreteSequence } from './documents/concrete';
import { asPdf } from './documents/pdf-writer';
import { asZip } from './documents/writers';
import { atLeast, atMost, seconds, type Figure } from './figure';

/** The smaller corpus. ETCS_BENCH_DOCUMENTS=320 makes the larger one as big as a published edition. */
const DOCUMENTS = Number(process.env.ETCS_BENCH_DOCUMENTS ?? 30);
/** About 40 pages with their telegrams, as a published sequence has. */
const GROUPS = 21;
const SEQUENCES_IN_A_ZIP = 250;

const CLI = path.join(__dirname, '../src/cli/main.js');

/** `etcs check` as a user calls it, start-up included, on PDFs in nested zips. */
export async function measure(): Promise<Figure[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-bench-'));
  try {
    const many = 10 * DOCUMENTS;
    const small = await check(corpus(path.join(folder, 'small'), DOCUMENTS), DOCUMENTS);
    const root = corpus(path.join(folder, 'large'), many);
    const first = await check(root, many);
    const second = await check(root, many);
    return [
      atLeast(`Checking ${many} unchanged documents again`, first.time / second.time, 'times faster', 20),
      atMost(`Checking ${many} documents against ${DOCUMENTS}`, first.time / small.time, 'times as long', 12),
      atMost(`Peak memory for ${many} documents`, first.bytes / 1e6, 'MB', 1000),
    ];
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

function corpus(root: string, count: number): string {
  fs.mkdirSync(path.join(root, 'documents'), { recursive: true });
  for (let from = 0; from < count; from += SEQUENCES_IN_A_ZIP) {
    const numbers = Array.from({ length: Math.min(SEQUENCES_IN_A_ZIP, count - from) }, (_, index) => from + index);
    const zips = numbers.map((number): [string, Buffer] => [
      `${number}.zip`,
      asZip({ [`${number}.pdf`]: asPdf(concreteSequence(number, GROUPS), { repeatHeader: true }) }),
    ]);
    fs.writeFileSync(path.join(root, 'documents', `from-${from}.zip`), asZip(Object.fromEntries(zips)));
  }
  // The peak of the whole process, with its threads.
  const peak = `if (require('node:worker_threads').isMainThread)
    process.on('exit', () => require('node:fs').writeFileSync('peak', String(process.resourceUsage().maxRSS * 1024)));`;
  fs.writeFileSync(path.join(root, 'peak.cjs'), peak);
  return root;
}

async function check(root: string, count: number): Promise<{ time: number; bytes: number }> {
  const time = await seconds(() => {
    const { stdout, stderr, status } = spawnSync(process.execPath, ['-r', './peak.cjs', CLI, 'check', 'documents'], {
      cwd: root,
      env: { ...process.env, ETCS_CACHE: '' },
      encoding: 'utf8',
    });
    if (status !== 0 || !stdout.includes(`${count} found, ${count} read`)) throw new Error(stdout + stderr);
  });
  return { time, bytes: Number(fs.readFileSync(path.join(root, 'peak'), 'utf8')) };
}

// The quick form is a tenth of Subset-076. ETCS_BENCH_SEQUENCES=3191 is the whole.
import fs from 'node:fs';
import path from 'node:path';
import { readRecord } from '../src/record';
import { campaignSequence } from './documents/campaign';
import { asText } from './documents/writers';
import { atLeast, atMost, type Figure } from './figure';
import { BenchProject, type Timed } from './projects';

const SEQUENCES = Number(process.env.ETCS_BENCH_SEQUENCES ?? 319);

const FLOOR_CONFIG = `import { defineConfig } from '@playwright/test';
export default defineConfig({ reporter: [['list'], ['allure-playwright']] });`;
const CONFIG = `import { defineConfig } from '@playwright/test';
import { etcs } from 'playwright-etcs';
export default defineConfig(etcs());`;

const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);

/** From documents, with no cache, to records and Allure results. Every run must pass. */
function campaign(count: number, stretch = 1): Timed & { simulated: number } {
  const project = new BenchProject();
  try {
    project.write('playwright.config.ts', CONFIG);
    for (const seed of seeds(count)) {
      const { name, blocks } = campaignSequence(seed, stretch);
      project.write(`sequences/${name}.txt`, asText(blocks));
    }
    const timed = project.playwright('--workers=2');
    if (!timed.output.includes(`ETCS verdicts: ${count} passed`)) throw new Error(timed.output.slice(-3000));
    return { ...timed, simulated: simulatedSeconds(path.join(project.root, 'etcs-results', 'records')) };
  } finally {
    project.remove();
  }
}

function simulatedSeconds(folder: string): number {
  const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.jsonl'));
  return files.reduce((sum, name) => sum + (readRecord(path.join(folder, name)).log.at(-1)?.time ?? 0) / 1000, 0);
}

/** Playwright with Allure, also with no cache, on as many files with as many empty steps. */
function floor(count: number): Timed {
  const project = new BenchProject();
  try {
    project.write('playwright.config.ts', FLOOR_CONFIG);
    for (const seed of seeds(count)) {
      const steps = seeds(campaignSequence(seed).steps).map((step) => `  await test.step('${step}', () => {});\n`);
      const spec = `import { test } from '@playwright/test';\ntest('${seed}', async () => {\n${steps.join('')}});\n`;
      project.write(`${seed}.spec.ts`, spec);
    }
    return project.playwright('--workers=2');
  } finally {
    project.remove();
  }
}

export function measure(): Promise<Figure[]> {
  const tenth = Math.round(SEQUENCES / 10);
  const [whole, empty, few] = [campaign(SEQUENCES), floor(SEQUENCES), campaign(tenth)];
  // Several, so that the start of the processes does not hide how a sequence's cost grows with its length.
  const [short, long] = [campaign(8), campaign(8, 10)];
  const steps = seeds(SEQUENCES).reduce((sum, seed) => sum + campaignSequence(seed).steps, 0);
  const against = (what: string, one: Timed, other: Timed, most: number): Figure =>
    atMost(
      `${what} (${one.seconds.toFixed(1)} s and ${other.seconds.toFixed(1)} s)`,
      one.seconds / other.seconds,
      'times as long',
      most,
    );
  return Promise.resolve([
    atLeast(
      `Mean length of ${SEQUENCES} sequences with ${steps} steps`,
      whole.simulated / SEQUENCES / 60,
      'simulated minutes',
      10,
    ),
    against('The campaign against the floor, two workers', whole, empty, 3),
    against(`${SEQUENCES} sequences against ${tenth}`, whole, few, 12),
    against('Sequences ten times as long', long, short, 12),
    atMost(
      `Peak memory of a worker (main process: ${Math.round(whole.memory.other / 1e6)} MB)`,
      whole.memory.worker / 1e6,
      'MB',
      600,
    ),
    atMost('Peak memory of a worker with the long sequences', long.memory.worker / 1e6, 'MB', 600),
  ]);
}

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readDocuments } from '../src/import';
import { testSequence } from './documents/blocks';
import { asPdf } from './documents/pdf-writer';
import { atMost, seconds, type Figure } from './figure';

/** About 40 pages, as a published sequence has. */
const STEPS = 400;
const ROUNDS = 5;
const TARGET = 2;

/** Reading a sequence from PDF, against the time that pdf.js alone takes for the same text and lines. */
export async function measure(): Promise<Figure[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'etcs-bench-'));
  const figures: Figure[] = [];
  try {
    for (const [rules, name] of [
      ['all', 'with ruling lines'],
      ['none', 'without ruling lines'],
    ] as const) {
      const file = path.join(folder, `${rules}.pdf`);
      fs.writeFileSync(file, asPdf(testSequence(STEPS), { rules, repeatHeader: true }));
      figures.push(atMost(`Reading a PDF ${name}`, await ratio(file), 'times pdf.js alone', TARGET));
    }
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  return figures;
}

/** The median of alternating rounds, after one that warms both up. */
async function ratio(file: string): Promise<number> {
  const ratios: number[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const alone = await seconds(() => withPdfJsAlone(file));
    ratios.push((await seconds(() => withOurReader(file))) / alone);
  }
  return ratios.slice(1).sort((a, b) => a - b)[ROUNDS >> 1] ?? NaN;
}

async function withOurReader(file: string): Promise<void> {
  for await (const { sequences, refused } of readDocuments(file)) {
    if (sequences[0]?.steps.length !== STEPS) throw new Error(refused ?? `${file} was read with steps missing`);
  }
}

async function withPdfJsAlone(file: string): Promise<void> {
  const pdfjs = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const pdf = await pdfjs.getDocument({ data: new Uint8Array(fs.readFileSync(file)), verbosity: 0 }).promise;
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    await page.getTextContent();
    await page.getOperatorList();
    page.cleanup();
  }
  await pdf.destroy();
}

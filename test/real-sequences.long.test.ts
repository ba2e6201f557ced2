import fs from 'node:fs';
import { expect, test } from 'vitest';
import { compileDocument, type CheckedStep } from '../src/compile';
import { readDocuments } from '../src/import';
import { SIMULATED_BENCH } from '../src/project/defaults';
import { Project, stepsThat } from './support/project';
import { describeShared, shared } from './support/shared';

interface Truth {
  steps: { number: number; distance: number; io: string; interface: string; text: string; applies: boolean }[];
  tables: { step: number; hex: string }[];
  wrong?: { step: number };
}

const standIn = (name: string) => shared(`subset-076/stand-ins/Subset-076-6-3_${name}`);
const truthOf = (file: string) => JSON.parse(fs.readFileSync(file.replace(/\.\w+$/, '.truth.json'), 'utf8')) as Truth;

/** With no scenario and no dictionary. */
async function stepsOf(file: string): Promise<CheckedStep[]> {
  const steps = [];
  for await (const document of readDocuments(file, {}))
    steps.push(...compileDocument(document, { bench: SIMULATED_BENCH, bindings: new Map() }).sequences[0]!.steps);
  return steps;
}

describeShared('the stand-in sequences', () => {
  const files = ['5040300_91', '3100200_92'].flatMap((name) =>
    ['mdb', 'zip'].map((form) => `${name}_v360_SV21.${form}`),
  );

  test.for(files)('%s gives the steps and bits of its truth file, and passes', async (name) => {
    const file = standIn(name);
    const { steps, tables } = truthOf(file);
    expect((await stepsOf(file)).map((step) => ({ ...step, text: step.text.replaceAll('\n', ' ') }))).toEqual(
      steps.map(({ number, distance, io, interface: on, text }) => ({
        ...{ number, distance, io, interface: on, text: text.replaceAll('’', "'"), status: 'understood' },
        messages: tables.filter(({ step }) => step === number).map(({ hex }) => hex.toUpperCase()),
      })),
    );
    const { runs, status } = await new Project().run(file);
    expect(runs.map(({ verdict }) => verdict)).toEqual(['passed']);
    expect(stepsThat('not-applicable', runs[0])).toEqual(
      steps.filter(({ applies }) => !applies).map(({ number }) => number),
    );
    expect(status).toBe(0);
  });

  test('the wrong twin fails at its changed step alone', async () => {
    const file = standIn('5040300_91_v360_SV21-wrong.mdb');
    const [run] = (await new Project().run(file)).runs;
    const others = run?.steps.filter(({ verdict }) => verdict !== 'passed' && verdict !== 'not-applicable');
    expect(others?.map(({ number, verdict }) => [number, verdict])).toEqual([[truthOf(file).wrong?.step, 'failed']]);
  });

  test.for<[string, string, number]>([
    ['no-balise-record', '5040300_91', 41],
    ['no-emergency-brake', '5040300_91', 98],
    ['no-trip-symbol', '3100200_92', 86],
  ])('a unit with the fault %s fails %s at step %i', async ([fault, name, step]) => {
    const [run] = (await new Project().run(standIn(`${name}_v360_SV21.mdb`), '--fault', fault)).runs;
    expect(stepsThat('failed', run)?.[0]).toBe(step);
  });
});

describeShared('sequence 063 of Baseline 2', () => {
  const file = shared('subset-076/sequences/Subset-076-6-3-063_v231.efs_tst');
  const bitsOf = (hex: string) => [...hex].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');

  test('has its 31 telegrams bit for bit, and 70 % of its 260 steps understood', async () => {
    const lines = fs.readFileSync(shared('vectors/subset-076-telegrams.jsonl'), 'utf8').trim().split('\n');
    const vectors = lines.map((line) => JSON.parse(line) as { hex: string; bits: number });
    const steps = await stepsOf(file);
    expect(vectors).toHaveLength(31);
    expect(steps.flatMap(({ messages }) => messages).map(bitsOf)).toEqual(
      vectors.map(({ hex, bits }) =>
        bitsOf(hex)
          .slice(0, bits)
          .padEnd(Math.ceil(bits / 8) * 8, '0'),
      ),
    );
    expect(steps).toHaveLength(260);
    expect(steps.filter(({ status }) => status === 'understood').length).toBeGreaterThanOrEqual(182);
  });

  test('runs to its end, and fails only at the steps that docs/importing.md traces', async () => {
    const [run] = (await new Project().run(file)).runs;
    expect(stepsThat('not-run', run)).toEqual([]);
    expect(stepsThat('failed', run)).toEqual([
      15, 17, 36, 115, 116, 117, 125, 129, 141, 148, 157, 159, 163, 165, 173, 184, 185, 186, 192, 193, 194, 199, 200,
      213, 253,
    ]);
  });
});

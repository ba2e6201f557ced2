import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Project, stepsThat } from './support/project';
import { describeShared, shared } from './support/shared';

const document = shared('subset-076/test-cases/Subset-076-5-2-3060400_v320.txt');
const benchWith = (settings: object) => ({
  'etcs.bench.ts': `export default ${JSON.stringify({ format: 1, ...settings })};`,
});

describeShared('feature 3060400', () => {
  test.for([
    {},
    { odometryError: 0.015 },
    // The limits of Subset-041 5.3.1.1.
    { odometryError: -0.02, unit: { odometerAccuracy: { fixed: 5, proportional: 0.05 } } },
  ])('all 74 combinations are accounted for on the bench %j', async (bench) => {
    const { runs, status } = await new Project(benchWith(bench)).run(document);
    expect(runs).toHaveLength(74);
    expect(runs.filter(({ verdict }) => verdict !== 'passed' && verdict !== 'skipped')).toEqual([]);
    // SRS 4.5.2: no position report on passing a group in SH, PS and SL.
    const skipped = runs.filter(({ verdict }) => verdict === 'skipped');
    expect(skipped.map(({ testCase, level, mode }) => `${testCase} ${level} ${mode}`).sort()).toEqual(
      [
        '1 L2 SH',
        '1 L2 PS',
        '1 L2 SL',
        '1 L3 SH',
        '1 L3 PS',
        '1 L3 SL',
        '7 L2 SH',
        '7 L2 PS',
        '7 L3 SH',
        '7 L3 PS',
      ].sort(),
    );
    for (const { reason } of skipped) expect(reason).toContain('4.5.2');
    const notPassed = runs.flatMap((run) =>
      run.steps.filter(({ verdict }) => verdict !== 'passed').map(({ number }) => `${run.testCase}.${number}`),
    );
    // Those two are "Only in L2 / L3".
    expect(new Set(notPassed)).toEqual(new Set(['1.5', '1.6']));
    expect(status).toBe(0);
  });

  // The failed steps of each case in FS, as the document's own steps place each check.
  const END = 'End conditions';
  test.for<[string, Record<string, (number | string)[]>]>([
    ['interval-not-reset', { '1 L1': [4], '1 L2': [4, 6], '7 L2': [6] }],
    ['default-accuracy-20m', { '7 L2': [6] }],
    ['unlinked-becomes-lrbg', { '3 L2': [7], '4 L1': [2], '5 L1': [2], '6 L1': [2, 4], '7 L2': [6] }],
    ['trip-refers-to-lrbg', { '4 L1': [4, 5], '6 L1': [6, 7] }],
    ['ssp-not-relocated', { '2 L2': [13, 14] }],
    ['tsr-not-relocated', { '3 L2': [15] }],
    ['no-emergency-brake', { '4 L1': [5, END], '5 L1': [7, END], '6 L1': [7, END] }],
    [
      'no-balise-record',
      {
        '1 L1': [3],
        '1 L2': [3],
        '2 L2': [3, 7],
        '3 L2': [3, 7, 10],
        '4 L1': [3],
        '5 L1': [3, 5],
        '6 L1': [3, 5],
        '7 L2': [5],
      },
    ],
    ['no-trip-symbol', { '4 L1': [8, 9, END], '5 L1': [9, 10, END], '6 L1': [9, 10, END] }],
  ])('the fault %s fails the steps that check it', async ([fault, expected]) => {
    const { runs, status } = await new Project(benchWith({ odometryError: 0.01 })).run(
      document,
      '--fault',
      fault,
      '--grep',
      'L[12] FS:',
    );
    const failed = runs
      .filter(({ verdict }) => verdict === 'failed')
      .map((run) => [`${run.testCase} ${run.level}`, stepsThat('failed', run)]);
    expect(Object.fromEntries(failed)).toMatchObject(expected);
    expect(status).toBe(1);
  });

  test('dropped into sequences/, it runs under playwright, shows its corrections, and is clean under tsc', async () => {
    const project = new Project({ 'sequences/feature.txt': fs.readFileSync(document) }).installed();
    const { status, stdout } = await project.playwright('--grep', 'L[12] FS:');
    expect(stdout).toContain('ETCS verdicts: 8 passed, 0 failed, 0 inconclusive, 0 error, 0 skipped');
    expect(status).toBe(0);
    expect(project.read('.etcs/generated/sequences/feature.txt.spec.ts')).toMatch(
      /'correction',\s+'M_VERSION is printed as 1000, and sent as 16/,
    );
    const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--target', 'es2023'];
    const tsc = await project.node(
      require.resolve('typescript/bin/tsc'),
      ...options,
      '.etcs/generated/sequences/feature.txt.spec.ts',
    );
    expect(tsc).toMatchObject({ stdout: '', status: 0 });
  });

  test('without its binding, no run passes whose comments hold a check', async () => {
    const project = new Project({
      'sequences/none.binding.ts': 'export default { format: 1, feature: 3060400, cases: {} };',
    });
    const { runs } = await project.run(document, '--grep', 'L[12] FS:');
    expect(runs).toHaveLength(8);
    expect(runs.filter(({ verdict }) => verdict === 'passed')).toEqual([]);
  });

  test('a check added to a comment is not covered by the binding', async () => {
    const text = fs
      .readFileSync(document, 'utf8')
      .replace('The Balise group is RECORDED', 'Check that the horn sounds twice.');
    const { runs } = await new Project({ 'feature.txt': text }).run('feature.txt', '--grep', 'case 2, L2 FS');
    expect(runs[0]?.verdict).toBe('inconclusive');
    expect(stepsThat('not-judged', runs[0])).toEqual([3]);
  });
});

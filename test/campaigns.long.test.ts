import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { RunSummary } from '../reporters/verdicts';
import { fromHex, toHex, unwrapJru } from '../src/language';
import { readRecord } from '../src/record';
import { BY_EYE, filesOf, labTest, NO_TRIP, sample, specOf } from './support/campaign';
import { describeWith } from './support/programs';
import { checkout, Project } from './support/project';

async function evaluated(project: Project, ...args: string[]) {
  const { stdout, stderr } = await project.etcs('evaluate', '--json', ...args);
  if (!stdout) throw new Error(stderr);
  return (JSON.parse(stdout) as { runs: RunSummary[] }).runs;
}

const verdicts = (runs: RunSummary[]) => Object.fromEntries(runs.map(({ title, verdict }) => [title, verdict]));
const records = (project: Project, folder = 'etcs-results') => filesOf(project, `${folder}/records`);

test('offline verdicts equal live ones for every sample, and the folder verifies before and after its report', async () => {
  const project = new Project();
  const live = await project.run(path.join(checkout, 'sequences'), '--out', 'out');
  expect(live.runs.length).toBeGreaterThan(7);
  expect(await evaluated(project, 'out')).toEqual(live.runs);
  for (const command of [['verify'], ['report', '--no-allure'], ['verify']])
    expect(await project.etcs(...command, 'out')).toMatchObject({ status: 0 });
});

test('offline verdicts equal live ones where a test goes wrong outside the lab', async () => {
  const project = new Project({
    'a.spec.ts': `${specOf(labTest('fails', NO_TRIP), labTest('open', BY_EYE), labTest('throws', 'throw new Error("oops");'))}
      test('no lab', () => {});
      test.skip('skipped', () => {});
      test.extend({ spoiler: [async ({}, use) => { await use(0); throw new Error('teardown'); }, { auto: true }] })
      ${labTest('passes, then its teardown fails').slice('test'.length)}`,
  });
  const live = await project.run('a.spec.ts');
  expect(Object.values(verdicts(live.runs))).toEqual([
    'failed',
    'inconclusive',
    'error',
    'inconclusive',
    'skipped',
    'error',
  ]);
  expect(await evaluated(project)).toEqual(live.runs);
});

test('two shards, merged from blob reports on another machine, equal one run', async () => {
  const files = {
    ...sample('first.spec.ts'),
    'sequences/a.spec.ts': specOf(labTest('passes'), labTest('fails', NO_TRIP), `test.skip('skipped', () => {});`),
  };
  const [whole, shards, merger] = [0, 1, 2].map(() => new Project(files).installed()) as [Project, Project, Project];
  await whole.playwright();
  const merge = () =>
    merger.node(require.resolve('@playwright/test/cli'), 'merge-reports', '--config', 'playwright.config.ts', 'blobs');
  for (const shard of ['1/2', '2/2']) {
    await shards.playwright('--shard', shard, '--reporter', 'blob');
    fs.cpSync(shards.path('blob-report'), merger.path('blobs'), { recursive: true });
    if (shard === '2/2') break;
    await merge();
    expect((await merger.etcs('report', '--no-allure')).stdout).toContain('There are no results of shard 2/2');
    fs.rmSync(merger.path('etcs-results'), { recursive: true });
  }
  expect((await merge()).stdout).toContain('ETCS verdicts: 2 passed, 1 failed, 0 inconclusive, 0 error, 1 skipped');
  expect(filesOf(merger, 'etcs-results/allure-results').filter((name) => name.endsWith('-result.json'))).toHaveLength(
    4,
  );
  expect(await evaluated(merger)).toEqual(await evaluated(whole));
  expect(records(merger)).toEqual(records(shards));
  expect(records(merger)).toHaveLength(3);
  expect(await merger.etcs('diff', whole.path('etcs-results'), 'etcs-results')).toMatchObject({ status: 0 });
  expect((await merger.etcs('report', '--no-allure')).stdout).not.toMatch(/shard|plan/i);
  expect(await merger.etcs('verify')).toMatchObject({ status: 0 });
});

test('a run that fails and then passes is counted once, and the report shows both attempts', async () => {
  const project = new Project({ 'a.spec.ts': specOf(labTest('flaky', `if (test.info().retry === 0) ${NO_TRIP}`)) });
  await project.run('a.spec.ts', '--retries', '1');
  expect(verdicts(await evaluated(project))).toEqual({ flaky: 'passed' });
  expect((await project.etcs('report', '--no-allure')).stdout).toContain('Repeated runs: 1 run');
  expect(records(project)).toHaveLength(2);
  for (const record of records(project))
    expect(project.read('etcs-results/reports/test-report.html')).toContain(record);
});

test('diff shows the step that a fault breaks, and merge refuses that other unit', async () => {
  const project = new Project({ 'a.spec.ts': specOf(labTest('passes')) });
  await project.run('a.spec.ts', '--out', 'good');
  await project.run('a.spec.ts', '--out', 'bad', '--fault', 'no-balise-record');
  const { stdout, status } = await project.etcs('diff', 'good', 'bad');
  expect([status, stdout]).toEqual([1, expect.stringContaining('2. Its telegram is recorded: passed → failed')]);
  expect((await project.etcs('merge', 'good', 'bad', '--out', 'all')).stderr).toContain('different units');
});

test('a recorder file settles what a bench without the JRU could not judge', async () => {
  const spec = specOf(
    labTest(
      'passes',
      `await test.step('3. No trip is recorded', () => { expectLater(jru).not.toRecord('EMERGENCY BRAKE COMMAND STATE'); });`,
    ),
  );
  const project = new Project({
    'a.spec.ts': spec,
    'deaf.bench.ts': `export default { format: 1, observes: ['DMI', 'TIU', 'RTM'] };`,
  });
  await project.run('a.spec.ts', '--out', 'heard');
  const { log } = readRecord(project.path(`heard/records/${records(project, 'heard')[0]}`));
  const lines = log.flatMap((entry) =>
    entry.kind === 'adaptor' && entry.port === 'JRI' ? toHex(unwrapJru(fromHex(entry.hex))!) : [],
  );
  project.write({ 'unit.hex': lines.join('\n') });

  expect(verdicts((await project.run('a.spec.ts', '--bench', 'deaf.bench.ts')).runs)).toEqual({
    passes: 'inconclusive',
  });
  const [run] = await evaluated(project, '--recorder', 'unit.hex');
  expect([run?.verdict, run?.reason]).toEqual(['passed', undefined]);
});

describe('nothing finished is lost, and nothing else passes,', () => {
  const killing = (whom: string) =>
    specOf(
      labTest('first'),
      labTest('killed', `if (!require('fs').existsSync('mended')) { ${whom} process.kill(process.pid, 'SIGKILL'); }`),
      labTest('last'),
    );

  test('when a worker is killed', async () => {
    const project = new Project({ 'a.spec.ts': killing('') });
    await project.run('a.spec.ts');
    expect(verdicts(await evaluated(project))).toEqual({ first: 'passed', killed: 'error', last: 'passed' });
  });

  test('when Playwright is killed; and the campaign resumes with the rest', async () => {
    // The worker's parent is the Playwright that this test started.
    const project = new Project({
      'sequences/a.spec.ts': killing(`process.kill(process.ppid, 'SIGKILL');`),
    }).installed();
    await project.playwright('--workers', '1');
    const runs = await evaluated(project);
    expect(verdicts(runs)).toEqual({ first: 'passed', killed: 'inconclusive', last: 'error' });
    expect(runs[1]?.reason).toContain('incomplete');

    project.write({ mended: '' });
    const resumed = await project.run('sequences', '--resume');
    expect([resumed.status, verdicts(resumed.runs)]).toEqual([
      0,
      { first: 'passed', killed: 'passed', last: 'passed' },
    ]);
    expect(
      records(project)
        .map((file) => /\/([a-z]+)/.exec(file)?.[1])
        .sort(),
    ).toEqual(['first', 'killed', 'killed', 'last']);
  });

  describeWith(['sh'], 'when a file cannot grow,', () => {
    test('as on a full disk', async () => {
      const project = new Project({
        'a.spec.ts': specOf(
          labTest('short'),
          labTest('long', 'await train.drive({ speed: 40, past: track.baliseGroup({ at: 12_000 }) });'),
        ),
      });
      // In blocks of 512 or 1,024 bytes: more than the short record, and less than the long one.
      const command = [
        '-c',
        'ulimit -f 200; exec "$@"',
        'sh',
        process.execPath,
        path.join(checkout, 'dist/src/cli/main.js'),
        'run',
        'a.spec.ts',
      ];
      const { status, stdout } = spawnSync('sh', command, { cwd: project.root, encoding: 'utf8' });
      expect([status, stdout]).toEqual([1, expect.stringContaining('make room')]);
      expect(verdicts(await evaluated(project))).toEqual({ short: 'passed', long: 'error' });
    });
  });
});

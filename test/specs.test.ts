import fs from 'node:fs';
import type { JSONReport } from '@playwright/test/reporter';
import { beforeAll, describe, expect, test } from 'vitest';
import type { RunSummary } from '../reporters/verdicts';
import { Project, stepsThat } from './support/project';

const spec = (tests: Record<string, string>) =>
  [
    `import { expect, expectLater, packets, test } from 'playwright-etcs';`,
    ...Object.entries(tests).map(
      ([title, body]) => `test('${title}', async ({ lab, track, train, rbc, jru, dmi, tiu }) => {
        await lab.startIn({ level: 'L1', mode: 'FS' });
        ${body}
      });`,
    ),
  ].join('\n');

const passGroup = 'await train.drive({ speed: 40, past: track.baliseGroup({ at: 200, id: 7 }) });';
const steps = `
  await test.step('1. A group', async () => { ${passGroup} });
  await test.step('2. A trip', () => { expectLater(dmi).toShow({ mode: 'TR' }); });
  await test.step('3. Its record', () => { expectLater(jru).toRecord('TELEGRAM FROM BALISE'); });
  await test.step('4. By eye', () => { lab.remark('not-judged', 'Nobody looked.'); });`;

describe('the verdict of a written test', () => {
  const runs = new Map<string, RunSummary>();
  beforeAll(async () => {
    const project = new Project({
      'a.spec.ts': spec({
        'wrong value': `${passGroup} await expect(jru).toRecord('TELEGRAM FROM BALISE', { NID_BG: 8 });`,
        'not, broken': `${passGroup} await expect(jru).not.toRecord('TELEGRAM FROM BALISE');`,
        'there too early': `await train.drive({ speed: 40 }); await expect(dmi).toShow({ mode: 'FS' }, { between: [300, 400] });`,
        'no expectation': passGroup,
        'window never reached': `expectLater(tiu).not.toCommand('emergencyBrake', { until: 500 });`,
        'trigger never reached': `rbc.arm({ NID_MESSAGE: 24 }, { at: 9000 }); await expect(dmi).toShow({ mode: 'FS' });`,
        'own code fails': `await expect(dmi).toShow({ mode: 'FS' }); throw new Error('oops');`,
        'wrong fixture': `await expect(tiu as never as typeof jru).toRecord('GENERAL MESSAGE');`,
        'skips itself': `test.skip(true, 'Not fitted.');`,
        steps,
      }),
    });
    for (const run of (await project.run('a.spec.ts')).runs) runs.set(run.title, run);
  });

  test.for([
    ['wrong value', 'failed', /NID_BG.*8.*NID_BG.*7/s],
    ['not, broken', 'failed', /TELEGRAM FROM BALISE/],
    ['there too early', 'failed', /300/],
    ['no expectation', 'inconclusive', /no output/i],
    ['window never reached', 'inconclusive', /500/],
    ['trigger never reached', 'error', /9000/],
    ['own code fails', 'error', /oops/],
    ['wrong fixture', 'error', /toRecord takes the fixture jru/],
    ['skips itself', 'skipped', /Not fitted/],
  ] as const)('%s: %s', ([title, verdict, reason]) => {
    expect(runs.get(title)?.verdict).toBe(verdict);
    expect(runs.get(title)?.reason).toMatch(reason);
  });

  test('declared expectations let the test go on, and every step has a verdict', () => {
    const run = runs.get('steps');
    expect([stepsThat('failed', run), stepsThat('not-judged', run)]).toEqual([[2], [4]]);
    expect(stepsThat('passed', run)).toEqual(['Start in L1 FS', 1, 3]);
  });
});

describe('under playwright', () => {
  test('its own reporters and Allure show each step with its verdict', async () => {
    const project = new Project({
      'sequences/a.spec.ts': spec({ steps }).replace("'steps',", "'steps', { tag: '@3.4.2' },"),
    }).installed();
    const report = JSON.parse((await project.playwright('--reporter=json')).stdout) as JSONReport;
    const shown = report.suites[0]?.specs[0]?.tests[0]?.results[0]?.steps ?? [];
    expect(shown.filter(({ error }) => error).map(({ title }) => title)).toEqual(['2. A trip']);

    expect((await project.playwright()).status).toBe(1);
    const folder = 'etcs-results/allure-results';
    const [file] = fs.readdirSync(project.path(folder)).filter((name) => name.endsWith('-result.json'));
    type Named = { name: string; status: string; value: string; source: string }[];
    const result = JSON.parse(project.read(`${folder}/${file}`)) as {
      status: string;
      steps: Named;
      labels: Named;
      attachments: Named;
    };
    expect(result.status).toBe('failed');
    expect(result.steps.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed', 'passed', 'broken']);
    expect(result.labels).toContainEqual({ name: 'requirement', value: '3.4.2' });
    const log = result.attachments.find(({ name }) => name === 'Log');
    expect(project.read(`${folder}/${log?.source}`)).toContain('TELEGRAM FROM BALISE');
  });

  test('a run in which nothing passed ends with status 1', async () => {
    const project = new Project({ 'sequences/a.spec.ts': spec({ skipped: 'test.skip();' }) }).installed();
    expect((await project.playwright()).status).toBe(1);
  });
});

test('mutate says which step catches a fault, and which faults are missed', async () => {
  const project = new Project({
    'a.spec.ts': spec({ record: `${passGroup} await expect(jru).toRecord('TELEGRAM FROM BALISE');` }),
  });
  const { stdout, status } = await project.etcs(
    'mutate',
    'a.spec.ts',
    '--fault',
    'no-balise-record',
    '--fault',
    'no-trip-symbol',
  );
  expect(stdout).toMatch(/\[1\/2\] no-balise-record: caught by a\.spec\.ts › record › .*TELEGRAM FROM BALISE/);
  expect(stdout).toContain('[2/2] no-trip-symbol: MISSED');
  expect(status).toBe(1);
});

import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { VALLEY, valleyWith } from '../fixtures/trackside/testing/runs';
import type { RunSummary } from '../reporters/verdicts';
import { inRealTime, startEtcs } from './support/onboard';
import { checkout, Project } from './support/project';

const SITE = { 'site.ts': fs.readFileSync(path.join(checkout, 'sequences/moving-block/valley-line.site.ts')) };

const specOf = (unit: unknown, chosen: RegExp) => `
  import { siteTests, test } from 'playwright-etcs/trackside';
  import site from './site';
  test.use({ site, unit: ${JSON.stringify(unit)} });
  for (const { title, details, body } of siteTests(site)) if (${String(chosen)}.test(title)) test(title, details, body);`;

test('a data error fails its case, is judged the same offline, and shows in the report', async () => {
  const own = valleyWith((it) => (it.points[0]!.releasePoints.reverse -= 3));
  const project = new Project({ ...SITE, 'a.spec.ts': specOf({ site: own }, /P1, from west|timer mute/) });
  const { runs, status } = await project.run('a.spec.ts', '--out', 'out');
  expect([status, runs.map(({ verdict }) => verdict)]).toEqual([1, ['passed', 'failed', 'passed']]);
  expect(runs[1]!.reason).toMatch(/points P1.*lying reverse throughout.*points P1 lying normal/s);

  const offline = JSON.parse((await project.etcs('evaluate', 'out', '--json')).stdout) as { runs: RunSummary[] };
  const verdicts = (all: RunSummary[]) =>
    all.map(({ title, verdict, reason, steps }) => [title, verdict, reason, steps]).sort();
  expect(verdicts(offline.runs)).toEqual(verdicts(runs));

  await project.etcs('report', 'out', '--no-allure');
  const html = project.read('out/reports/test-report.html');
  const text = html.replace(/<[^>]+>/g, ' ').replace(/\s+/g, ' ');
  expect(text).toMatch(/points P1 failed TC-PTS-1 .*points P2 not tested .*timer mute passed TC-TIMER-1/);
  expect(text).toMatch(/REQ-LossComms-1 passed .*REQ-PTS-1 failed/);
  expect(html.match(/<svg[^]*?end of authority/g)).toHaveLength(3);
});

describe('etcs trackside', () => {
  async function serving<T>(project: Project, use: (link: object) => Promise<T>): Promise<T> {
    const server = startEtcs(project, 'trackside', 'site.ts', '--port', '0', '--radio-port', '0');
    await server.printed('Ctrl-C');
    const [, port, radioPort] = /on 127\.0\.0\.1: link (\d+), Euroradio (\d+)/.exec(server.output())!.map(Number);
    return use({ port, radioPort, patience: 60 });
  }
  const unit = (link: object) => ({ link, name: 'Far trackside', softwareVersion: '1', simulated: true });

  test('passes a case as a separate process', async () => {
    const project = new Project(SITE);
    const { runs } = await serving(project, (link) => {
      project.write({ 'a.spec.ts': specOf(unit(link), /TC-HO-1/) });
      return project.run('a.spec.ts');
    });
    expect(runs.map(({ verdict, reason }) => reason ?? verdict)).toEqual(['passed', 'passed']);
  });

  test('passes one in real time', async () => {
    const project = new Project(SITE);
    const { runs } = await serving(project, (link) => {
      project.write({ 'a.spec.ts': specOf(unit({ ...link, clock: 'real-time' }), /platform 1/) });
      return inRealTime(() => project.run('a.spec.ts'));
    });
    expect(runs.map(({ verdict, reason }) => reason ?? verdict)).toEqual(['passed']);
  });

  test('checks site data, however the file was saved', async () => {
    const json = JSON.stringify(VALLEY, null, 2);
    const project = new Project({
      'utf-16.json': Buffer.from(`\ufeff${json.replaceAll('\n', '\r\n')}`, 'utf16le'),
      'latin-1.json': Buffer.from(json.replace('Valley', 'Vallée'), 'latin1'),
      'cut.json': json.slice(0, 300),
      'wrong.json': JSON.stringify(valleyWith((it) => (it.points[1]!.releasePoints.normal = 2860))),
    });
    const check = (file: string) => project.etcs('trackside', file, '--check');
    expect(await check('utf-16.json')).toMatchObject({
      status: 0,
      stdout: 'utf-16.json: the site "Valley line" is consistent.\n',
    });
    expect(await check('cut.json')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^cut\.json: it is no JSON/) as string,
    });
    expect((await check('latin-1.json')).stderr).toMatch(/^latin-1\.json:3: the line is not in UTF-8/);
    expect(await check('none.json')).toMatchObject({ status: 2 });
    expect(await check('wrong.json')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /^wrong\.json .*\n {2}points P2: its normal release point at 2860 m lies before/,
      ) as string,
    });
  });
});

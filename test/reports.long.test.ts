import { execFileSync, spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium, type Page } from '@playwright/test';
import type { TestResult } from 'allure-js-commons';
import { beforeAll, expect, test } from 'vitest';
import { filesOf, MIXED, ODD } from './support/campaign';
import { describeWith, programPath } from './support/programs';
import { checkout, Project, type Ended } from './support/project';

const project = new Project({ 'sequences/mixed.spec.ts': MIXED }).installed();
const report = (name: string) => project.path(`etcs-results/reports/${name}`);
const REVIEWER = 'Łucja <i>Ω</i>';

beforeAll(async () => {
  await project.playwright('--workers', '1');
  const decision = ['--step', '3', '--decision', 'passed', '--by', REVIEWER, '--reason', 'It is yellow.'];
  expect(await project.etcs('review', '--run', 'by eye', ...decision)).toMatchObject({ status: 0 });
});

test('review lists what still waits, with the log around it', async () => {
  const { stdout, status } = await project.etcs('review', '--json');
  const { waiting } = JSON.parse(stdout) as { waiting: { title: string; step: { number: number }; log: string[] }[] };
  expect(waiting.map(({ title, step }) => [title, step.number])).toEqual([
    ['fails', 4],
    ['is not judged', 3],
    [ODD, 4],
  ]);
  expect(waiting[1]?.log.join('\n')).toMatch(/TELEGRAM FROM BALISE .*NID_BG=7/);
  expect(status).toBe(1);
});

test.for([
  [['--run', 'fails', '--step', '4', '--decision', 'passed'], /step 4 is failed/],
  [['--run', 'has a defect', '--step', '3', '--decision', 'accepted'], /this one is error/],
  [['--run', 'is ', '--step', '3', '--decision', 'passed'], /fits more than one/],
  [['--run', 'fails', '--decision', 'accepted'], /also needs --step/],
] as const)('review refuses %j', async ([args, message]) => {
  const { status, stderr } = await project.etcs('review', ...args, '--by', 'A', '--reason', 'B');
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("allure-playwright's own results have each attachment under its step", () => {
  const folder = 'etcs-results/allure-results';
  const results = filesOf(project, folder).filter((name) => name.endsWith('-result.json'));
  const odd = results
    .map((name) => JSON.parse(project.read(`${folder}/${name}`)) as TestResult)
    .find(({ name }) => name === ODD);
  const notes = odd?.steps.map(({ attachments }) =>
    attachments.filter(({ name }) => name === 'note').map(({ source }) => project.read(`${folder}/${source}`)),
  );
  expect(notes).toEqual([[], [], [], ['of step 3'], ['of step 4'], ['of step 5']]);
});

test('without Java the test report is written and signed, and the message says what Allure needs', async () => {
  const { privateKey, publicKey } = generateKeyPairSync('ed25519');
  project.write({
    'lab.key': privateKey.export({ type: 'pkcs8', format: 'pem' }),
    'lab.pub': publicKey.export({ type: 'spki', format: 'pem' }),
  });
  const command = [`${checkout}/dist/src/cli/main.js`, 'report', '--sign', 'lab.key'];
  const env = { ...process.env, JAVA_HOME: project.path('no java') };
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: project.root, env, encoding: 'utf8' });
  expect([status, stderr]).toEqual([0, expect.stringContaining('Allure needs Java')]);
  expect(filesOf(project, 'etcs-results/reports')).toEqual([
    'junit.xml',
    'matrix.csv',
    'steps.csv',
    'test-report.html',
    'test-report.pdf',
  ]);
  expect(await project.etcs('verify', '--key', 'lab.pub')).toMatchObject({ status: 0 });

  fs.appendFileSync(report('test-report.pdf'), ' ');
  const changed = await project.etcs('verify');
  expect([changed.status, changed.stdout]).toEqual([1, expect.stringContaining('changed: reports/test-report.pdf')]);
});

async function inChromium(file: string, look: (page: Page) => Promise<void>) {
  const browser = await chromium.launch({ executablePath: programPath('chromium') });
  try {
    const page = await browser.newPage();
    const strays: string[] = [];
    const url = pathToFileURL(file).href;
    page.on(
      'request',
      (request) => /^(data|blob):/.test(request.url()) || request.url().startsWith(url) || strays.push(request.url()),
    );
    page.on('dialog', (dialog) => void dialog.dismiss().then(() => strays.push('a script of the user ran')));
    await page.route(/^https?:/, (route) => route.abort());
    page.setDefaultTimeout(120_000);
    await page.goto(url);
    await look(page);
    expect(strays).toEqual([]);
  } finally {
    await browser.close();
  }
}

describeWith(['java', 'chromium', 'pdftotext', 'python3'], 'one command after a run', () => {
  let ended: Ended;
  beforeAll(async () => void (ended = await project.etcs('report')));

  test('writes both reports, and the manifest covers them', async () => {
    expect(ended).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Test report: .*\nAllure report: /) as string,
    });
    expect(await project.etcs('verify')).toMatchObject({ status: 0 });
  });

  test('the PDF marks the simulation on page 1, and keeps every text', () => {
    const pages = execFileSync('pdftotext', [report('test-report.pdf'), '-'], { encoding: 'utf8' }).split('\f');
    expect(pages[0]).toMatch(/failed 2 of the 6 runs.*Simulated unit.*no calibration.*Not stated/s);
    const all = pages.join(' ').replace(/\s+/g, ' ');
    for (const text of ['Zażółć gęślą Ελληνικά', '<script>alert("x")</script>', '[U+4E2D]', `by ${REVIEWER}`])
      expect(all).toContain(text);
  });

  test('the HTML loads nothing, keeps every text, and its links lead somewhere', () =>
    inChromium(report('test-report.html'), async (page) => {
      const text = await page.locator('body').innerText();
      for (const each of [ODD, REVIEWER, 'It needs a climate chamber.']) expect(text).toContain(each);
      expect(await page.locator('script, i').count()).toBe(0);
      expect(await page.locator('img').count()).toBe(1);
      expect(await page.locator('svg').count()).toBe(12);
      const html = fs.readFileSync(report('test-report.html'), 'utf8');
      const links = [...html.matchAll(/<a [^>]*href="([^"]+)"/g)].map(([, href]) => href!);
      expect(links.length).toBeGreaterThan(40);
      expect(
        links.filter((href) =>
          href.startsWith('#') ? !html.includes(` id="${href.slice(1)}"`) : !fs.existsSync(report(href)),
        ),
      ).toEqual([]);
    }));

  test('Allure loads nothing, parts the causes, and shows steps and charts', () =>
    inChromium(report('allure-report/index.html'), async (page) => {
      await page.getByText('Simulated on-board (software').waitFor();
      await page.goto(`${page.url().split('#')[0]}#categories`);
      for (const category of [
        'Defects of the sequence',
        'Steps not judged',
        'Settled by review',
        'Failures of the unit',
      ])
        await page.getByText(category, { exact: true }).waitFor();
      await page.goto(`${page.url().split('#')[0]}#suites`);
      for (const text of [
        'Sequences',
        'sequences/mixed.spec.ts',
        ODD,
        `3. ${ODD}`,
        'Speed over distance',
        'Message sequence',
      ])
        await page.getByText(text).first().click();
      await page.getByText('DMI shows mode FS').first().waitFor();
    }));

  test("Allure counts the review apart from the passes, and its history goes on in the next campaign's", async () => {
    const history = (folder: string) =>
      Object.values(
        JSON.parse(project.read(`${folder}/reports/allure-report/history/history.json`)) as Record<
          string,
          { items: { status: string }[] }
        >,
      )
        .map(({ items }) => items.map(({ status }) => status).join())
        .sort();
    expect(history('etcs-results')).toEqual(['broken', 'broken', 'failed', 'failed', 'passed', 'skipped', 'unknown']);
    await project.etcs('run', 'sequences', '--grep', 'passes', '--out', 'next');
    await project.etcs('report', 'next', '--history', 'etcs-results');
    expect(history('next')).toContain('passed,passed');
  });

  test("Python's own readers get every text back from CSV and JUnit, and no formula", () => {
    const script = `import csv, json, sys, xml.etree.ElementTree as xml
rows = [list(csv.reader(open(name, encoding='utf-8-sig', newline=''))) for name in sys.argv[1:3]]
cases = {case.get('name'): [part.tag for part in case if part.tag != 'system-out'] for case in xml.parse(sys.argv[3]).iter('testcase')}
print(json.dumps([rows, cases]))`;
    const printed = execFileSync('python3', ['-c', script, ...['matrix.csv', 'steps.csv', 'junit.xml'].map(report)], {
      encoding: 'utf8',
    });
    const [tables, cases] = JSON.parse(printed) as [string[][][], object];
    for (const rows of tables) {
      expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
      expect(rows.flat()).toContain(`'${ODD}`);
      expect(rows.flat().filter((field) => /^[=+\-@]/.test(field))).toEqual([]);
    }
    expect(cases).toEqual({
      passes: [],
      fails: ['failure'],
      'is not judged': ['error'],
      'is seen by eye': ['skipped'],
      'has a defect': ['error'],
      [ODD]: ['failure'],
      'cold movement in frost': ['skipped'],
    });
  });
});

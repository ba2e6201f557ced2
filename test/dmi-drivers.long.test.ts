// Whole runs in real time against `etcs onboard` as a separate process, with its DMI worked from outside.
import { expect, it } from 'vitest';
import { SIMULATED_LOCATORS } from '../drivers/browser/locators';
import type { BenchFile } from '../src/authoring';
import { see, startBrowser } from './support/browser';
import { benchText, freePorts, startEtcs, startOnboard, tcpInterfaces } from './support/onboard';
import { describeWith } from './support/programs';
import { Project } from './support/project';
import { recordsOf } from './support/records';
import { STAND_IN, standIn } from './support/stand-in';

type Transport = NonNullable<BenchFile['link']>['interfaces']['DMI'];

/** Keeping real time is the subject of other tests. */
const limits = { answerMs: 30_000, cycleMs: 5000, tiuToTmsMs: 5000, radioTriggerMs: 5000, baliseMetres: 20 };
const STALLED = /real time was not kept|a ping got no answer|link was down|is not connected|not acknowledged SIM/;

const specOf = (title: string, body: string) => `
import { expect, expectLater, packets, test } from 'playwright-etcs';
test('${title}', async ({ lab, track, train, tiu, driver, jru, dmi }) => { ${body} });`;

const AUTHORITY = specOf(
  'takes an authority',
  `await lab.startIn({ level: 'L1', mode: 'SR' });
  const route = [packets.movementAuthority({ length: 900 }), packets.gradient({ length: 999 }), packets.speedProfile({ speed: 80, length: 999 })];
  const signal = track.baliseGroup({ at: 2, packets: route });
  await train.drive({ speed: 20, past: signal });
  expectLater(dmi).not.toShow({ mode: 'TR' }, { within: 6 });
  await expect(dmi).toShow({ mode: 'FS' }, { within: 6 });
  await expect(jru).toRecord('TELEGRAM FROM BALISE', { NID_BG: signal.id });`,
);

const DESK = `await lab.powerOn(); await tiu.set({ cab: 'A' });`;
const steps = (...bodies: string[]) =>
  bodies.map((body, index) => `await test.step('${index + 1}. a step', async () => { ${body} });`).join('\n');

async function served(spec: string, DMI: Transport) {
  const bench = benchText({ clock: 'real-time', interfaces: { ...(await tcpInterfaces()), DMI }, limits });
  const project = new Project({ 'dmi.spec.ts': spec, 'etcs.bench.ts': bench });
  await startOnboard(project);
  return project;
}

/** A machine that stalls for seconds spoils a run in real time, as it must. Only then is it made again. */
async function runOf(project: Project) {
  for (let left = 3; ; left--) {
    const { runs, stderr } = await project.run('dmi.spec.ts');
    if (left === 0 || !STALLED.test(JSON.stringify(runs)))
      return { ...runs[0]!, stderr, record: recordsOf(project).at(-1)! };
  }
}

const verdictsOf = (run: Awaited<ReturnType<typeof runOf>>) =>
  run.steps.filter(({ number }) => number).map(({ verdict, reason }) => [verdict, reason].filter(Boolean).join(': '));

describeWith(['chromium'], 'the browser DMI', () => {
  const urlOf = async () => `http://127.0.0.1:${(await freePorts(1))[0]}/`;

  it('takes a sequence from power-up to full supervision, and keeps screenshots', async () => {
    const { verdict, reason, record } = await runOf(await served(AUTHORITY, { driver: 'browser', url: await urlOf() }));
    expect({ verdict, reason }).toEqual({ verdict: 'passed' });
    expect(record.run.bench.link?.drivers.DMI).toBe('browser');
    const fullSupervision = record.log.find(
      (entry) => entry.kind === 'display' && entry.changes.symbols?.includes('MO11'),
    );
    const pictures = record.attachments.filter(({ base64 }) => Buffer.from(base64!, 'base64').includes('PNG'));
    expect(new Set(pictures.map(({ sha256 }) => sha256)).size).toBeGreaterThan(5);
    expect(Number(/([\d.]+) s$/.exec(pictures.at(-1)!.name)?.[1]) * 1000).toBeGreaterThan(fullSupervision!.time - 200);
  });

  it('judges what its map sees, and nothing else', async () => {
    const { window, buttons, symbols } = SIMULATED_LOCATORS.shows;
    const locators = {
      alive: SIMULATED_LOCATORS.alive,
      shows: { window, buttons, symbols: { ...symbols!, values: ['MO13', 'MO11', 'LE01', 'LE03'] } },
    };
    const spec = steps(
      `await expect(dmi).toShow({ mode: 'SB', window: 'Driver ID' }, { within: 15 });`,
      `expectLater(dmi).not.toShow({ mode: 'FS' });`,
      `expectLater(dmi).not.toShow({ mode: 'SB' });`,
      `expectLater(dmi).not.toShow({ mode: 'TR' });`,
      `expectLater(dmi).not.toShow({ plainText: true });`,
      `await lab.settle(); await driver.enter('Driver ID', '1');`,
    );
    const run = await runOf(
      await served(specOf('partly', DESK + spec), { driver: 'browser', url: await urlOf(), locators }),
    );
    expect(verdictsOf(run)).toEqual([
      'passed',
      'passed',
      expect.stringMatching(/^failed: /),
      'not-judged: the locator map of the DMI has nothing for MO04 in symbols',
      'not-judged: the locator map of the DMI has nothing for plainTexts',
      expect.stringMatching(/^not-run: .*nothing for the field "Driver ID"/),
    ]);
  });
});

describeWith(['chromium'], 'the operator', () => {
  async function attended(spec: string, timeoutMs = 120_000) {
    const [port = 0, dmiPort] = await freePorts(2);
    const project = await served(spec, { driver: 'operator', port, dmiPort, timeoutMs });
    return { project, url: `http://127.0.0.1:${port}/`, dmiUrl: `http://127.0.0.1:${dmiPort}/` };
  }

  it('is prompted through a sequence, which passes in the name of a scripted stand-in', async () => {
    const { project, url, dmiUrl } = await attended(AUTHORITY);
    const { open, errors } = await startBrowser();
    const dmi = await open(dmiUrl);
    const running = runOf(project);
    await see
      .poll(() =>
        fetch(url).then(
          ({ ok }) => ok,
          () => false,
        ),
      )
      .toBe(true);
    const asked = await standIn(await open(url), dmi, running);
    const { verdict, reason, record, stderr } = await running;
    expect({ verdict, reason }).toEqual({ verdict: 'passed' });
    expect(stderr).toContain(`The operator is prompted at ${url}`);
    expect(record.run.operator).toBe(STAND_IN);
    expect(asked).toEqual(
      expect.arrayContaining(['In the Driver ID window, enter Driver ID = 1234', 'Press "Start"', 'Acknowledge SR']),
    );
    const count = (test: (entry: (typeof record.log)[number]) => boolean) => record.log.filter(test).length;
    expect(count((it) => it.kind === 'status' && it.text.includes(`${STAND_IN} has done`))).toBe(
      count((it) => it.kind === 'driver'),
    );
    expect(count((it) => it.kind === 'observation' && it.seen === true && it.operator === STAND_IN)).toBe(2);
    expect(errors).toEqual([]);
  });

  it('who does not answer ends the run as an error, and the unit is powered down', async () => {
    const { project } = await attended(
      specOf('alone', DESK + steps(`expectLater(dmi).not.toShow({ mode: 'TR' });`)),
      1000,
    );
    const run = await runOf(project);
    expect(run.verdict).toBe('error');
    expect(run.reason).toMatch(/DMI \(operator .*did not answer "Step 1\. .*does not show mode TR.*" within 1 s/);
    expect(verdictsOf(run)).toEqual([expect.stringMatching(/^not-run/)]);
    expect(run.record.log.findLast((entry) => entry.kind === 'power')).toMatchObject({ on: false });
  });

  it('can answer in the console, where "No" fails a step and "Cannot tell" leaves it open', async () => {
    const spec = steps(`expectLater(dmi).toShow({ mode: 'FS' });`, `expectLater(dmi).not.toShow({ mode: 'TR' });`);
    const { project } = await attended(specOf('in the console', DESK + spec));
    const served = startEtcs(project, 'console', 'dmi.spec.ts', '--port=0');
    await served.printed('Ctrl-C ends it');
    const page = await (await startBrowser()).open(/http:\S+/.exec(served.output())![0]);
    await page.getByLabel('Your name').fill(STAND_IN);
    await page.getByRole('combobox', { name: 'Scenario' }).selectOption({ label: 'in the console' });
    await page.getByRole('button', { name: 'Start' }).click();
    await page.locator('.prompt', { hasText: 'Step 2.' }).getByRole('button', { name: 'Cannot tell' }).click();
    await page.locator('.prompt', { hasText: 'Step 1.' }).getByRole('button', { name: 'No', exact: true }).click();
    await see(page.locator('.progress')).toContainText(`the operator ${STAND_IN} denies it`);
    await see(page.locator('.progress b')).toHaveText('failed');
    const answers = recordsOf(project, 'etcs-console')[0]!.log.filter((entry) => entry.kind === 'observation');
    expect(answers.map(({ seen }) => seen)).toEqual([null, false]);
  });
});

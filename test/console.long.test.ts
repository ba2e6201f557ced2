// `etcs console` as a user meets it: in Chromium.
import fs from 'node:fs';
import type { Page } from '@playwright/test';
import { expect, it } from 'vitest';
import { see, startBrowser } from './support/browser';
import { recordsOf } from './support/records';
import { benchText, freePorts, startEtcs, tcpInterfaces, startOnboard } from './support/onboard';
import { describeWith } from './support/programs';
import { checkout, Project } from './support/project';

const NAME = 'Console test <b>script</b>';
const ODD_TITLE = '<img src=x onerror="throw 1"> (a+b) $1';

const SPEC = `
import { expect, test } from 'playwright-etcs';
test.describe('a group', { tag: '@5.4' }, () => {
  test(${JSON.stringify(ODD_TITLE)}, { tag: '@4.4.7' }, async ({ lab, tiu, dmi }) => {
    await lab.powerOn();
    await expect(dmi).toShow({ mode: 'SB' }, { within: 600 });
  });
});`;

async function consoleOf(project: Project, ...args: string[]) {
  const served = startEtcs(project, 'console', '--port', '0', ...args);
  await served.printed('Ctrl-C ends it');
  const url = /http:\S+/.exec(served.output())![0];
  const browser = await startBrowser();
  const page = await browser.open(url);
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const start = async (label: string) => {
    await page.getByRole('combobox', { name: 'Scenario' }).selectOption({ label });
    await page.getByRole('region', { name: 'Scenario' }).getByRole('button', { name: 'Start' }).click();
  };
  return { ...browser, served, url, page, press, start, state: page.locator('.progress b') };
}

const part = (page: Page, name: string) => page.locator(`[data-dmi=${name}]`);

describeWith(['chromium'], 'the console', () => {
  it('lets a person drive a free run, and puts each act into the record', async () => {
    const project = new Project();
    const { page, press, start, state, url, requests, errors, served } = await consoleOf(project);
    const dmi = (name: string) => page.locator('.screen').getByRole('button', { name, exact: true });
    const enter = async (window: string, value?: string) => {
      await see(part(page, 'window')).toHaveText(window);
      const field = page.locator('.screen form :is(input, select)').first();
      if (value) await (window === 'Level' ? field.selectOption(value) : field.fill(value));
      await dmi('Enter').click();
    };
    await start('Free run, from power off');
    await see(page.getByLabel('Time', { exact: true })).toHaveText(/^[1-9]/);
    await press('Power');
    await see(page.getByRole('alert')).toContainText('give your name');
    await page.getByLabel('Your name').fill(NAME);
    await page.getByLabel('Pace').selectOption('4 times');
    await press('Power');
    await see(page.getByRole('button', { name: 'Power' })).toHaveAttribute('aria-pressed', 'true');

    // A start of mission in level 1 (SRS 5.4).
    await page.getByLabel('Cab').selectOption('A');
    await enter('Driver ID', '77');
    await enter('Level', 'L1');
    await dmi('Train data').click();
    await enter('Train data');
    await dmi('Yes').click();
    await enter('Train running number', '12');
    await dmi('Start').click();
    await dmi('Acknowledge SR').click();
    await see(page.locator('[data-symbol=MO09]')).toBeVisible();

    await press('Drive');
    await see(page.getByLabel('Speed', { exact: true })).toHaveText('30.0 km/h');
    await see(part(page, 'speed')).toHaveText('30');
    await see(page.getByLabel('Location', { exact: true })).toHaveText(/^[1-9]\d+\.\d m$/);
    await press('Brake');
    await see(page.getByLabel('Speed', { exact: true })).toHaveText('0.0 km/h');

    await dmi('Main').click();
    await dmi('Shunting').click();
    await dmi('Shunting').click({ delay: 2300 });
    await see(page.locator('[data-symbol=MO01]')).toBeVisible();

    // A slip is refused, and the run goes on.
    const data = page.getByRole('region', { name: 'Train data' });
    await data.getByLabel('Max speed').fill('123');
    await press('Deliver');
    await see(page.getByRole('alert')).toContainText('multiple of 5');
    await data.getByLabel('Max speed').fill('120');
    await press('Deliver');
    await see(page.getByLabel('Decoded messages')).toContainText('V_MAXTRAIN=24');
    await page.getByLabel('Passive shunting').check();
    await see(page.getByLabel('Decoded messages')).toContainText('M_PASSIVESHUNTING_ST=1');
    await page.getByLabel('Train data entry').selectOption('switchable');
    await see(page.getByLabel('Decoded messages')).toContainText('M_TRAINDATAENTRYTYPE=3');

    // SRS 4.4.5.1.2.
    await press('System failure');
    await see(page.getByLabel('Commands')).toContainText('Emergency brake');
    await press('Stop');
    await see(state).toHaveText('inconclusive');
    await see(page.locator('.progress')).toContainText(`Stopped at the console by ${NAME}`);

    const [record] = recordsOf(project, 'etcs-console');
    expect(record).toMatchObject({ complete: true, run: { operator: NAME } });
    const said = record!.remarks.map(({ text }) => text.replace(`${NAME} did this by hand, at the console: `, ''));
    expect(said).toEqual([
      'Power the unit up',
      'Set cab to A',
      ...['enter Driver ID', 'enter Level', 'press Train data', 'enter Train data', 'validate'].map(
        (it) => `On the DMI, ${it}`,
      ),
      ...['enter Train running number', 'press Start', 'acknowledge'].map((it) => `On the DMI, ${it}`),
      'Set the speed to 30 km/h',
      'Set the speed to 0 km/h',
      'On the DMI, press Main',
      'On the DMI, press Shunting',
      'Deliver train data',
      'Set passiveShunting to true',
      'Set dataEntry to switchable',
      'Cause a system failure',
    ]);
    expect(record!.log.findLast((entry) => entry.kind === 'power')).toMatchObject({ on: false });
    expect(requests.filter((request) => !request.startsWith(url))).toEqual([]);
    expect(errors).toEqual([]);

    // Ctrl-C in a run ends it with a whole record.
    await start('Free run, from L1 SR');
    await see(part(page, 'window')).toHaveText(/\w/);
    served.child.kill('SIGINT');
    await see(page.getByText('"etcs console" is not running')).toBeVisible();
    expect(recordsOf(project, 'etcs-console').map(({ complete }) => complete)).toEqual([true, true]);
  });

  it("runs the project's sequences on its bench, and passes none that a hand has helped", async () => {
    const project = new Project({
      'sequences/first.spec.ts': fs.readFileSync(`${checkout}/sequences/first.spec.ts`),
      'sequences/odd.spec.ts': SPEC,
      'etcs.bench.ts': benchText({
        clock: 'lock-step',
        interfaces: await tcpInterfaces(),
        limits: { answerMs: 60_000 },
      }),
    });
    await startOnboard(project);
    const { page, press, start, state, errors } = await consoleOf(project);
    await page.getByLabel('Your name').fill(NAME);
    await page.getByLabel('Pace').selectOption('Fastest');
    await start('trips after the end of authority');
    await see(state).toHaveText('passed');
    await see(page.locator('[data-kind=Balise]').filter({ hasText: 'NID_PACKET=12' })).toBeVisible();

    await page.getByLabel('Pace').selectOption('Real time');
    await start(`a group › ${ODD_TITLE}`);
    await see(page.getByRole('button', { name: 'Power' })).toHaveAttribute('aria-pressed', 'true');
    await page.getByLabel('Cab').selectOption('A');
    await see(state).toHaveText('inconclusive');
    await see(page.locator('.progress')).toContainText(ODD_TITLE);
    await see(page.locator('.progress')).toContainText(`${NAME} did this by hand, at the console: Set cab to A`);
    expect(await page.locator('img, .progress b b').count()).toBe(0);
    expect(errors).toEqual([]);

    project.write({ 'sequences/odd.spec.ts': 'this is no test' });
    await press('Reload');
    await see(page.locator('.progress')).toContainText('odd.spec.ts');
    await see(page.getByRole('option', { name: 'Free run, from power off' })).toBeAttached();
  });

  it('says so if its port is taken, or is no port', async () => {
    const [port] = await freePorts(1);
    const project = new Project();
    await startEtcs(project, 'console', `--port=${port}`).printed('Ctrl-C ends it');
    expect(await project.etcs('console', `--port=${port}`)).toMatchObject({
      status: 1,
      stderr: `The console cannot be served: port ${port} is in use; stop what listens there, or give another with --port.\n`,
    });
    expect(await project.etcs('console', '--port=http')).toMatchObject({ status: 2 });
  });
});

// The same tests against `etcs onboard`, and against the example adaptor.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { LinkFile } from '../drivers/settings';
import { readRecord } from '../src/record';
import { benchText, freePorts, inRealTime, start, startOnboard, tcpInterfaces } from './support/onboard';
import { describeWith } from './support/programs';
import { checkout, Project } from './support/project';
import { describeShared, shared } from './support/shared';

const SAMPLES = path.join(checkout, 'sequences');
const verdictsOf = ({ runs }: Awaited<ReturnType<Project['run']>>) =>
  runs
    .map(({ title, verdict, steps }) => ({ title, verdict, steps: steps.map((step) => step.verdict) }))
    .sort((a, b) => a.title.localeCompare(b.title));

async function bothWays(paths: string, ...fault: string[]) {
  const project = new Project({ 'outside.ts': benchText({ clock: 'lock-step', interfaces: await tcpInterfaces() }) });
  await startOnboard(project, '--bench', 'outside.ts', ...fault);
  const inside = await project.run(paths, '--workers=1', ...fault);
  const outside = await project.run(paths, '--bench', 'outside.ts', '--workers=2', ...fault);
  expect(verdictsOf(outside)).toEqual(verdictsOf(inside));
  return outside.runs.map(({ verdict }) => verdict);
}

test('the samples have the same verdicts in process and in lock-step over TCP', async () => {
  const verdicts = await bothWays(SAMPLES);
  expect(verdicts).toContain('passed');
  expect(verdicts.filter((verdict) => verdict !== 'passed' && verdict !== 'skipped')).toEqual([]);
});

describeShared('feature 3060400', () => {
  test('has the same verdicts in process and in lock-step over TCP', async () => {
    const verdicts = await bothWays(shared('subset-076/test-cases/Subset-076-5-2-3060400_v320.txt'));
    expect(verdicts.filter((verdict) => verdict === 'passed')).toHaveLength(64);
  });
});

test('specs in two folders, which are two projects with a worker each, take turns at the bench', async () => {
  const sample = fs.readFileSync(path.join(SAMPLES, 'first.spec.ts'), 'utf8');
  const thrice = [1, 2, 3].map((copy) => sample.replace(/^import.*/, '').replace("test('", `test('${copy} `)).join('');
  const text = sample.split('\n', 1).join() + thrice;
  const bench = benchText({ clock: 'lock-step', interfaces: await tcpInterfaces() });
  const project = new Project({ 'etcs.bench.ts': bench, 'a/a.spec.ts': text, 'b/b.spec.ts': text });
  await startOnboard(project);
  const { runs } = await project.run('a', 'b', '--workers=2');
  expect(runs.map(({ verdict }) => verdict)).toEqual(Array(6).fill('passed'));
});

test('a faulty unit fails in the same steps', async () => {
  expect(await bothWays(path.join(SAMPLES, 'first.spec.ts'), '--fault', 'no-emergency-brake')).toEqual(['failed']);
});

test('two benches are two projects, each with one worker, and no setting of a link is stored', async () => {
  const reset = { command: [process.execPath, '-e', '', 'hunter2'] as [string, ...string[]] };
  const bench = async (name: string) =>
    benchText({ clock: 'lock-step', interfaces: await tcpInterfaces(), reset }, { name });
  const sample = fs.readFileSync(path.join(SAMPLES, 'first.spec.ts'));
  const project = new Project({
    'a.ts': await bench('A'),
    'b.ts': await bench('B'),
    'sequences/1.spec.ts': sample,
    'sequences/2.spec.ts': sample,
  });
  project.installed().write({
    'playwright.config.ts': `import { etcs } from 'playwright-etcs';\nexport default etcs({ bench: ['a.ts', 'b.ts'] });`,
  });
  const onboards = await Promise.all(['a.ts', 'b.ts'].map((file) => startOnboard(project, '--bench', file)));
  const { status, stdout } = await project.playwright('--workers=4');
  expect([status, stdout]).toEqual([0, expect.stringContaining('4 passed')]);
  for (const onboard of onboards) expect(onboard.output().match(/The test stops/g)).toHaveLength(2);
  const stored = ['.etcs', 'etcs-results', 'test-results']
    .flatMap((folder) =>
      fs
        .readdirSync(project.path(folder), { recursive: true, encoding: 'utf8' })
        .map((name) => path.join(folder, name)),
    )
    .filter((name) => fs.statSync(project.path(name)).isFile());
  expect(stored.filter((name) => name.endsWith('prepared.json'))).toHaveLength(2);
  expect(stored.filter((name) => project.read(name).includes('hunter2'))).toEqual([]);
});

const spec = (body: string) => `import { expect, expectLater, packets, test } from 'playwright-etcs';\n${body}`;

test('a level 1 run over digital I/O takes longer than the test timeout, and passes', async () => {
  const [port] = await freePorts(1);
  const io = { driver: 'modbus', port, pins: { emergencyBrake: 40, cabA: 64 } } as const;
  const interfaces = { ...(await tcpInterfaces()), SIM: io, ODO: io, CMD: io, 'TIU-1': io, 'TIU-2': io, 'TIU-4': io };
  const project = new Project({
    'etcs.bench.ts': benchText({ clock: 'real-time', interfaces }),
    'stop.spec.ts': spec(`test('trips', async ({ lab, track, train, jru, dmi, tiu }) => {
      test.setTimeout(15_000);
      await lab.startIn({ level: 'L1', mode: 'SR', lrbgAt: -60 });
      const stop = track.baliseGroup({ at: 5, linked: false, packets: [packets.stopIfInStaffResponsible()] });
      await train.drive({ speed: 20, past: stop });
      await expect(tiu).toCommand('emergencyBrake');
      await expect(dmi).toShow({ mode: 'TR' });
      // The front end is 13 m on when the antenna is over the last balise, and the last linked group is at -60 m.
      await expect(jru).toRecord('EMERGENCY BRAKE COMMAND STATE', { M_BRAKE_COMMAND_STATE: 1, D_LRBG: { min: 71, max: 75 } });
    });`),
  });
  await startOnboard(project);
  const { runs } = await inRealTime(() => project.run('stop.spec.ts'));
  expect(runs).toMatchObject([{ verdict: 'passed' }]);
});

describeWith(['python3'], 'the example adaptor', () => {
  test.for(['lock-step', 'real-time'] as const)('carries a run in %s', async (clock) => {
    const [port] = await freePorts(1);
    const names = ['SIM', 'ODO', 'TIU-1', 'TIU-2', 'TIU-4', 'BTM', 'LTM', 'RTM', 'STM', 'DMI'];
    const interfaces: LinkFile['interfaces'] = Object.fromEntries(
      names.map((name) => [name, { driver: 'wire', port }]),
    );
    const project = new Project({
      'etcs.bench.ts': benchText({ clock, interfaces }),
      'toy.spec.ts': spec(`test('toy', async ({ lab, driver, dmi, rbc, track, train, tiu }) => {
        rbc.answer(true);
        await lab.powerOn();
        await expect(dmi).toShow({ symbol: 'ST03' });
        await driver.enter('Driver ID', '4711');
        await expect(dmi).toShow({ plainText: 'Driver 4711' });
        await expect(tiu).not.toCommand('emergencyBrake', { within: 0.5 });
        await train.drive({ speed: 10, past: track.baliseGroup({ at: -3, balises: 1 }) });
        await expect(tiu).toCommand('emergencyBrake');
      });`),
    });
    await start('python3', ['-I', path.join(checkout, 'docs/examples/adaptor.py'), String(port)]).printed('is ready');
    const { runs } = await inRealTime(() => project.run('toy.spec.ts'));
    expect(runs).toMatchObject([{ verdict: 'passed' }]);
  });
});

describe('a run in real time that is cut short', () => {
  const WAITING = spec(`test('waits', async ({ lab, tiu }) => {
    await lab.powerOn();
    await expect(tiu).not.toCommand('serviceBrake', { within: 600 });
  });`);
  const STOPPED = 'The unit is powered down.\nThe test stops.';

  async function waiting(text = WAITING) {
    // These end before any timing matters, however busy the machine is.
    const limits = { cycleMs: 2000, tiuToTmsMs: 2000, radioTriggerMs: 2000 };
    const bench = benchText({ clock: 'real-time', interfaces: await tcpInterfaces(), limits });
    const project = new Project({ 'etcs.bench.ts': bench, 'sequences/wait.spec.ts': text }).installed();
    return { project, onboard: await startOnboard(project) };
  }

  function haltIn(project: Project) {
    const names = fs.readdirSync(project.path('etcs-results/records'), { recursive: true, encoding: 'utf8' });
    const record = readRecord(
      project.path(
        path.join(
          'etcs-results/records',
          names.find((name) => name.endsWith('.jsonl'))!,
        ),
      ),
    );
    expect(record.complete).toBe(true);
    expect(record.log.flatMap((entry) => (entry.kind === 'power' ? entry.on : []))).toEqual([true, false]);
    return record.log.find((entry) => entry.kind === 'halt');
  }

  test.for([
    ['etcs run, during a test,', [path.join(checkout, 'dist/src/cli/main.js'), 'run', 'sequences'], WAITING],
    [
      'playwright test, while the last window closes,',
      [require.resolve('@playwright/test/cli'), 'test'],
      WAITING.replace('await expect(', 'expectLater('),
    ],
  ] as const)(
    'by Ctrl-C in %s stops the unit and keeps the log, and no other run gets the bench meanwhile',
    async ([, args, text]) => {
      const { project, onboard } = await waiting(text);
      const { child } = start(process.execPath, [...args], project.root);
      await onboard.printed('powered up');
      const second = await new Project({ 'wait.spec.ts': WAITING }).run('.', '--bench', project.path('etcs.bench.ts'));
      expect(second.runs).toMatchObject([
        { verdict: 'error', reason: expect.stringContaining('is in use by another run') as string },
      ]);
      expect(onboard.output()).not.toContain('powered down');

      child.kill('SIGINT');
      expect((await once(child, 'close'))[0]).not.toBe(0);
      await onboard.printed(STOPPED);
      expect(haltIn(project)).toMatchObject({ cause: 'aborted' });
    },
  );

  test('by a killed on-board is an error that names a link', async () => {
    const { project, onboard } = await waiting();
    const running = project.run('sequences');
    await onboard.printed('powered up');
    onboard.child.kill('SIGKILL');
    expect((await running).runs).toMatchObject([{ verdict: 'error' }]);
    expect(haltIn(project)?.reason).toMatch(/\((tcp|wire) 127.0.0.1:\d+\): the far end (closed|reset) the connection/);
  });

  test("by the timeout of the test's own code stops the unit", async () => {
    const hanging = spec(`test('hangs', async ({ lab }) => {
      test.setTimeout(3000);
      await lab.powerOn();
      await new Promise(() => {});
    });`);
    const { project, onboard } = await waiting(hanging);
    expect((await project.run('sequences')).runs).toMatchObject([{ verdict: 'error' }]);
    await onboard.printed(STOPPED);
    expect(haltIn(project)?.reason).toContain('timeout');
  });
});

// That the suites pass on the simulated bench, and catch their faults, is shown by samples.long.test.ts.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readRecord } from '../src/record';
import { benchText, freePorts, inRealTime, startCable, startEtcs, startOnboard } from './support/onboard';
import { describeWith } from './support/programs';
import { Project } from './support/project';

const [ODOMETER, COLD] = ['sequences/odometer', 'sequences/cold-movement'];

async function withSuites() {
  const project = new Project();
  expect((await project.etcs('init', '--suite', 'odometer', 'cold-movement')).status).toBe(0);
  return project;
}

const verdicts = ({ runs }: Awaited<ReturnType<Project['run']>>) => runs.map(({ verdict }) => verdict);
const tally = (ended: Awaited<ReturnType<Project['run']>>) =>
  Object.fromEntries(verdicts(ended).map((verdict, _, all) => [verdict, all.filter((it) => it === verdict).length]));

const recordsIn = (project: Project, folder: string) =>
  fs
    .readdirSync(project.path(`${folder}/records`), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.jsonl'))
    .map((name) => readRecord(project.path(`${folder}/records/${name}`)));

/** A project whose bench file has a simulated device at the far end of a pair of pseudo-terminals. */
async function withDevice(kind: string, settings: object, served = kind) {
  const project = await withSuites();
  const cable = await startCable(project.root, kind);
  const device = {
    name: 'Device',
    softwareVersion: '1',
    path: cable.lab,
    simulated: true,
    answerMs: 30_000,
    ...settings,
  };
  project.write({ 'etcs.bench.ts': `export default ${JSON.stringify({ format: 1, devices: { [kind]: device } })};` });
  await startEtcs(project, 'device', served, cable.unit).printed('is ready');
  return project;
}

describe('the odometer and cold movement suites', () => {
  test('never let a simulation stand in for what a real bench lacks', async () => {
    const project = await withSuites();
    const detector = { name: 'Real', softwareVersion: '1', path: project.path('no port'), allowedMovement: 2 };
    project.write({ 'etcs.bench.ts': `export default ${JSON.stringify({ format: 1, devices: { detector } })};` });
    const ended = await project.run(ODOMETER, COLD, '--grep', 'new cycle|configures its|second stay|brought back');
    expect(tally(ended)).toEqual({ skipped: 3, error: 1 });
    expect(ended.runs.find(({ verdict }) => verdict === 'error')!.reason).toMatch(/no port: the port cannot be opened/);
  });

  test('run against an on-board in another process that has no ODO link', async () => {
    const project = await withSuites();
    const wire = { driver: 'wire', port: (await freePorts(1))[0]! } as const;
    const names = ['SIM', 'TIU-1', 'TIU-2', 'TIU-4', 'CMD', 'TDA', 'JRI', 'BTM', 'DMI', 'FFFIS'];
    const interfaces = Object.fromEntries(names.map((name) => [name, wire]));
    project.write({ 'etcs.bench.ts': benchText({ clock: 'lock-step', interfaces, limits: { answerMs: 30_000 } }) });
    await startOnboard(project);
    expect(tally(await project.run(ODOMETER, COLD, '--grep', 'through a wrap|7 days at rest'))).toEqual({ passed: 2 });
  });
});

describeWith(['socat'], 'a device in another process, over pseudo-terminals', () => {
  test('passes the whole odometer suite, whose report lists what cannot be tested', async () => {
    const project = await withDevice('odometer', { clock: 'lock-step' });
    expect(tally(await project.run(ODOMETER))).toEqual({ passed: 37, skipped: 3 });
    const onLine = recordsIn(project, 'etcs-results').filter(({ run }) => run.bench.link && run.bench.device);
    expect(onLine).toHaveLength(28);

    expect((await project.etcs('evaluate', 'etcs-results')).status).toBe(0);
    await project.etcs('report', 'etcs-results');
    const files = fs.readdirSync(project.path('etcs-results/reports'), { recursive: true, encoding: 'utf8' });
    const tables = files
      .filter((name) => name.endsWith('.csv'))
      .map((name) => project.read(`etcs-results/reports/${name}`));
    expect(tables.join()).toMatch(/Odometer-FFFIS\W+6\b.*Electrical properties need measuring instruments/);
  });

  test('has its corrupt frames and missed cycles recorded, and none taken as a measurement', async () => {
    const project = await withDevice('odometer', { clock: 'lock-step' });
    const runWith = (fault: string) =>
      project.run(ODOMETER, '--grep', 'forces and gradients', '--fault', fault, '--out', fault);
    const checks = ({ runs }: Awaited<ReturnType<Project['run']>>) =>
      runs[0]!.steps.slice(-4).map(({ verdict }) => verdict);
    const logOf = (fault: string) => recordsIn(project, fault)[0]!.log;
    const missed = { kind: 'status', text: 'Cycles with no measurement: 1.' };

    // Frames, cycle, distance and speed. The wrong bit is worth 671 km, so the distance would fail if it were taken.
    expect(checks(await runWith('odometer-damages-frames'))).toEqual(['failed', 'failed', 'not-judged', 'not-judged']);
    expect(logOf('odometer-damages-frames')).toContainEqual(
      expect.objectContaining({ io: 'O', damage: 'frame check' }),
    );
    expect(checks(await runWith('odometer-misses-cycles'))).toEqual(['passed', 'failed', 'passed', 'passed']);
    expect(logOf('odometer-misses-cycles')).toContainEqual(expect.objectContaining(missed));
  });

  test('is tested in real time', async () => {
    const project = await withDevice('odometer', { clock: 'real-time' });
    const ended = await inRealTime(() => project.run(ODOMETER, '--grep', 'every 0.25 s'));
    expect(verdicts(ended), ended.runs[0]?.reason).toEqual(['passed']);
  });

  test('passes the tests of a detector, with the limit that the bench file states', async () => {
    const project = await withDevice('detector', { clock: 'lock-step', allowedMovement: 0.5 });
    expect(tally(await project.run(`${COLD}/detector.spec.ts`))).toEqual({ passed: 13 });
  });

  test.for([
    ['odometer', { simulated: false, settable: true }, /the device is a simulation/],
    ['detector', {}, /the device on this line is the detector/],
  ] as const)('is refused if it is not what the bench file says (%s)', async ([served, settings, reason]) => {
    const project = await withDevice('odometer', settings, served);
    const { runs } = await project.run(ODOMETER, '--grep', 'new cycle');
    expect(runs).toMatchObject([{ verdict: 'error', reason: expect.stringMatching(reason) as string }]);
  });

  test("is played by the lab on the serial line of an on-board's kernel", async () => {
    const project = await withSuites();
    const cable = await startCable(project.root, 'fffis');
    const wire = { driver: 'wire', port: (await freePorts(1))[0]! } as const;
    const others = ['SIM', 'TIU-1', 'TIU-2', 'TIU-4', 'JRI', 'BTM', 'DMI'].map((name) => [name, wire] as const);
    const interfaces = { ...Object.fromEntries(others), FFFIS: { driver: 'fffis', path: cable.lab } } as const;
    project.write({
      'etcs.bench.ts': benchText({ clock: 'real-time', interfaces }),
      'a.spec.ts': `import { expect, test } from 'playwright-etcs';
        test('speed', async ({ lab, train, tiu, dmi }) => {
          lab.configure({ holdProfile: true });
          await lab.powerOn();
          await tiu.set({ cab: 'A' });
          await lab.wait(2);
          await train.drive({ speed: 10 });
          await expect(dmi).toShow({ speed: 10 });
        });`,
    });
    await startOnboard(project, cable.option);
    const ended = await inRealTime(() => project.run('a.spec.ts'));
    expect(verdicts(ended), ended.runs[0]?.reason).toEqual(['passed']);
  });
});

import { expect, test } from 'vitest';
import { tapped } from '../drivers/testing/rig';
import { readCalibrations, type Calibration } from '../src/record';
import { benchText, inRealTime, startOnboard, tcpInterfaces } from './support/onboard';
import { Project } from './support/project';

/** Calibrates against `etcs onboard`, with the messages of one interface held up on their way. */
async function calibrated(
  slowed: 'TIU-1' | 'TIU-2' | 'JRI',
  ms: number,
  clock: 'real-time' | 'lock-step' = 'real-time',
) {
  const direct = await tcpInterfaces();
  const { tap, interfaces } = await tapped(direct, slowed);
  tap.toLab = tap.toUnit = (chunk, pass) => setTimeout(pass, ms, chunk);
  const project = new Project({
    'far.ts': benchText({ clock, interfaces: direct }),
    'etcs.bench.ts': benchText({ clock, interfaces }),
  });
  await startOnboard(project, '--bench', 'far.ts');
  const { status, stdout } = await inRealTime(() => project.etcs('calibrate', '--json'));
  const calibration = JSON.parse(stdout) as Calibration;
  expect(readCalibrations(project.path('etcs-results')).at(-1)).toEqual(calibration);
  const that = (result: string) =>
    calibration.checks.filter((check) => check.result === result).map(({ name }) => name);
  return { status, passed: calibration.passed, failed: that('failed'), unmeasured: that('not-measured') };
}

test('a sound bench passes, and a link that is slowed beyond its limit fails its own check', async () => {
  const [sound, input, records, brake] = await Promise.all([
    // 6.3.3.7 allows a record 500 ms.
    calibrated('JRI', 250),
    calibrated('TIU-1', 300),
    calibrated('JRI', 600),
    calibrated('TIU-2', 1050),
  ]);
  expect.soft(sound).toEqual({ status: 0, passed: true, failed: [], unmeasured: [] });
  expect.soft(input).toMatchObject({ status: 1, passed: false, failed: ['Delay of an input on TIU-1'] });
  expect.soft(records).toMatchObject({ status: 1, failed: ['Delay of a juridical record'] });
  expect.soft(brake.failed).toEqual(['Delay of an input on TIU-2', 'From a balise to the emergency brake command']);
});

test('in lock-step, no delay on the wall clock counts as measured', async () => {
  const { passed, failed, unmeasured } = await calibrated('JRI', 0, 'lock-step');
  expect({ passed, failed }).toEqual({ passed: true, failed: [] });
  expect(unmeasured).toEqual(expect.arrayContaining(['Delay of a juridical record', 'Lateness of the odometry cycle']));
});

test('with no unit there, every connection fails and nothing passes', async () => {
  const project = new Project({
    'etcs.bench.ts': benchText({ clock: 'real-time', interfaces: await tcpInterfaces() }),
  });
  const { status, stdout } = await project.etcs('calibrate');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^failed .* Connection of ODO \(tcp\): the connection was refused/m);
  expect(stdout).not.toMatch(/^passed/m);
});

test.for(['calibrate', 'onboard'])('etcs %s says what it needs', async (command) => {
  expect(await new Project().etcs(command)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--bench') as string,
  });
});

import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { INTEGRITY_FAULTS } from '../src/onboard/integrity/faults';
import { checkout, Project } from './support/project';

const SUITE = path.join(checkout, 'sequences/train-integrity');
const suite = () =>
  new Project(
    Object.fromEntries(fs.readdirSync(SUITE).map((name) => [`suite/${name}`, fs.readFileSync(path.join(SUITE, name))])),
  );

/** The file and the test that are there for each fault. */
const CAUGHT_BY: Record<string, [file: string, title: RegExp]> = {
  'integrity-confirmed-after-split': ['status', /^reports a broken train/],
  'integrity-delay-ignored': ['length', /delay of 0\.9 s/],
  'safe-length-without-interval': ['length', /200 m at a stand/],
  'integrity-before-train-data-ack': ['length', /that was joined/],
  'integrity-override-ignored': ['status', /override switch/],
  'silent-monitor-trusted': ['status', /silent for 2 s/],
  'driver-integrity-preferred': ['status', /^prefers the monitor/],
  'driver-integrity-repeated': ['status', /confirmation once/],
  'driver-changes-monitored-length': ['length', /cannot change the length/],
};

describe('the train integrity suite', () => {
  test('passes, and names every requirement of the specification', async () => {
    const { runs, status } = await suite().run('suite');
    expect(runs.filter(({ verdict }) => verdict !== 'passed' && verdict !== 'skipped')).toEqual([]);
    expect(runs.filter(({ verdict }) => verdict === 'passed').length).toBeGreaterThanOrEqual(8);
    expect(status).toBe(0);

    const text = fs
      .readdirSync(SUITE)
      .map((name) => fs.readFileSync(path.join(SUITE, name), 'utf8'))
      .join();
    const counts = { TL_: 25, 'Train-': 1, 'TIM-': 13, 'TIU-': 4, 'ETCS-': 5 };
    const ids = Object.entries(counts).flatMap(([prefix, count]) =>
      Array.from({ length: count }, (_, n) => `${prefix}${n + 1}`),
    );
    expect(ids.filter((id) => !text.includes(`'${id}'`))).toEqual([]);
  });

  test.for(INTEGRITY_FAULTS.map(({ name }) => name))('catches %s', async (fault) => {
    const [file, title] = CAUGHT_BY[fault]!;
    const { runs } = await suite().run(`suite/${file}.spec.ts`, '--fault', fault);
    expect(runs.find((run) => title.test(run.title))?.verdict).toBe('failed');
  });
});

test('the check of the safe rear end fails only where the rear end is placed too far ahead', async () => {
  const body = (title: string, setup: string, action: string) => `
    test('${title}', async ({ lab, train, rbc, integrity }) => {
      ${setup}
      integrity.checkSafeRearEnd();
      await lab.startIn({ level: 'L3', mode: 'FS' });
      await rbc.send({ NID_MESSAGE: 24, packets: [packets.positionReportParameters({ everySeconds: 1 })] });
      await train.drive({ speed: 60, to: 300 });
      ${action}
      await train.drive({ speed: 60, to: 500 });
    });`;
  const project = new Project({
    'a.spec.ts': [
      `import { packets, test } from 'playwright-etcs';`,
      body('lying monitor', `integrity.fit({ fault: 'always-confirms' });`, 'await integrity.split({ keep: 50 });'),
      body('true monitor', 'integrity.fit();', 'await integrity.split({ keep: 50 });'),
      body('no monitor', '', 'await integrity.split({ keep: 50 });'),
      body('longer than entered', '', 'lab.configure({ train: { length: 260 } });'),
      body('nothing confirmed', `integrity.fit({ fault: 'failed' });`, ''),
      body('too long a part', '', 'await integrity.split({ keep: 200 });'),
    ].join('\n'),
  });
  const { runs } = await project.run('a.spec.ts');
  expect(runs.map(({ verdict }) => verdict)).toEqual(['failed', 'passed', 'passed', 'failed', 'inconclusive', 'error']);
  // The train of 200 m breaks with its front end at 300 m, and one cycle later.
  expect(runs[0]!.reason).toMatch(/ahead of the true one at 10[0-4](\.\d)? m/);
  expect(runs[5]!.reason).toMatch(/integrity\.split: keep must be a number from 1 to 199/);
});

import { beforeAll, expect, test } from 'vitest';
import type { RunSummary } from '../reporters/verdicts';
import { Project } from './support/project';

// Each of these would pass if the wrong part were passed over.
const cases: [call: string, reason: RegExp][] = [
  [`expect(tiu).not.toCommand('emergencyBrake', { untill: 500 })`, /no option "untill"/],
  [`expect(tiu).not.toCommand('emergencyBrake', 500)`, /options are an object/],
  [`expect(tiu).not.toCommand('emergencyBrake', {}, { until: 500 })`, /2 arguments at most/],
  [`expect(tiu).not.toCommand('emergencyBrake', { since: 12 })`, /since takes/],
  [`expect(dmi).toShow({ mode: 'FS' }, { since: undefined })`, /since is undefined/],
  [`expect(dmi).toShow({ mode: 'FS' }, { since: Promise.resolve() })`, /since is a promise/],
  [`expect(dmi).toShow({ mode: 'FS', permittedSpeed: undefined })`, /permittedSpeed is undefined/],
  [`expect(dmi).toShow({ permittedSpeed: {} })`, /permittedSpeed is empty/],
  [`expect(jru).toRecord('any', { M_MODE: { min: undefined } })`, /M_MODE.min is undefined/],
  [`expect(lab).toBeIn({ level: 'L1', modes: ['TR'] })`, /no part of a state "modes"/],
  [`expect(rbc).not.toReceive(136, { within: 60 })`, /within/],
];

let runs: RunSummary[] = [];
beforeAll(async () => {
  // A test that is expected to fail needs no new worker.
  const tests = cases.map(
    ([call], index) => `test.fail('${index}', async ({ lab, rbc, jru, dmi, tiu }) => {
      await lab.startIn({ level: 'L1', mode: 'FS' });
      await ${call};
    });`,
  );
  const missing = `test.fail('missing', async ({ lab, dmi }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    await lab.wait(1);
    await expect(dmi).toShow({ mode: 'OS' }, { holds: 'throughout' });
  });`;
  const spec = [`import { expect, test } from 'playwright-etcs';`, ...tests, missing].join('\n');
  ({ runs } = await new Project({ 'a.spec.ts': spec }).run('a.spec.ts'));
});

test.for(cases.map((each, index) => [...each, index] as const))('%s is an error', ([, reason, index]) => {
  const run = runs.find(({ title }) => title === String(index));
  expect(run?.verdict).toBe('error');
  expect(run?.reason).toMatch(reason);
});

test('a state that never held is told with what was shown in its window', () => {
  expect(runs.find(({ title }) => title === 'missing')?.reason).toMatch(/mode FS at/);
});

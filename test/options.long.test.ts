import path from 'node:path';
import { expect, test } from 'vitest';
import { benchText, startOnboard, tcpInterfaces } from './support/onboard';
import { checkout, Project } from './support/project';

const samples = ['3.09-infill', '3.15-stm'].map((folder) => path.join(checkout, 'sequences', folder));

test('the samples for Euroloop, radio infill and the STM pass against the separate process', async () => {
  const project = new Project({
    'etcs.bench.ts': benchText({ clock: 'lock-step', interfaces: await tcpInterfaces() }),
  });
  await startOnboard(project);
  const { runs, status } = await project.run(...samples);

  expect(runs.filter(({ verdict }) => verdict !== 'passed')).toEqual([]);
  expect(runs.length).toBeGreaterThanOrEqual(15);
  expect(status).toBe(0);
});

test('they are skipped, with the reason, on a unit that is not fitted', async () => {
  const fitted = { euroloop: false, radioInfill: false, stms: [] };
  const project = new Project({
    'etcs.bench.ts': `export default ${JSON.stringify({ format: 1, unit: { fitted } })};`,
  });
  const { runs, status } = await project.run(...samples);

  expect(
    new Set(runs.map(({ verdict, reason }) => `${verdict}: ${/not fitted with .*/.exec(reason ?? '')?.[0]}`)),
  ).toEqual(
    new Set([
      'skipped: not fitted with Euroloop (unit.fitted.euroloop in the bench file).',
      'skipped: not fitted with radio infill (unit.fitted.radioInfill in the bench file).',
      'skipped: not fitted with an STM (unit.fitted.stms in the bench file).',
    ]),
  );
  expect(status).toBe(1);
});

import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkout, Project } from './support/project';

const sample = (name: string) => ({ [`sequences/${name}`]: fs.readFileSync(path.join(checkout, 'sequences', name)) });
const samples = {
  ...sample('first.spec.ts'),
  ...sample('documents/stop-orders.txt'),
  ...sample('documents/stop-orders.binding.ts'),
};
const showing = (mode: string) => `async ({ lab, dmi }) => {
  await lab.startIn({ level: 'L1', mode: 'FS' });
  await expect(dmi).toShow({ mode: '${mode}' });
}`;

test('an existing project keeps its own tests and reporters', async () => {
  const project = new Project(samples).installed();
  project.write({
    'playwright.config.ts': `import { defineConfig } from '@playwright/test';
      import { withEtcs } from 'playwright-etcs';
      export default withEtcs(defineConfig({ reporter: [['line'], ['junit', { outputFile: 'own.xml' }]] }));`,
    'tests/own.spec.ts': `import { expect, test } from '@playwright/test';
      test('adds', () => expect(1 + 1).toBe(2));`,
  });
  const all = await project.playwright();
  expect(all.stdout).toContain('9 passed');
  expect(all.stdout).toContain('ETCS verdicts: 8 passed, 0 failed, 0 inconclusive, 0 error, 0 skipped');
  expect(all.status).toBe(0);
  expect(project.read('own.xml')).toContain('adds');
  expect((await project.playwright('tests/own.spec.ts')).status).toBe(0);
});

test.for([
  ['@3.10.2.3', 2],
  ['@9000001', 7],
  ['@L2', 3],
  ['@OS', 2],
  ['(?=.*@L1)(?=.*@FS)', 2],
] as const)('--grep %s lists %i tests', async ([pattern, count]) => {
  const { stdout } = await new Project(samples).installed().playwright('--list', '--grep', pattern);
  expect(stdout).toContain(`Total: ${count} tests`);
});

test('--last-failed runs only what failed', async () => {
  const project = new Project({
    'sequences/a.spec.ts': `import { expect, test } from 'playwright-etcs';
      test('right', ${showing('FS')});
      test('wrong', ${showing('SR')});`,
  }).installed();
  expect((await project.playwright()).stdout).toContain('1 passed, 1 failed');
  expect((await project.playwright('--last-failed')).stdout).toContain('0 passed, 1 failed');
});

test('mergeTests joins the lab with other fixtures, and steps keep their verdicts', async () => {
  const body = `test('merged', async ({ lab, dmi, mode }) => {
    await lab.startIn({ level: 'L1', mode: 'FS' });
    await test.step('1. The mode', () => { expectLater(dmi).toShow({ mode }); });
  });`;
  const spec = (from: string, mode: string) => `import { test as base } from '@playwright/test';
    import { mergeTests } from '${from}';
    import { expectLater, test as etcs } from 'playwright-etcs';
    const test = mergeTests(etcs, base.extend({ mode: '${mode}' }));
    ${body}`;
  const project = new Project({
    'a.spec.ts': spec('playwright-etcs', 'FS'),
    'b.spec.ts': spec('playwright-etcs', 'SR'),
    'c.spec.ts': spec('@playwright/test', 'FS'),
    'd.spec.ts': spec('@playwright/test', 'SR'),
  });
  const { runs } = await project.run('.');
  expect(runs.map(({ verdict }) => verdict)).toEqual(['passed', 'failed', 'passed', 'failed']);
  expect(runs[1]?.steps.at(-1)).toMatchObject({ number: 1, verdict: 'failed' });
});

// A start of Playwright skips the compiler while nothing has changed. Whatever changes must end that.
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { documentText, input, output } from './support/document';
import { Project } from './support/project';

const steps = [input('INT', 'Train is moving (V_TRAIN=40)'), output('TIU', 'NOT Emergency brake commanded')];
const document = documentText([{ steps }]);
const files = {
  'sequences/inner/a.txt': document,
  'etcs.bench.ts': `import { name } from './name';\nexport default { format: 1, name };`,
  'name.ts': `export const name = 'one';`,
};
const GENERATED = '.etcs/generated/sequences/inner/a.txt.spec.ts';

test.for<[string, (project: Project) => unknown, string]>([
  [
    'an edit of the same size',
    (project) => project.write({ 'sequences/inner/a.txt': document.replace('L1: FS', 'L1: OS') }),
    'L1 OS',
  ],
  ['a new document', (project) => project.write({ 'sequences/inner/b.txt': document }), 'Total: 2 tests'],
  [
    'a file that the bench file imports',
    (project) => project.write({ 'name.ts': `export const name = 'two';` }),
    '[two]',
  ],
  [
    'a new project file',
    (project) => project.write({ 'etcs.config.js': `module.exports = { format: 1, sequences: 'none' };` }),
    'Total: 0 tests',
  ],
  ['a generated file that is gone', (project) => fs.rmSync(project.path(GENERATED)), 'Total: 1 test'],
])('%s is noticed', async ([, change, listed]) => {
  const project = new Project(files).installed();
  const preparedAt = () => fs.statSync(project.path('.etcs/prepared.json')).mtimeMs;
  // Files younger than 2 s are never taken as settled.
  await setTimeout(2100);
  await project.playwright('--list');
  const first = preparedAt();
  expect((await project.playwright('--list')).stdout).toMatch(/\[one\].*L1 FS/);
  expect(preparedAt()).toBe(first);

  change(project);
  expect((await project.playwright('--list')).stdout).toContain(listed);
});

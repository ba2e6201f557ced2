import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkout, Project } from './support/project';

const project = new Project({
  'sequences/own.steps.ts':
    "export default { format: 1, steps: [{ wording: 'Off we go', means: 'The train starts moving' }] };",
});

function explain(input: string, ...options: string[]) {
  const command = [path.join(checkout, 'dist/src/cli/main.js'), 'explain', ...options];
  return spawnSync(process.execPath, command, { cwd: project.root, input, encoding: 'utf8' });
}

test('etcs explain gives a line of JSON for each sentence, and 1 if any is not understood', () => {
  const { stdout, status } = explain(
    '\ufeffNOT Emergency brake commanded\r\n\r\nOff we go\r\nThe driver waves',
    '--json',
  );
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line) as unknown),
  ).toMatchObject([
    { understood: true, io: 'O', interface: 'TIU', negated: true },
    { understood: true, io: 'I', interface: 'ODO', negated: false },
    { understood: false, entry: `{ wording: "The driver waves", means: '' },` },
  ]);
  expect(status).toBe(1);
});

test('it says in words what a sentence expects', () => {
  const { stdout, status } = explain('The Mode symbol "Trip" is displayed\n');
  expect(stdout).toContain('O DMI: expects DMI shows mode TR');
  expect(status).toBe(0);
});

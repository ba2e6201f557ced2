import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { checkout, Project } from './support/project';

test('init never overwrites a file, and says what an existing configuration needs', async () => {
  const own = {
    'playwright.config.js': 'module.exports = {};',
    'etcs.bench.mts': '// mine',
    'sequences/first.spec.ts': '// mine',
  };
  const project = new Project(own);
  const { status, stdout } = await project.etcs('init');
  expect(status).toBe(0);
  for (const [name, content] of Object.entries(own)) expect(project.read(name)).toBe(content);
  expect(fs.readdirSync(project.root).sort()).toEqual([
    '.gitignore',
    'etcs.bench.mts',
    'playwright.config.js',
    'sequences',
  ]);
  expect(project.read('sequences/documents/stop-orders.txt')).toContain('SEQUENCE OF TEST');
  expect(stdout).toContain('withEtcs(defineConfig(');
});

test('init copies a shipped suite, and names those that there are', async () => {
  const project = new Project();
  const wrong = await project.etcs('init', '--suite', '..');
  expect(wrong.status).toBe(2);
  expect(wrong.stderr).toMatch(/There are: .*documents/);
  expect(fs.readdirSync(project.root)).toEqual([]);

  await project.etcs('init', 'inner', '--suite', 'documents');
  expect(fs.readdirSync(project.path('inner/sequences'))).toEqual(['documents', 'support.ts']);
});

test("the checkout's own samples load, documents among them", async () => {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [require.resolve('@playwright/test/cli'), 'test', '--list', 'documents'],
    { cwd: checkout },
  );
  expect(stdout).toContain('9000001 case 1, L1 FS');
});

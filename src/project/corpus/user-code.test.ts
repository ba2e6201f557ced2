import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../../import/testing/read';
import { userCodeKey } from './user-code';

function keyOf(main: string, others: Record<string, string> = {}, startedAgo = -60) {
  const uptime = vi.spyOn(process, 'uptime').mockReturnValue(startedAgo);
  onTestFinished(() => uptime.mockRestore());
  const root = folderWith({ 'a.binding.ts': main, ...others });
  return userCodeKey([path.join(root, 'a.binding.ts')], root);
}

test.each([
  ["import { x } from './b';", 'b.ts'],
  ['export * from "./b.js"', 'b.ts'],
  ["import /* why */ './b.mjs'", 'b.mjs'],
  ["const { x } = require('./b')", 'b/index.js'],
  ["await import(\n'./b.json')", 'b.json'],
])('%j depends on %s, and not on the folder', (main, file) => {
  const key = keyOf(main, { [file]: '1' });
  expect(key).toBeDefined();
  expect(keyOf(main, { [file]: '1' })).toBe(key);
  expect(keyOf(main, { [file]: '2' })).not.toBe(key);
});

test.each([
  "import fs from 'node:fs'",
  "import values from 'a-package'",
  "import './missing'",
  'require(name)',
  "import('./' + name)",
  'const speed = process.env.SPEED',
  'const { env } = process;',
  'Date.now()',
  'Math.random()',
])('there is no key for %j, even in an imported file', (text) => {
  expect(keyOf("import './b'", { 'b.ts': text })).toBeUndefined();
});

test('prose is not taken for an import', () => {
  expect(keyOf("// It runs from 'BGa' on.\nconst a = 'coming from', b = 'to';")).toBeDefined();
});

test('there is no key for a file that was written after the process began', () => {
  expect(keyOf('', {}, 60)).toBeUndefined();
});

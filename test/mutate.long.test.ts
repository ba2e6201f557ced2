import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkout, Project } from './support/project';

const head = `import { expect, test } from 'playwright-etcs';`;
const start = `await lab.startIn({ level: 'L1', mode: 'FS' });`;
const shows = (title: string, tag: string, mode: string) =>
  `test('${title}', { tag: '${tag}' }, async ({ lab, dmi }) => { ${start} await expect(dmi).toShow({ mode: ${mode} }); });`;
const records = (
  title: string,
  tag: string,
) => `test('${title}', { tag: '${tag}' }, async ({ lab, track, train, jru }) => {
  ${start}
  await train.drive({ speed: 40, past: track.baliseGroup({ at: 50 }) });
  await expect(jru).toRecord('TELEGRAM FROM BALISE');
});`;

// The fault is in 3.20.1.2.
const mutate = (...tests: string[]) =>
  new Project({ 'a.spec.ts': [head, ...tests].join('\n') }).etcs('mutate', 'a.spec.ts', '--fault', 'no-balise-record');

test("the tests of a fault's clause are tried first, and the rest is then spared", async () => {
  const { stdout, stderr, status } = await mutate(records('far', '@5.4'), records('near (a+b)', '@3.20.1.2'));
  expect(stdout).toContain('caught by a.spec.ts › near (a+b) ›');
  expect(stderr).not.toContain('whole suite');
  expect(status).toBe(0);
});

test('a test of another clause still catches a fault', async () => {
  const { stdout } = await mutate(shows('near', '@3.20.1.2', `'FS'`), records('far', '@5.4'));
  expect(stdout).toContain('caught by a.spec.ts › far ›');
});

test('a test that fails only for want of the one before it catches nothing', async () => {
  const { stdout, status } = await mutate(
    `let mode = 'TR';`,
    shows('first', '@5.4', `(mode = 'FS')`),
    shows('second', '@3.20.1.2', 'mode'),
  );
  expect(stdout).toContain('no-balise-record: MISSED');
  expect(status).toBe(1);
});

test('a suite that fails with no fault on is refused', async () => {
  const { stdout, stderr, status } = await mutate(shows('wrong', '@3.20.1.2', `'TR'`));
  expect(stderr).toContain('failed: a.spec.ts › wrong');
  expect([stdout, status]).toEqual(['', 1]);
});

test('an interrupt ends it, and no fault is called missed', async () => {
  const { root } = new Project({ 'a.spec.ts': [head, shows('blind', '@5.4', `'FS'`)].join('\n') });
  const command = [path.join(checkout, 'dist/src/cli/main.js'), 'mutate', 'a.spec.ts', '--fault', 'no-balise-record'];
  const child = spawn(process.execPath, command, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'] });
  let stdout = '';
  child.stdout.on('data', (text: Buffer) => (stdout += text.toString()));
  child.stderr.on('data', (text: Buffer) => text.includes('whole suite') && child.kill('SIGTERM'));

  const [status] = (await once(child, 'close')) as [number | null];
  expect(stdout).toBe('');
  expect(status).not.toBe(0);
});

import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { start } from '../../test/support/onboard';
import { temporaryFolder } from '../testing/rig';
import { claim } from './lock';

const run = process.pid;
beforeEach(() => {
  vi.stubEnv('ETCS_LOCK_DIR', path.join(temporaryFolder(), 'locks'));
  return () => void vi.unstubAllEnvs();
});

test("a place is one user's until it is released, however it is spelt", async () => {
  const release = await claim(['127.0.0.1:1', '127.0.0.1:2'], { run });
  await expect(claim(['127.0.0.1:3', 'localhost:2'], { run })).rejects.toThrow('localhost:2 is in use');
  (await claim(['127.0.0.1:3'], { run }))();
  release();
  (await claim(['localhost:2'], { run }))();
  expect(fs.readdirSync(process.env.ETCS_LOCK_DIR!)).toEqual([]);
});

test('a run keeps its bench between its tests, until its process ends in any way', async () => {
  const { child } = start(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
  await claim(['COM3'], { run: child.pid!, reserve: true });
  (await claim(['COM3'], { run: child.pid! }))();
  await expect(claim(['COM3'], { run })).rejects.toThrow(`in use by another run (process ${child.pid})`);
  child.kill('SIGKILL');
  await once(child, 'close');
  (await claim(['COM3'], { run }))();
  expect(fs.readdirSync(process.env.ETCS_LOCK_DIR!)).toEqual([]);
});

test('of many that claim at once, one gets it', async () => {
  const claims = await Promise.allSettled(Array.from({ length: 8 }, () => claim(['COM4'], { run })));
  expect(claims.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
});

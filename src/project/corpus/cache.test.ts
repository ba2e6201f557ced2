import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../import/testing/read';
import { Cache } from './cache';
import { digest } from './packed';

const [A, B, C] = [digest('a'), digest('b'), digest('c')];
const fileOf = (folder: string, slot: string) => path.join(folder, `${slot}.etcs-cache`);

test('a file with any byte changed, cut anywhere, or put in another slot, is a miss', () => {
  const folder = folderWith({});
  const cache = new Cache(folder);
  cache.put(A, { status: 'open' });
  expect(cache.get(A)).toEqual({ status: 'open' });
  const whole = fs.readFileSync(fileOf(folder, A));
  fs.writeFileSync(fileOf(folder, B), whole);
  expect(cache.get(B)).toBeUndefined();
  for (let at = 0; at < whole.length; at++) {
    for (const bytes of [whole.subarray(0, at), whole.map((byte, index) => (index === at ? byte ^ 1 : byte))]) {
      fs.writeFileSync(fileOf(folder, A), bytes);
      expect(cache.get(A)).toBeUndefined();
    }
  }
});

test('pruning removes only its own files that are old and were not asked for', () => {
  const folder = folderWith({ 'notes.txt': 'mine' });
  for (const slot of [A, B]) new Cache(folder).put(slot, 1);
  for (const name of fs.readdirSync(folder)) fs.utimesSync(path.join(folder, name), 0, 0);
  const cache = new Cache(folder);
  cache.get(A);
  cache.put(C, 1);
  cache.prune();
  expect(fs.readdirSync(folder).sort()).toEqual([`${A}.etcs-cache`, `${C}.etcs-cache`, 'notes.txt'].sort());
});

import { expect, it } from 'vitest';
import { filterOf } from './batch';

it.each([
  ['test', ''],
  ['test --workers 2 -c my.config.ts --reporter blob --shard 1/2 --retries=1 -x', ''],
  ['test --grep L1 -j 2', '--grep L1'],
  ['test --headed a.spec.ts:3', 'a.spec.ts:3'],
  ['test --grep-invert=L2 --last-failed', '--grep-invert=L2 --last-failed'],
  ['test --project one two', '--project one two'],
  ['merge-reports blob-report', ''],
])('the filter of "playwright %s" is "%s"', (line, filter) => {
  expect(filterOf({ argv: ['node', 'playwright', ...line.split(' ')], grep: /.*/, grepInvert: null })).toBe(filter);
});

it("a configuration's own pattern is a filter", () => {
  expect(filterOf({ argv: [], grep: /@L1/, grepInvert: /slow/ })).toBe('grep /@L1/ grepInvert /slow/');
});

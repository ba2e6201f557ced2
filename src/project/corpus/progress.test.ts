import { expect, test } from 'vitest';
import { ProgressLine } from './progress';

function shownAt(times: number[], isTTY: boolean) {
  const written: string[] = [];
  let now = 0;
  const line = new ProgressLine({ isTTY, write: (text) => written.push(text) }, () => now);
  for (const [index, time] of times.entries()) {
    now = time;
    line.show({ stage: 'compiling', documents: index + 1, of: 9 });
  }
  line.clear();
  return written;
}

test('a terminal gets one line, which is erased at the end', () => {
  expect(shownAt([50, 300, 310], true)).toEqual(['\r\x1b[KCompiling: 2 of 9 documents', '\r\x1b[K']);
});

test('a log gets a plain line now and then', () => {
  expect(shownAt([300, 11_000, 12_000], false)).toEqual(['Compiling: 2 of 9 documents\n']);
});

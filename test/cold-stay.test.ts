import { expect, test } from 'vitest';
import { driveAndPark } from '../bench/cold-movement.bench';

test('seven days pass on the lab clock, and leave a few lines in the log', async () => {
  const { log } = (await driveAndPark()).record;
  const [, off, on] = log.flatMap(({ kind }, index) => (kind === 'power' ? [index] : []));
  expect(log[on!]!.time - log[off!]!.time).toBe(7 * 86_400_000 + 100);
  expect(on! - off!).toBeLessThan(40);
});

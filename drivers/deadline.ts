import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';

/** Resolves at a time of `performance.now()`, never before, and after what has come in meanwhile has been read. */
export async function sleepUntil(deadline: number): Promise<void> {
  // A timer may fire a millisecond early.
  for (let left; (left = deadline - performance.now()) >= 1;) await sleep(left);
  do await turn();
  while (performance.now() < deadline);
}

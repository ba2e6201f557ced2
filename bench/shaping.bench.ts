import { createHash } from 'node:crypto';
import { brokenCondition, shape, unshape } from '../src/airgap';
import { atLeast, seconds, type Figure } from './figure';

const TELEGRAMS = 30_000;

/** The same 830 random bits at every run, left-aligned. */
function userBits(index: number): Uint8Array {
  const bytes = createHash('shake256', { outputLength: 104 }).update(String(index)).digest();
  bytes[103]! &= 0xfc;
  return bytes;
}

export async function measure(): Promise<Figure[]> {
  const inputs = Array.from({ length: TELEGRAMS }, (_, index) => userBits(index));
  let telegrams: Uint8Array[] = [];
  // From a cold start. That each is the one with the lowest sb and esb is shown by the tests, against another codec.
  const wall = await seconds(() => (telegrams = inputs.map((bits) => shape(bits))));
  telegrams.forEach((telegram, index) => {
    const read = unshape(telegram);
    if (read.ok && Buffer.compare(read.userBytes, inputs[index]!) === 0 && !brokenCondition(telegram)) return;
    throw new Error(`Telegram ${index} of the benchmark is not shaped correctly.`);
  });
  return [atLeast('Random long telegrams shaped, one thread, lowest sb and esb', TELEGRAMS / wall, 'per s', 12_000)];
}

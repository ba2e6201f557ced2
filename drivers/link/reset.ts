import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { messageOf, seconds } from '../errors';
import type { LinkSettings } from '../settings';

/** Runs the supplier's maintenance program. Nothing of its output is read, so none can feed a verdict (6.2.3.4). */
export async function resetUnit(
  { command, timeoutMs }: NonNullable<LinkSettings['reset']>,
  folder: string,
): Promise<void> {
  const [program, ...rest] = command;
  const child = spawn(program, rest, { cwd: folder, stdio: 'ignore' });
  // Its arguments may hold a password.
  const failure = (what: string): Error => new Error(`the reset command "${program}" ${what}.`);
  let late = false;
  const timer = setTimeout(() => (late = child.kill('SIGKILL')), timeoutMs);
  const [status, signal] = (await once(child, 'exit')
    .catch((error: unknown) => Promise.reject(failure(`cannot be started (${messageOf(error)})`)))
    .finally(() => clearTimeout(timer))) as [number | null, string | null];
  if (late) throw failure(`did not end within ${seconds(timeoutMs)}`);
  if (status !== 0) throw failure(`ended with ${signal ?? `status ${status}`}; run it by hand to see why`);
}

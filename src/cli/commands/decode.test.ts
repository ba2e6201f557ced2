import { Readable } from 'node:stream';
import { Command } from 'commander';
import { afterEach, expect, test, vi } from 'vitest';
import { register } from './decode';

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

async function decode(input: string, ...options: string[]) {
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([input]) as typeof process.stdin);
  const stdout = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const stderr = vi.spyOn(console, 'error').mockReturnValue();
  const program = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  register(program);
  await program.parseAsync(['decode', ...options], { from: 'user' });
  return {
    lines: stdout.mock.calls.map(([line]) => String(line).trimEnd()),
    errors: stderr.mock.calls.flat() as string[],
  };
}

test('each line gives a line of JSON, and a bad one does not stop the others', async () => {
  const { lines, errors } = await decode(
    '\uFEFF01 00 70 00 00 00 1b\r\n\r\n0100\r\n160039',
    '--medium',
    'adaptor',
    '--json',
  );
  expect(lines).toEqual([
    '{"fields":[["NID_TEST_MESSAGE",1],["L_TEST_MESSAGE",7],["T_TEST",1],["M_STARTTEST",2]]}',
    '{"error":"at bit 8: the data end before L_TEST_MESSAGE does"}',
    '{"fields":[["NID_TEST_MESSAGE",22],["L_TEST_MESSAGE",3],["M_SERVICEBRAKE_CM",2],["M_EMERGENCYBRAKE_CM",1]]}',
  ]);
  expect(errors).toEqual(['standard input, line 3: at bit 8: the data end before L_TEST_MESSAGE does']);
  expect(process.exitCode).toBe(1);
});

test('the system version chooses the layout of a radio message', async () => {
  const { lines } = await decode('2601C000000060', '--medium', 'radio', '--system-version', '2.3');
  expect(lines).toEqual(['NID_MESSAGE=38 L_MESSAGE=7 T_TRAIN=1 M_ACK=1']);
  expect(process.exitCode).toBeUndefined();
});

test.each([[[]], [['--medium', 'tape']], [['--medium', 'radio', '--system-version', '2.9']]])(
  '%j is a wrong call',
  async (options) => {
    await expect(decode('', ...options)).rejects.toThrow(/--medium|--system-version/);
  },
);

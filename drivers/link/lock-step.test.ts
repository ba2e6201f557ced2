import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { tcpInterfaces } from '../../bench/ports';
import { labOf } from '../../fixtures/lab';
import { Run } from '../../fixtures/run';
import { fromHex } from '../../src/language';
import type { LinkFile } from '../settings';
import { simulatedLink } from '../simulated';
import { benchOf, runOn, serve, tapped, temporaryFolder, unbraked, type Tap } from '../testing/rig';

const clock = 'lock-step';
const STOPPED = ['The unit is powered down.', 'The test stops.'];

async function served(changes: (interfaces: LinkFile['interfaces']) => Partial<LinkFile> = () => ({})) {
  const interfaces = await tcpInterfaces();
  const bench = benchOf({ clock, interfaces, ...changes(interfaces) });
  return { bench, interfaces, printed: await serve(bench) };
}

test('the log is the same as in process, entry for entry, though one socket is slow and comes byte by byte', async () => {
  const { interfaces } = await served();
  const slow = await tapped(interfaces, 'TIU-2');
  slow.tap.toLab = (chunk, pass) => setTimeout(() => chunk.forEach((byte) => pass(Uint8Array.of(byte))), 5);
  const bench = benchOf({ clock, interfaces: slow.interfaces });
  const body = (run: Run) => labOf(run).startIn({ level: 'L2', mode: 'FS' });
  const outside = await runOn(bench, body);
  const inside = new Run({ info: outside.record.run, link: simulatedLink(bench.bench.unit) });
  await body(inside);
  await inside.finish();
  expect(outside.record.log.length).toBeGreaterThan(300);
  expect(outside.record.log).toEqual(inside.record.log);
});

describe('a link that fails ends the run as an error that names it, and the next run passes', () => {
  const signal = (fields: object) => `${JSON.stringify({ type: 'signal', ...fields })}\n`;
  const deaf = () => {};
  const cases: [string, 'SIM' | 'JRI' | 'TIU-1' | 'DMI', (tap: Tap) => unknown, RegExp][] = [
    ['closed', 'JRI', (tap) => tap.cut(), /JRI \(tcp 127.0.0.1:\d+\): the far end (closed|reset) the connection/],
    [
      'silent',
      'JRI',
      (tap) => (tap.toLab = deaf),
      /JRI \(tcp .*\): an output of the step at \d+ ms did not come within 2 s/,
    ],
    [
      'no step answered',
      'DMI',
      (tap) => (tap.toLab = deaf),
      /DMI \(wire .*\): the step at \d+ ms was not answered within 2 s/,
    ],
    [
      'oversized',
      'SIM',
      (tap) => tap.inject(fromHex('04FFF0')),
      /SIM \(tcp .*\): SIM-4 came with a length of 4095 bytes/,
    ],
    ['noise', 'SIM', (tap) => tap.inject('noise'), /SIM \(tcp .*\): a message came with NID_TEST_MESSAGE 110/],
    ['no JSON', 'DMI', (tap) => tap.inject('<html>\n'), /\(wire .*\): a line came that is no JSON in UTF-8: "<html>"/],
    [
      'a misspelt part',
      'DMI',
      (tap) => tap.inject(signal({ port: 'DMI', changes: { symbol: [] } })),
      /Unrecognized key: "symbol"/,
    ],
    [
      'an output in no step',
      'DMI',
      (tap) => tap.inject(signal({ port: 'DMI', changes: {} })),
      /a signal came on DMI that no step named/,
    ],
    ['its own error', 'DMI', (tap) => tap.inject('{"type":"error","message":"fuse"}\n'), /the far end reports "fuse"/],
  ];

  test.for(cases)('%s', async ([, name, tamper, cause]) => {
    const { tap, interfaces } = await tapped((await served()).interfaces, name);
    const bench = benchOf({ clock, interfaces, limits: { answerMs: 2000 } });
    const broken = await runOn(
      bench,
      unbraked(() => tamper(tap), 10),
    );
    expect(broken.verdict).toBe('error');
    expect(broken.reason).toMatch(cause);
    const powered = broken.record.log.flatMap((entry) => (entry.kind === 'power' ? entry.on : []));
    expect(powered).toEqual([true, false]);
    tap.mend();
    expect((await runOn(bench, unbraked())).verdict).toBe('passed');
  });

  test('the unit is told to power down and stop', async () => {
    const { printed, interfaces: direct } = await served();
    const { tap, interfaces } = await tapped(direct, 'JRI');
    await runOn(
      benchOf({ clock, interfaces }),
      unbraked(() => tap.cut()),
    );
    expect(printed.slice(-2)).toEqual(STOPPED);
  });

  test('refused', async () => {
    const { bench, interfaces } = await served();
    const { TDA } = await tcpInterfaces();
    const { verdict, reason } = await runOn(benchOf({ clock, interfaces: { ...interfaces, TDA } }), unbraked());
    expect(verdict).toBe('error');
    expect(reason).toMatch(/TDA \(tcp 127.0.0.1:\d+\): the connection was refused/);
    expect((await runOn(bench, unbraked())).verdict).toBe('passed');
  });
});

test('a simulation cannot pass for a real unit, nor a sound one for faulty', async () => {
  const { bench } = await served();
  const real = { ...bench.bench, unit: { ...bench.bench.unit, simulated: false } };
  expect((await runOn({ ...bench, bench: real }, unbraked())).reason).toContain('the far end is a simulated unit');
  const faulty = { ...bench.bench, fault: 'any' };
  expect((await runOn({ ...bench, bench: faulty }, unbraked())).reason).toContain('is not switched on at the far end');
});

describe('an interface that is not fitted', () => {
  const without = (...names: string[]) =>
    served((all) => ({
      interfaces: Object.fromEntries(Object.entries(all).filter(([name]) => !names.includes(name))),
    }));

  test('matters only to a test that needs it', async () => {
    const { bench } = await without('CMD', 'TDA', 'TIU-3', 'TIU-5');
    expect((await runOn(bench, unbraked())).verdict).toBe('passed');
    for (const [scenario, title] of [
      [{ coldMovement: 'moved' }, 'CMD-1'],
      [{ train: { serviceBrakeInterface: false } }, 'TDA-1'],
    ] as const) {
      const { verdict, reason } = await runOn(
        bench,
        (run) => (run.facility.control.configure(scenario), unbraked()(run)),
      );
      expect(verdict).toBe('inconclusive');
      expect(reason).toContain(`The test needs the message ${title}`);
    }
  });

  test('passes no NOT step', async () => {
    const { bench } = await without('TIU-5');
    const { verdict, reason } = await runOn(
      bench,
      unbraked((run) => run.declare({ kind: 'tiu-message', message: 50 }, true)),
    );
    expect(verdict).toBe('inconclusive');
    expect(reason).toContain('carries test message 50');
  });

  test('train data go over TIU-3 where there is no TDA', async () => {
    const { bench } = await without('TDA');
    const { record } = await runOn(
      bench,
      unbraked((run) => run.facility.control.sendTrainData()),
    );
    const sent = record.log.flatMap((entry) =>
      entry.kind === 'adaptor' && entry.port === 'TIU-3' ? fromHex(entry.hex)[0] : [],
    );
    expect(sent).toEqual([30, 32, 31]);
  });
});

describe('the reset hook', () => {
  const hook = (script: string, timeoutMs?: number): Partial<LinkFile> => ({
    reset: { command: [process.execPath, '-e', script, 'hunter2'], timeoutMs },
  });

  test('runs before each run, in the folder of the bench file, and nothing that it prints is kept', async () => {
    const { bench } = await served(() => hook('fs.appendFileSync("resets", "x"); console.log("hunter2")'));
    await runOn(bench, unbraked());
    const { verdict, record } = await runOn(bench, unbraked());
    expect(verdict).toBe('passed');
    expect(fs.readFileSync(path.join(path.dirname(bench.file), 'resets'), 'utf8')).toBe('xx');
    expect(JSON.stringify(record)).not.toContain('hunter2');
  });

  test.for([
    [hook('process.exit(3)'), 'ended with status 3'],
    [hook('setInterval(() => {}, 1000)', 100), 'did not end within 0.1 s'],
    [{ reset: { command: ['no-such-program'] as [string] } }, '"no-such-program" cannot be started'],
  ] as const)('that fails is an error, and the unit is not started: %#', async ([reset, cause]) => {
    const { bench, printed } = await served(() => reset);
    const { verdict, reason } = await runOn(bench, unbraked());
    expect([verdict, reason]).toEqual(['error', expect.stringContaining(cause)]);
    expect(reason).not.toContain('hunter2');
    expect(printed).not.toContain('A test starts.');
  });
});

test("a project's own driver carries an interface", async () => {
  const { interfaces } = await served();
  const folder = temporaryFolder();
  const { port } = interfaces.CMD as { port: number };
  fs.writeFileSync(
    path.join(folder, 'detector.ts'),
    `import { once } from 'node:events';
     import net from 'node:net';
     import type { ChannelDriver } from 'playwright-etcs';
     export default {
       async open({ port }, { note }) {
         const socket = net.connect(port, '127.0.0.1');
         await once(socket, 'connect');
         note('connected');
         return { send: (signal) => void ('bytes' in signal && socket.write(signal.bytes)), close: () => void socket.end() };
       },
     } satisfies ChannelDriver<{ port: number }>;`,
  );
  const own = (module: string) =>
    benchOf({ clock, interfaces: { ...interfaces, CMD: { driver: 'module', module, options: { port } } } }, folder);
  const { verdict, record } = await runOn(own('./detector.ts'), async (run) => {
    run.facility.control.configure({ coldMovement: 'moved' });
    await run.facility.control.powerOn();
    run.declare({ kind: 'jru', message: 15, fields: { M_COLD_MVT: 1 } }, false);
  });
  expect(verdict).toBe('passed');
  expect(record.log[0]).toMatchObject({ text: 'CMD (module): connected.' });
  expect((await runOn(own('./missing.ts'), unbraked())).reason).toContain('./missing.ts cannot be loaded');
});

import { once } from 'node:events';
import { appendFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { freePorts, tcpInterfaces } from '../../bench/ports';
import type { Run } from '../../fixtures/run';
import { inRealTime, startCable } from '../../test/support/onboard';
import { describeWith } from '../../test/support/programs';
import { ADAPTOR_INTERFACES } from '../interfaces';
import type { LinkFile } from '../settings';
import { benchOf, runOn, serve, tapped, temporaryFolder, unbraked, type Tap } from '../testing/rig';

const clock = 'real-time';
const deaf = () => {};

async function tappedBench(name: keyof LinkFile['interfaces'], direct?: LinkFile['interfaces']) {
  direct ??= await tcpInterfaces();
  const printed = await serve(benchOf({ clock, interfaces: direct }));
  const { tap, interfaces } = await tapped(direct, name);
  return { tap, printed, bench: benchOf({ clock, interfaces, limits: { answerMs: 3000 } }) };
}

test('a run keeps to the wall clock, and records the timing that it achieved', async () => {
  const { bench } = await tappedBench('SIM');
  const { verdict, record, wall } = await inRealTime(async () => {
    const began = performance.now();
    return { ...(await runOn(bench, unbraked(deaf, 2))), wall: performance.now() - began };
  });
  expect(verdict).toBe('passed');
  const end = record.log.at(-1)!.time;
  expect(wall).toBeGreaterThan(end);
  expect(record.run.timing?.slice(0, 2)).toMatchObject([
    { name: 'Lateness of the odometry cycle', samples: end / 100, limit: 100 },
    { name: 'From a TIU output to the TMS', limit: 200 },
  ]);
});

test('a lab that falls behind makes the run an error, and stops the unit', async () => {
  const { bench, printed } = await tappedBench('SIM');
  const stall = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
  const { verdict, reason, record } = await runOn(bench, unbraked(stall));
  expect([verdict, reason]).toEqual(['error', expect.stringContaining('real time was not kept')]);
  expect(record.run.timing?.some(({ worst, limit }) => worst > limit)).toBe(true);
  expect(printed.slice(-2)).toEqual(['The unit is powered down.', 'The test stops.']);
});

describe('a link that fails during "no brake is commanded" is named in an error, and the next run passes', () => {
  const unacknowledged = (tap: Tap, { facility }: Run) => ((tap.toLab = deaf), facility.control.failSystem(false));
  const cases: [string, 'SIM' | 'TIU-2' | 'DMI', (tap: Tap, run: Run) => unknown, number, RegExp][] = [
    [
      'the brake link is silent',
      'TIU-2',
      (tap) => (tap.toLab = deaf),
      0.5,
      /TIU-2 \(tcp .*\): the emergency brake .* did not show within 3 s/,
    ],
    [
      'the wire is silent',
      'DMI',
      (tap) => (tap.toLab = deaf),
      60,
      /DMI \(wire .*\): a ping got no answer within 2.5 s/,
    ],
    ['an acknowledgement is missing', 'SIM', unacknowledged, 60, /The SIM link .* has not acknowledged SIM-3 for 2 s/],
    ['the unit never hears the stop', 'SIM', (tap) => tap.cut(), 60, /SIM \(tcp .*\): the far end (closed|reset)/],
  ];
  test.for(cases)('%s', async ([, name, tamper, seconds, cause]) => {
    const { tap, bench } = await tappedBench(name);
    const broken = await inRealTime(
      () => (
        tap.mend(),
        runOn(
          bench,
          unbraked((run) => tamper(tap, run), seconds),
        )
      ),
    );
    expect([broken.verdict, broken.reason]).toEqual(['error', expect.stringMatching(cause)]);
    expect(broken.record.log.at(-1)!.time).toBeLessThan(6000);
    expect(broken.steps.at(-1)?.verdict).not.toBe('passed');
    tap.mend();
    expect((await inRealTime(() => runOn(bench, unbraked()))).verdict).toBe('passed');
  });

  test('the I/O module is silent', async () => {
    const [port] = await freePorts(1);
    const io = { driver: 'modbus', port } as const;
    const { tap, bench } = await tappedBench('TIU-2', { ...(await tcpInterfaces()), 'TIU-1': io, 'TIU-2': io });
    const broken = await inRealTime(
      () => (
        tap.mend(),
        runOn(
          bench,
          unbraked(() => (tap.toLab = deaf), 60),
        )
      ),
    );
    expect(broken.reason).toMatch(/TIU-1, TIU-2 \(modbus .*\): .* no answer within/);
    tap.mend();
    expect((await inRealTime(() => runOn(bench, unbraked()))).verdict).toBe('passed');
  });
});

describeWith(['socat'], 'all interfaces of the test adaptor on one serial line', () => {
  async function cabled(clock: LinkFile['clock']) {
    const cable = await startCable(temporaryFolder(), 'adaptor');
    const shared = ADAPTOR_INTERFACES.map((name) => [name, { driver: 'serial', path: cable.lab }] as const);
    const bench = benchOf({ clock, interfaces: { ...(await tcpInterfaces()), ...Object.fromEntries(shared) } });
    await serve(bench, new Map([[cable.lab, cable.unit]]));
    return { cable, bench };
  }
  const inject = async (path: string, bytes: string) => {
    await appendFile(path, Buffer.from(bytes, 'latin1'));
  };

  test.for(['real-time', 'lock-step'] as const)(
    'noise is passed over, and a wrong checksum is an error (%s)',
    async (clock) => {
      const { cable, bench } = await cabled(clock);
      const noisy = await inRealTime(() =>
        runOn(
          bench,
          unbraked(() => inject(cable.unit, '\xff\x00~'), 6),
        ),
      );
      expect(noisy.verdict).toBe('passed');
      expect(JSON.stringify(noisy.record.log)).toContain('3 bytes of noise between frames were passed over');
      const damaged = await inRealTime(() =>
        runOn(
          bench,
          unbraked(() => inject(cable.unit, '\x0216004AFF00\x03'), 6),
        ),
      );
      expect(damaged.reason).toMatch(/JRI \(serial .*\): a damaged frame came: the checksum is 00/);
      const next = await inRealTime(() => runOn(bench, unbraked()));
      expect(next.verdict, next.reason).toBe('passed');
    },
  );

  test('a port that vanishes, and one that is missing, are errors', async () => {
    const { cable, bench } = await cabled(clock);
    const unplug = () => (cable.socat.child.kill(), once(cable.socat.child, 'close'));
    const vanished = await runOn(bench, async (run) => {
      await run.facility.runUntil(() => true, 0);
      await unplug();
      await run.facility.control.wait(60);
    });
    expect(vanished.reason).toMatch(/\(serial .*\): the port has vanished/);
    expect(vanished.record.log.at(-1)!.time).toBeLessThan(3000);
    expect((await runOn(bench, unbraked())).reason).toMatch(/\(serial .*\): the port cannot be opened/);
  });
});

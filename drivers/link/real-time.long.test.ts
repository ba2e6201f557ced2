import { once } from 'node:events';
import { appendFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { freePorts, tcpInterfaces } from '../../bench/ports';
import type { Run } from '../../fixtures/run';
import { inRealTime, startCable } from '../../test/support/onboard';
import { describeWith } from '../../test/support/programs';
import { encodeTestMessage } from '../../src/language';
import type { Observable } from '../../src/record';
import { ADAPTOR_INTERFACES } from '../interfaces';
import type { LinkFile } from '../settings';
import { benchOf, runOn, serve, tapped, temporaryFolder, unbraked, type Tap } from '../testing/rig';

const clock = 'real-time';
const deaf = () => {};

async function tappedBench(name: keyof LinkFile['interfaces'], link: Partial<LinkFile> = {}) {
  const direct = link.interfaces ?? (await tcpInterfaces());
  const printed = await serve(benchOf({ ...link, clock, interfaces: direct }));
  const { tap, interfaces } = await tapped(direct, name);
  return { tap, printed, bench: benchOf({ ...link, clock, interfaces, limits: { answerMs: 3000 } }) };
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
    const { tap, bench } = await tappedBench('TIU-2', {
      interfaces: { ...(await tcpInterfaces()), 'TIU-1': io, 'TIU-2': io },
    });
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

const NEVER = {
  'TIU-1': { kind: 'tiu', command: 'isolation' },
  'TIU-2': { kind: 'tiu', command: 'serviceBrake' },
  'TIU-4': { kind: 'tiu', command: 'lowerPantograph' },
  'TIU-5': { kind: 'tiu-message', message: 50 },
} as const satisfies Record<string, Observable>;
const TIU_OUTPUTS = Object.keys(NEVER) as (keyof typeof NEVER)[];

/** Expects that nothing is commanded on these interfaces, after `meanwhile`. */
const quietOn = (ports: typeof TIU_OUTPUTS, meanwhile: () => unknown = deaf) =>
  unbraked((run) => {
    meanwhile();
    for (const port of ports) run.declare(NEVER[port], true, { within: 0.5 });
  });

describe('a socket of the TIU that stays open and falls silent', () => {
  test.for(TIU_OUTPUTS)('passes no NOT step: %s', async (port) => {
    const { tap, bench } = await tappedBench(port, { brakeAtPowerDown: false });
    const body = quietOn([port], () => (tap.toLab = deaf));
    const { verdict, reason } = await inRealTime(() => (tap.mend(), runOn(bench, body)));
    expect([verdict, reason]).toEqual(['inconclusive', expect.stringContaining(`nothing came on the ${port} link`)]);
  });

  test.for(TIU_OUTPUTS)('is an error if it is to report at the stop, and the next run passes: %s', async (port) => {
    const { tap, bench } = await tappedBench(port, { brakeAtPowerDown: false, reportsAtStop: TIU_OUTPUTS });
    const body = quietOn([port], () => (tap.toLab = deaf));
    const broken = await inRealTime(() => (tap.mend(), runOn(bench, body)));
    const cause = new RegExp(`${port} \\(tcp .*\\): the message .* did not come within 3 s`);
    expect([broken.verdict, broken.reason]).toEqual(['error', expect.stringMatching(cause)]);
    const verdicts = broken.steps.flatMap(({ checks }) => checks).filter(({ expectation }) => expectation === 0);
    expect(verdicts).toMatchObject([{ verdict: 'not-judged' }]);
    tap.mend();
    const next = await inRealTime(() => runOn(bench, quietOn(TIU_OUTPUTS)));
    expect(next.verdict, next.reason).toBe('passed');
  });

  test('is not vouched for by a brake that was applied before', async () => {
    const { tap, bench } = await tappedBench('TIU-2');
    const body = async (run: Run) => {
      await run.facility.control.wait(0.5);
      tap.toLab = deaf;
      await run.facility.control.powerOn();
      run.declare(NEVER['TIU-2'], true, { within: 0.5 });
    };
    const { verdict, reason } = await inRealTime(() => (tap.mend(), runOn(bench, body)));
    expect([verdict, reason]).toEqual(['inconclusive', expect.stringContaining('nothing came on the TIU-2 link')]);
  });
});

test('a mode that was recorded before the recorder fell silent does not pass', async () => {
  const { tap, bench } = await tappedBench('JRI');
  const body = unbraked(async (run) => {
    tap.toLab = deaf;
    await run.facility.control.wait(0.5);
    const { timeMs } = run.facility;
    run.declareOver({ kind: 'state', modes: ['SB'] }, timeMs, timeMs + 100, { holds: 'sometime' });
  });
  const { verdict, reason, steps } = await inRealTime(() => (tap.mend(), runOn(bench, body)));
  expect([verdict, reason]).toEqual(['error', expect.stringMatching(/The JRU link .* no record for more than 10 s/)]);
  const checks = steps.flatMap((step) => step.checks).filter(({ expectation }) => expectation === 0);
  expect(checks).toMatchObject([{ verdict: 'not-run' }]);
});

test.for([
  [[], 'inconclusive'],
  [['JRI'], 'passed'],
] as const)(
  'a check of the records up to a last power-down needs a report at the stop: %j',
  async ([ports, wanted]) => {
    const { bench } = await tappedBench('JRI', { reportsAtStop: [...ports] });
    const body = async (run: Run) => {
      const { control } = run.facility;
      await control.powerOn();
      await control.wait(1);
      await control.powerOff();
      await control.wait(0.5);
      run.declareOver({ kind: 'jru', message: 6 }, 500, run.facility.timeMs, { negated: true });
    };
    const { verdict, reason } = await inRealTime(() => runOn(bench, body));
    expect(verdict, reason).toBe(wanted);
  },
);

test('an announcement that comes before the test starts is not logged', async () => {
  const direct = await tcpInterfaces();
  await serve(benchOf({ clock, interfaces: direct }));
  const sim = await tapped(direct, 'SIM');
  const { tap, interfaces } = await tapped(sim.interfaces, 'TIU-5');
  const stale = encodeTestMessage({ NID_TEST_MESSAGE: 52, M_CURRENT: 1023, D_TEST_TO_START: 0 });
  const { verdict, record } = await inRealTime(() => {
    // The lab starts once its first orders are acknowledged, so those answers are held back.
    const held: Buffer[] = [];
    sim.tap.toLab = (chunk, pass) => {
      if (held.push(chunk) > 1) return;
      setTimeout(() => tap.inject(stale), 200);
      setTimeout(() => (sim.tap.mend(), pass(Buffer.concat(held))), 600);
    };
    return runOn(benchOf({ clock, interfaces }), unbraked());
  });
  expect(verdict).toBe('passed');
  expect(record.log.filter((entry) => entry.kind === 'adaptor' && entry.port === 'TIU-5')).toEqual([]);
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

  test('the acknowledgement of the stop shows that all of them were alive', async () => {
    const { bench } = await cabled(clock);
    const { verdict, reason } = await inRealTime(() => runOn(bench, quietOn(TIU_OUTPUTS)));
    expect(verdict, reason).toBe('passed');
  });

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

// The lab in real time, on a wall clock that the test moves.
import { expect, test } from 'vitest';
import type { Pacer } from '../link';
import { ScriptedUnit, setUp } from '../testing/bench';

class PacedUnit extends ScriptedUnit {
  wall = 0;
  readonly handed: { at: number; time: number; location: number }[] = [];
  readonly misplaced: number[] = [];
  /** What happens between cycles, by wall time. */
  readonly script: [number, () => void][] = [];
  readonly pacer: Pacer = {
    leadMs: 100,
    now: () => this.wall,
    misplaced: (metres) => this.misplaced.push(metres),
    until: async (time) => {
      await new Promise(setImmediate);
      while (this.script[0] && this.script[0][0] <= time) {
        const [at, act] = this.script.shift()!;
        this.wall = at;
        act();
      }
      this.wall = time;
    },
  };

  override send(signal: Parameters<ScriptedUnit['send']>[0]) {
    if (signal.port === 'BTM') this.handed.push({ at: this.wall, time: signal.time, location: signal.location });
    super.send(signal);
  }
}

function paced(train = {}) {
  const unit = new PacedUnit();
  return { ...setUp({ train, holdProfile: true }, 1, unit), unit };
}

test('eight balises at 500 km/h each go out once, in order, ahead of time, and within 0.1 m', async () => {
  const { facility, train, track, journal, unit } = paced({ maxSpeed: 500, acceleration: 2 });
  const group = track.baliseGroup({ at: 6000, balises: 8 });
  await train.drive({ speed: 500, past: group });
  await facility.stop();
  const passed = journal.of('telegram');
  expect(unit.handed.map(({ location }) => location)).toEqual(
    [0, 3, 6, 9, 12, 15, 18, 21].map((offset) => 6000 + offset),
  );
  unit.handed.forEach(({ at, time }, index) => {
    expect(time - at).toBeGreaterThanOrEqual(100);
    expect(Math.abs(time - passed[index]!.time) * 0.1389).toBeLessThan(0.1);
  });
  expect(unit.misplaced).toHaveLength(8);
  expect(facility.halted).toBeUndefined();
});

test('an output is logged at the time and the place at which it came, before a telegram of the same cycle', async () => {
  const { facility, train, track, control, journal, unit } = paced();
  await train.drive({ speed: 36 });
  await control.wait(1);
  const {
    timeMs,
    train: { location },
  } = facility;
  // At 10 m/s, the antenna is there 1050 ms from now.
  track.baliseGroup({ at: location - 5 + 10.5, balises: 1 });
  unit.script.push([timeMs + 1020, () => unit.show({ speed: 1 })], [timeMs + 1070, () => unit.show({ speed: 2 })]);
  await control.wait(2);
  await facility.stop();
  const seen = journal.entries.filter(({ kind }) => kind === 'display' || kind === 'telegram');
  expect(
    seen.map((entry) => [entry.kind, Math.round(entry.time - timeMs), +(entry.location - location).toFixed(2)]),
  ).toEqual([
    ['display', 1020, 10.2],
    ['telegram', 1050, 10.5],
    ['display', 1070, 10.7],
  ]);
});

test('an output that came before an input is logged before it', async () => {
  const { facility, control, journal, unit } = paced();
  await control.wait(1);
  unit.script.push([facility.timeMs + 99, () => unit.show({ speed: 0 })]);
  await control.powerOn();
  const order = journal.entries.map(({ kind }) => kind).filter((kind) => kind === 'display' || kind === 'power');
  await facility.stop();
  expect(order).toEqual(['display', 'power']);
});

test('a telegram that went out for a balise which is then never passed is an error', async () => {
  const { facility, train, track, control, unit } = paced();
  const group = track.baliseGroup({ at: 200, balises: 1 });
  train.setSpeed(36);
  await facility.runUntil(() => unit.handed.length > 0, 60_000);
  group.remove();
  await expect(control.wait(1)).rejects.toThrow('The telegram of the balise at 200 m went out');
  await facility.stop();
});

test('the odometry goes on while the test awaits something else, until the run stops', async () => {
  const { facility, control, unit } = paced();
  await control.powerOn();
  await new Promise<void>((resolve) => unit.script.push([1050, resolve]));
  expect(unit.got(60).length).toBeGreaterThan(10);
  await facility.stop();
  expect(unit.closed).toBe(true);
});

test('the ends of two adjoining loops go out once each, in order and ahead of time', async () => {
  const { facility, train, unit } = paced();
  facility.euroloop.lay({ from: 200, to: 250, spreadingCode: 1 });
  facility.euroloop.lay({ from: 250, to: 300, spreadingCode: 2 });
  await train.drive({ speed: 36, to: 320 });
  await facility.stop();
  const sent = unit.inputs.flatMap(({ time, signal }) => (signal.port === 'LTM' ? { ...signal, handed: time } : []));
  expect(sent.map(({ spreadingCode, bytes }) => [spreadingCode, !!bytes])).toEqual([
    [1, true],
    [1, false],
    [2, true],
    [2, false],
  ]);
  // The scripted unit stamps an input with the next cycle.
  for (const { time, handed } of sent) expect(handed).toBeLessThanOrEqual(time);
  expect(sent[3]!.time - sent[0]!.time).toBeCloseTo(10_000);
  expect(facility.halted).toBeUndefined();
});

import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Watch } from '.';
import type { Holds, Observable } from '../record';
import { between, Run, telegram } from './testing/run';

const GROUP: Observable = { kind: 'jru', message: 6 };
const BRAKE: Observable = { kind: 'tiu', command: 'emergencyBrake' };

/** Runs cycles until `done`, and gives the time. */
function runUntil(run: Run, done: (now: number) => boolean): number {
  while (!done(run.now) && run.now < 60_000) run.at(run.now + 100);
  return run.now;
}

describe('Watch', () => {
  it('passes at the match, and fails only when no record can still arrive', () => {
    const run = new Run();
    const watch = new Watch(run.record);
    const [first, second] = [0, 1].map(() => run.expect(GROUP, between(0, 2000)));
    expect(watch.status(second!, 0)).toBe('pending');
    const entry = run.at(500).jru(telegram(1));
    expect([watch.status(second!, 500), watch.status(first!, 500)]).toEqual(['pending', 'passed']);
    expect(watch.check(first!)).toMatchObject({ verdict: 'passed', entry });
    expect(runUntil(run, (now) => watch.status(second!, now) !== 'pending')).toBe(7000);
    expect(watch.check(second!).observed).toMatch(/already answers step 1/);
  });

  it('takes a record back from an optional expectation', () => {
    const run = new Run();
    const watch = new Watch(run.record);
    run.at(500).jru(telegram(1));
    expect(watch.status(run.expect(GROUP, between(0, 2000), { optional: true }), 500)).toBe('passed');
    const id = run.expect(GROUP, between(0, 2000));
    runUntil(run, (now) => watch.status(id, now) !== 'pending');
    expect(watch.status(id, run.now)).toBe('passed');
  });

  it('lets a NOT step go on when its window closes, and is settled with the next sign of life', () => {
    const run = new Run();
    run.brake(2);
    const watch = new Watch(run.record);
    const id = run.expect(BRAKE, between(0, 6300), { negated: true });
    expect(runUntil(run, (now) => watch.status(id, now) === 'passed')).toBe(6300);
    expect(runUntil(run, (now) => watch.settled(now))).toBe(10_000);
    expect(run.verdicts(0)).toEqual(['passed']);
  });

  it('tells when only the train can bring the end', () => {
    const run = new Run();
    const watch = new Watch(run.record);
    run.expect(GROUP, { from: { time: 0 }, to: { location: 200, since: 0 } });
    run.expect(GROUP, between(0, 1000));
    expect(runUntil(run, (now) => watch.waitsForLocation(now))).toBe(6000);
    expect(runUntil(run, (now) => !watch.waitsForLocation(now))).toBe(20_000);
    expect(runUntil(run, (now) => watch.settled(now))).toBe(25_000);
  });

  it('ends with the verdicts of the evaluation', () => {
    const observables: Observable[] = [GROUP, BRAKE, { kind: 'state', modes: ['TR'] }];
    const cycle = fc.integer({ min: 1, max: 80 });
    const happenings = fc.array(fc.record({ at: cycle, what: fc.nat(4), age: fc.constantFrom(0, 0, 800) }), {
      maxLength: 10,
    });
    const holds = fc.constantFrom<Holds>('reached', 'begins', 'sometime', 'throughout', 'at-start', 'at-end');
    const wishes = fc.array(fc.record({ what: fc.nat(2), from: cycle, length: cycle, negated: fc.boolean(), holds }), {
      maxLength: 6,
    });

    const property = fc.property(happenings, wishes, (log, declared) => {
      const run = new Run();
      const watch = new Watch(run.record);
      const ids = declared.map(({ what, from, length, ...more }) =>
        run.expect(observables[what]!, between(from * 100, (from + length) * 100), more),
      );
      for (let now = 100; now <= 8000 || !watch.settled(now - 100); now += 100) {
        run.at(now);
        for (const { what, age } of log.filter(({ at }) => at * 100 === now)) {
          if (what === 0) run.jru(telegram(1), {}, Math.min(age, now));
          else if (what <= 2) run.brake(what);
          else run.mode(what === 3 ? 7 : 0);
        }
        for (const id of ids) watch.status(id, now);
      }
      run.log({ kind: 'status', text: 'end' });
      expect(ids.map((id) => watch.status(id, run.now))).toEqual(run.verdicts(0));
    });
    fc.assert(property, { seed: 94, numRuns: 200 });
  });
});

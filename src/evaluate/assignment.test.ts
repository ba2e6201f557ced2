import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Conditions, Expectation, Observable } from '../record';
import { between, positionReport, Run, telegram } from './testing/run';

const ALL = between(0, 60_000);
const ACTION: Observable = { kind: 'jru', message: 11 };
const action = (run: Run, time: number, M_DRIVERACTIONS = 0): number =>
  run.at(time).jru({ NID_MESSAGE: 11, M_DRIVERACTIONS });
const symbols = (fields: Conditions): Observable => ({ kind: 'jru', message: 21, fields });
const bit = (number: number): Conditions => ({ DMI_SYMB_STATUS: { bit: number, is: 1 } });

describe('one record for two expectations', () => {
  const group = (fields: Conditions): Observable => ({ kind: 'jru', message: 6, fields });
  const sent = (fields: Conditions): Observable => ({ kind: 'radio', primitive: 'SA-DATA.Request', fields });

  it.each<[string, Observable, Observable, boolean, boolean]>([
    ['the same bit', symbols(bit(1)), symbols(bit(1)), false, false],
    ['two bits', symbols(bit(1)), symbols(bit(2)), true, true],
    ['two bits, each with the mode', symbols({ ...bit(1), M_MODE: 0 }), symbols({ ...bit(2), M_MODE: 0 }), true, true],
    ['a bit, and a mask with that bit', symbols(bit(1)), symbols({ DMI_SYMB_STATUS: { mask: 'x1' } }), false, true],
    ['a record, and a bit of it', symbols({}), symbols(bit(1)), false, true],
    [
      'any record, and a typed one',
      { kind: 'jru', message: 'any', fields: { M_MODE: 0 } },
      symbols(bit(1)),
      true,
      true,
    ],
    ['two variables of a telegram', group({ NID_BG: 7 }), group({ NID_C: 352 }), false, true],
    ['two variables of a radio message', sent({ M_MODE: 0 }), sent({ V_TRAIN: 0 }), false, true],
  ])('%s', (_, one, other, acrossSteps, inOneStep) => {
    const shared = [false, true].map((sameStep) => {
      const run = new Run();
      run.at(1000).jru({ NID_MESSAGE: 21, DMI_SYMB_STATUS: 3n });
      if (one.kind === 'jru' && one.message === 6) run.jru(telegram(7));
      run.send(positionReport());
      run.expect(one, between(500, 2000));
      run.expect(other, between(500, 2000), sameStep ? { step: 1 } : {});
      const [first, second] = run.verdicts();
      expect(first).toBe('passed');
      return second === 'passed';
    });
    expect(shared).toEqual([acrossSteps, inOneStep]);
  });

  it('says which step has the record', () => {
    const run = new Run();
    action(run, 1000);
    for (let count = 0; count < 2; count++) run.expect(ACTION, between(0, 2000));
    expect(run.checks()[1]?.observed).toMatch(/at 1 s \(10 m\): JRU 11 .*; but that already answers step 1$/);
  });
});

describe('assignment', () => {
  it('gives identical expectations the earliest records in turn, and mandatory ones before optional', () => {
    const run = new Run();
    const entries = [1000, 2000].map((time) => action(run, time));
    for (const optional of [true, false, false]) run.expect(ACTION, between(0, 3000), { optional });
    expect(run.checks().map(({ verdict, entry }) => (verdict === 'passed' ? entry : verdict))).toEqual([
      'not-applicable',
      ...entries,
    ]);
  });

  it('orders radio messages within one millisecond', () => {
    const run = new Run();
    for (const M_MODE of [1, 2]) run.at(1000).send(positionReport({ M_MODE }));
    const sent = (M_MODE: number): Observable => ({ kind: 'radio', primitive: 'SA-DATA.Request', fields: { M_MODE } });
    run.expect(sent(1), between(0, 2000), { after: [run.expect(sent(2), between(0, 2000))] });
    expect(run.checks()[1]?.observed).toMatch(/out of order with the match of step 1$/);
  });

  it('settles forty rivals, for which no search could try every order', () => {
    const run = new Run();
    for (let count = 1; count <= 40; count++) action(run, count * 1000);
    for (let count = 0; count < 20; count++) run.expect(ACTION, ALL);
    for (let count = 0; count < 21; count++) run.expect(ACTION, between(0, 20_000));
    expect(run.verdicts(30_000)).toEqual([...Array<string>(40).fill('passed'), 'failed']);
  });

  it('does not judge, and does not fail, where the search reaches its limit', () => {
    const run = new Run();
    const match = run.expect({ kind: 'jru', message: 1 }, between(0, 500));
    for (let count = 1; count <= 12; count++) action(run, count * 1000);
    for (let count = 0; count < 13; count++) run.expect(ACTION, { from: { match }, to: { time: 13_000 } });
    expect(run.checks().at(-1)).toMatchObject({
      verdict: 'not-judged',
      observed: expect.stringMatching(/too many/) as string,
    });
  });
});

describe('against brute force', () => {
  interface Event {
    time: number;
    value: number;
  }
  const small = (max: number): fc.Arbitrary<number> => fc.integer({ min: 0, max });
  const maybe = (max: number): fc.Arbitrary<number | undefined> => fc.option(small(max), { nil: undefined, freq: 2 });
  const events = fc.array(fc.record({ time: small(7), value: small(2) }), { minLength: 2, maxLength: 6 });
  // `after`, `opensAt` and `above` name earlier expectations, and are void where there is none of that number.
  const wish = fc.record({
    from: small(3),
    length: fc.integer({ min: 1, max: 7 }),
    value: maybe(2),
    after: maybe(6),
    opensAt: maybe(8),
    above: maybe(12),
  });
  type Wish = typeof wish extends fc.Arbitrary<infer T> ? T : never;

  const earlier = (other: number | undefined, id: number): other is number => other !== undefined && other < id;

  function satisfied(
    { from, length, value, after, opensAt, above }: Wish,
    id: number,
    chosen: (Event | undefined)[],
  ): boolean {
    const event = chosen[id]!;
    const start = earlier(opensAt, id) ? chosen[opensAt]?.time : from;
    if (start === undefined || event.time < start || event.time > start + length) return false;
    if (earlier(after, id) && event.time < (chosen[after]?.time ?? 0)) return false;
    if (earlier(above, id)) return event.value > (chosen[above]?.value ?? Infinity);
    return value === undefined || event.value === value;
  }

  function feasible(wishes: Wish[], wanted: number[], log: Event[], chosen: (Event | undefined)[] = []): boolean {
    const [id, ...rest] = wanted;
    if (id === undefined) return true;
    return log.some((event) => {
      const next = Object.assign([...chosen], { [id]: event });
      return !chosen.includes(event) && satisfied(wishes[id]!, id, next) && feasible(wishes, rest, log, next);
    });
  }

  function declare(run: Run, { from, length, value, after, opensAt, above }: Wish, id: number): void {
    const condition = earlier(above, id) ? ({ relation: '>', to: { match: above } } as const) : value;
    const window: Expectation['window'] = earlier(opensAt, id)
      ? { from: { match: opensAt }, to: { match: opensAt, plus: length * 1000 } }
      : between(from * 1000, (from + length) * 1000);
    const fields: Conditions = condition === undefined ? {} : { M_DRIVERACTIONS: condition };
    run.expect({ kind: 'jru', message: 11, fields }, window, { after: earlier(after, id) ? [after] : [] });
  }

  it('passes every step that can pass together with the earlier ones that did, on a valid assignment', () => {
    const property = fc.property(events, fc.array(wish, { minLength: 2, maxLength: 6 }), (unsorted, wishes) => {
      const log = unsorted.map((event) => ({ ...event })).sort((a, b) => a.time - b.time);
      const run = new Run();
      const byEntry = new Map(log.map((event) => [action(run, event.time * 1000, event.value), event]));
      wishes.forEach((it, id) => declare(run, it, id));
      const checks = run.checks(20_000);

      const best: number[] = [];
      for (const id of wishes.keys()) if (feasible(wishes, [...best, id], log)) best.push(id);
      const chosen = checks.map(({ verdict, entry }) => (verdict === 'passed' ? byEntry.get(entry!) : undefined));
      expect(checks.flatMap(({ verdict }, id) => (verdict === 'passed' ? [id] : []))).toEqual(best);
      expect(new Set(chosen.filter(Boolean)).size).toBe(best.length);
      for (const id of best) expect(satisfied(wishes[id]!, id, chosen)).toBe(true);
    });
    fc.assert(property, { seed: 76, numRuns: 600 });
  });
});

import { describe, expect, it } from 'vitest';
import { readRecord, serialize, type DmiPattern, type DmiSight, type Expectation } from '../record';
import { evaluate } from './evaluate';
import { between, Run } from './testing/run';

const benchWith = (DMI: string, dmi?: DmiSight) =>
  ({ link: { clock: 'real-time', drivers: { DMI }, uncarried: [], dmi } }) as const;
const FS = { kind: 'dmi', shows: { mode: 'FS' } } as const;

describe('with a locator map', () => {
  const sight: DmiSight = {
    window: 'any',
    buttons: ['Start'],
    symbols: ['MO11', 'MO09'],
    fixedTexts: [0],
    speed: 'any',
  };

  it.each<[DmiPattern, string]>([
    [{ mode: 'SR' }, 'passed'],
    [{ mode: 'FS' }, 'failed'],
    [{ speed: { min: 1 } }, 'passed'],
    [{ fixedText: 0 }, 'passed'],
    [{ mode: 'TR' }, 'not-judged'],
    [{ mode: ['SR', 'TR'] }, 'not-judged'],
    [{ level: 'L1' }, 'not-judged'],
    [{ symbol: 'ST01' }, 'not-judged'],
    [{ button: 'Shunting' }, 'not-judged'],
    [{ disabledButton: 'Shunting' }, 'not-judged'],
    [{ fixedText: true }, 'not-judged'],
    [{ mode: 'FS', permittedSpeed: 80 }, 'not-judged'],
  ])('"does not show %j" is %s', (shows, verdict) => {
    const run = new Run(benchWith('browser', sight));
    run.display({ window: 'Main', buttons: ['Start'], symbols: ['MO11'], speed: 0 });
    run.expect({ kind: 'dmi', shows }, between(1000, 2000), { negated: true });
    expect(run.verdicts()).toEqual([verdict]);
  });
});

describe('with an operator', () => {
  function asked(
    seen: boolean | null | undefined,
    more: Partial<Expectation> = {},
    window: [number, number] = [1000, 2000],
  ) {
    const run = new Run(benchWith('operator'));
    // What the operator tells the lab, to find its way by, is no observation.
    run.display({ window: 'Default', symbols: ['MO11'] });
    const expectation = run.expect(FS, between(1000, 2000), more);
    if (seen !== undefined) run.at(3000).log({ kind: 'observation', expectation, window, seen, operator: 'stand-in' });
    return run;
  }

  it.each([
    [true, 'passed', 'the operator stand-in confirms it'],
    [false, 'failed', 'the operator stand-in denies it'],
    [null, 'not-judged', 'the operator stand-in could not tell'],
    [undefined, 'not-judged', 'the operator has not answered'],
  ])('the answer %s is %s, also in the stored record', (seen, verdict, observed) => {
    for (const negated of [false, true]) {
      const run = asked(seen, { negated });
      expect(run.checks()).toMatchObject([{ verdict, observed }]);
      const stored = readRecord('run.jsonl', Buffer.from(serialize(run.record)));
      expect(evaluate(stored).steps.at(-1)?.verdict).toBe(verdict);
    }
  });

  it('an answer holds for the window that was asked about, and no other', () => {
    expect(asked(true, {}, [1000, 2500]).verdicts()).toEqual(['not-judged']);
  });

  it('a dead unit shows nothing, so that is no pass', () => {
    const run = asked(true, { negated: true });
    run.generalMessages = false;
    expect(run.verdicts()).toEqual(['not-judged']);
  });

  it('nothing is timed from an observation, or ordered after it', () => {
    const run = asked(true);
    const record = { kind: 'jru', message: 1 } as const;
    run.expect(record, { from: { match: 0 }, to: { match: 0, plus: 9000 } });
    run.expect(record, between(0, 11_000), { after: [0] });
    run.expect(record, between(0, 11_000));
    expect(run.verdicts(20_000)).toEqual(['passed', 'not-judged', 'not-judged', 'passed']);
  });
});

import { describe, expect, it } from 'vitest';
import { DEFAULT_TOLERANCES, evaluate } from '.';
import { fromHex, raw } from '../language';
import type { Conditions, Content, Observable } from '../record';
import { between, positionReport, Run, telegram } from './testing/run';

const group = (NID_BG: number): Observable => ({ kind: 'jru', message: 6, fields: { NID_BG } });
const report = (packet: Conditions): Observable => ({ kind: 'radio', primitive: 'SA-DATA.Request', packets: [packet] });
const ALL = between(0, 4000);

describe('windows', () => {
  it('traces a match to its entry, and says the window in seconds and metres', () => {
    const run = new Run();
    const entry = run.at(2000).jru(telegram(7));
    run.expect(group(7), between(1000, 3000));
    expect(run.checks()).toMatchObject([
      {
        verdict: 'passed',
        entry,
        expected: 'JRU records TELEGRAM FROM BALISE (NID_BG=7), from 1 s (10 m) to 3 s (30 m)',
      },
    ]);
  });

  it('leaves out what was logged in the same millisecond before the stimulus began', () => {
    const run = new Run();
    run.at(1000).send(positionReport());
    run.jru(telegram(7));
    const stimulus = run.stimulus('radio');
    run.jru(telegram(8));
    const window = { from: { stimulus, edge: 'begun' }, to: { time: 3000 } } as const;
    for (const observable of [report({}), group(7), group(8)]) run.expect(observable, window);
    expect(run.verdicts()).toEqual(['failed', 'failed', 'passed']);
  });

  it.each([
    ['balise', 1500, 'passed'],
    ['balise', 1600, 'failed'],
    ['radio', 1000, 'passed'],
    ['radio', 1100, 'failed'],
  ] as const)('holds a connection request after a %s to Subset-041: %i ms is %s', (kind, delay, verdict) => {
    const run = new Run();
    const stimulus = run.at(1000).stimulus(kind);
    run.at(1000 + delay).radio('SA-CONNECT.Request');
    const window = { from: { stimulus, edge: 'begun' }, to: { stimulus, edge: 'applied', plus: 'response' } } as const;
    run.expect({ kind: 'radio', primitive: 'SA-CONNECT.Request' }, window);
    expect(run.verdicts()).toEqual([verdict]);
    const response = { ...DEFAULT_TOLERANCES.response, connectionRequest: { general: 2000 } };
    expect(evaluate(run.record, { ...DEFAULT_TOLERANCES, response }).verdict).toBe('passed');
  });

  it('never passes an empty, an inverted or an unclosed window', () => {
    const run = new Run();
    run.at(1000).jru(telegram(7));
    for (const negated of [false, true]) {
      run.expect(group(negated ? 8 : 7), between(1000, 1000), { negated });
      run.expect(group(negated ? 8 : 7), between(2000, 500), { negated });
      run.expect(group(8), { from: { time: 0 }, to: { location: 9000, since: 0 } }, { negated });
      run.expect(group(8), { from: { location: 9000, since: 0 }, to: { location: 9100, since: 0 } }, { negated });
    }
    expect(run.verdicts()).toEqual(Array(8).fill('not-judged'));
  });

  it('does not exclude a second report by the first, on which its window opens', () => {
    const verdictWith = (times: number[]): string | undefined => {
      const run = new Run();
      for (const time of times) run.at(time).send(positionReport());
      const match = run.expect(report({}), ALL);
      run.expect(report({}), { from: { match }, to: { match, plus: 5000 } }, { negated: true });
      return run.verdicts()[1];
    };
    expect([verdictWith([1000]), verdictWith([1000, 2000])]).toEqual(['passed', 'failed']);
  });
});

describe('juridical records', () => {
  it('reads the stamp and the header of a record encoded elsewhere', () => {
    const run = new Run();
    const known = '0B05060DEC7AD520080C803E94006000C140C4C8CCD0000000000000000000000000048D15020130';
    run.record.log.pop();
    run.generalMessages = false;
    run.at(1000).jruBytes(fromHex(known));
    run.expect({ kind: 'jru', message: 11, fields: { M_DRIVERACTIONS: 19, V_TRAIN: 80, DRIVER_ID: '1234' } }, ALL);
    run.expect({ kind: 'state', levels: ['L1'], modes: ['FS'] }, ALL);
    expect(run.verdicts()).toEqual(['passed', 'passed']);
  });

  it.each([
    [2000, 4950, 'passed'],
    [2000, 5000, 'failed'],
    [900, 1000, 'failed'],
    [3100, 0, 'failed'],
  ])('judges by the stamp: an event at %i ms that takes %i ms is %s', (time, delay, verdict) => {
    const run = new Run();
    run.at(time + delay).jru(telegram(7), {}, delay);
    run.expect(group(7), between(1000, 3000));
    const [check] = run.checks();
    expect(check?.verdict).toBe(verdict);
    expect(check?.observed?.includes('arrived 5 s after its stamp')).toBe(delay === 5000);
  });

  it('allows for the stamp being rounded down', () => {
    const run = new Run();
    const stimulus = run.at(1049).stimulus('balise');
    run.at(1100).jru(telegram(7), {}, 51);
    run.jru(telegram(8), {}, 101);
    for (const id of [7, 8]) run.expect(group(id), { from: { stimulus, edge: 'begun' }, to: { time: 3000 } });
    expect(run.verdicts()).toEqual(['passed', 'failed']);
  });

  it('fails a NOT step by a record that comes too late to pass any', () => {
    const run = new Run();
    run.at(9000).jru(telegram(7), {}, 7000);
    run.expect(group(7), ALL, { negated: true });
    expect(run.verdicts()).toEqual(['failed']);
  });

  it.each([
    [4900, 'not-judged'],
    [5000, 'failed'],
  ])('waits 5 s beyond the window: after %i ms it is %s', (after, verdict) => {
    const run = new Run();
    run.at(4000 + after).log({ kind: 'status', text: 'end' });
    run.expect(group(7), ALL);
    expect(run.verdicts(0)).toEqual([verdict]);
  });
});

describe('conditions', () => {
  const passes = (fields: Conditions, fill: (run: Run) => unknown): boolean => {
    const run = new Run();
    fill(run.at(1000));
    run.expect({ kind: 'jru', message: 'any', fields }, between(500, 2000));
    return run.verdicts()[0] === 'passed';
  };

  it('compares scaled distances in metres', () => {
    const run = new Run();
    [1500, 150, 15].forEach((D_LRBG, Q_SCALE) => run.at(1000).send(positionReport({ Q_SCALE, D_LRBG })));
    for (let count = 0; count < 3; count++) run.expect(report({ NID_PACKET: 0, D_LRBG: 150 }), ALL);
    expect(run.verdicts()).toEqual(['passed', 'passed', 'passed']);
  });

  it.each<[Conditions, object, boolean]>([
    [{ V_TRAIN: 0 }, { V_TRAIN: 1023 }, true],
    [{ V_TRAIN: 1023 }, { V_TRAIN: 1023 }, true],
    [{ V_TRAIN: { min: 1 } }, { V_TRAIN: 1023 }, false],
    [{ V_TRAIN: 127 }, { V_TRAIN: 127 }, true],
    [{ V_TRAIN: 0 }, { V_TRAIN: 127 }, false],
    [{ L_DOUBTOVER: { min: 10 } }, { L_DOUBTOVER: 32767 }, false],
    [{ L_DOUBTOVER: { not: { max: 10 } } }, { L_DOUBTOVER: 32767 }, false],
    [{ L_DOUBTOVER: 32767 }, { L_DOUBTOVER: 32767, Q_SCALE: 2 }, true],
    [{ L_DOUBTOVER: { min: 12, max: 13 } }, { L_DOUBTOVER: 125, Q_SCALE: 0 }, true],
    [{ M_MODE: { oneOf: [1, { allOf: [{ min: 5 }, { not: 6 }] }] } }, { M_MODE: 7 }, true],
    [{ M_MODE: { oneOf: [1, { allOf: [{ min: 5 }, { not: 6 }] }] } }, { M_MODE: 6 }, false],
    [{ M_MODE: { mask: '1x0' } }, { M_MODE: 6 }, true],
    [{ M_MODE: { mask: '1x0' } }, { M_MODE: 7 }, false],
    [{ D_LRBG: { relation: '>', to: 'before' } }, { D_LRBG: 11, Q_SCALE: 2 }, true],
    [{ D_LRBG: { relation: '>', to: 'before' } }, { D_LRBG: 900, Q_SCALE: 0 }, false],
    [{ D_LRBG: { relation: '>', to: 'before' } }, { D_LRBG: 32767 }, false],
  ])('%j on a header with %j is %s', (fields, header, met) => {
    expect(passes(fields, (run) => run.jru({ NID_MESSAGE: 1 }, header))).toBe(met);
  });

  it('reads the highest symbol bit, whole texts, and "none" as no speed', () => {
    const symbols = (run: Run): number => run.jru({ NID_MESSAGE: 21, DMI_SYMB_STATUS: 1n << 86n });
    expect([87, 86].map((bit) => passes({ DMI_SYMB_STATUS: { bit, is: 1 } }, symbols))).toEqual([true, false]);
    const text = (run: Run): number => run.jru({ NID_MESSAGE: 18, X_TEXT: 'Süd' });
    expect(['Süd', 'S'].map((X_TEXT) => passes({ X_TEXT }, text))).toEqual([true, false]);
    expect(passes({ V_LSSMA: { min: 40 } }, (run) => run.jru({ NID_MESSAGE: 44, V_LSSMA: 1023 }))).toBe(false);
  });

  it('gives each expected packet one of its own, and counts occurrences', () => {
    const run = new Run();
    run.at(1000).jru(
      telegram(
        7,
        [1, 2].map((NID_TSR) => ({ NID_PACKET: 66, Q_DIR: 1, NID_TSR })),
      ),
    );
    const any = { NID_PACKET: 66 };
    const step = run.step();
    for (const carries of [
      { packets: [any, { NID_TSR: 1 }] },
      { fields: { 'NID_TSR[1]': 2 } },
      { packets: [any, any, any] },
      { fields: { NID_TSR: 2 } },
    ] as Content[]) {
      run.expect({ kind: 'jru', message: 6, carries }, ALL, { step });
    }
    expect(run.verdicts()).toEqual(['passed', 'passed', 'failed', 'failed']);
  });

  it('still sees the record of a malformed telegram', () => {
    const run = new Run();
    run.at(1000).jru({ NID_MESSAGE: 6, telegram: raw.bits('A1000000000000AA', 64) });
    run.expect({ kind: 'jru', message: 6 }, ALL);
    expect(run.verdicts()).toEqual(['passed']);
  });

  it.each<[Observable, string]>([
    [{ kind: 'jru', message: 3, fields: { NID_BG: 1 } }, 'NID_BG'],
    [{ kind: 'jru', message: 6, fields: { NID_GB: 1 } }, 'NID_GB'],
    [{ kind: 'jru', message: 6, carries: { packets: [{ NID_PACKET: 66, V_TSR: 1 }] } }, 'V_TSR'],
    [{ kind: 'jru', message: 21, fields: { DMI_SYMB_STATUS: { bit: 88, is: 1 } } }, 'no bit 88'],
    [{ kind: 'jru', message: 1, fields: { M_MODE: 'TR' } }, '"TR"'],
    [{ kind: 'jru', message: 49 }, 'no message 49'],
    [{ kind: 'radio', primitive: 'SA-DATA.Request', fields: { NID_MESSAGE: 3 } }, 'NID_MESSAGE=3'],
    [{ kind: 'radio', primitive: 'SA-CONNECT.Request', fields: { M_MODE: 3 } }, 'M_MODE'],
    [report({ NID_PACKET: 21 }), 'NID_PACKET=21'],
    [report({ V_TRAIN: 160 }), 'never 160'],
    [{ kind: 'tiu-message', message: 20 }, 'no output'],
    [{ kind: 'dmi', shows: { mode: 'SL' } }, 'SL'],
  ])('does not pass a NOT step on %j, which could never be seen', (observable, named) => {
    const run = new Run();
    run.display({ window: 'Default' });
    run.expect(observable, ALL, { negated: true });
    const [check] = run.checks();
    expect(check?.verdict).toBe('not-judged');
    expect(check?.observed).toContain(named);
  });
});

describe('failures', () => {
  it('name the fields that differ, and the right record at the wrong time', () => {
    const run = new Run();
    const entry = run.at(2000).jru(telegram(8));
    run.at(4500).jru(telegram(7));
    run.expect(group(7), ALL);
    const [check] = run.checks();
    expect(check?.entry).toBe(entry);
    expect(check?.observed).toContain('at 2 s (20 m), in the window, but NID_BG is 8 (expected NID_BG=7)');
    expect(check?.observed).toContain('at 4.5 s (45 m), 0.5 s (5 m) too late: JRU 6 TELEGRAM FROM BALISE');
  });

  it.each<[Observable, (run: Run) => number]>([
    [group(7), (run) => run.jruBytes(fromHex('0604E6'))],
    [group(7), (run) => run.jru({ NID_MESSAGE: 1 }, { HOUR: 31 })],
    [report({}), (run) => run.radio('SA-DATA.Request', '88FF')],
  ])('name what cannot be read, which also keeps a NOT step from passing (%#)', (observable, garble) => {
    const run = new Run();
    const entry = garble(run.at(2000));
    run.expect(observable, ALL);
    run.expect(observable, ALL, { negated: true });
    const checks = run.checks();
    expect(checks).toMatchObject([{ verdict: 'failed' }, { verdict: 'not-judged', entry }]);
    for (const { observed } of checks) expect(observed).toContain('that came at 2 s cannot be read');
  });
});

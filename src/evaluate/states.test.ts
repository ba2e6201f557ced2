import { describe, expect, it } from 'vitest';
import { encodeRadio, toHex } from '../language';
import type { DmiPattern, Holds, Observable } from '../record';
import { between, Run } from './testing/run';

const BRAKE: Observable = { kind: 'tiu', command: 'emergencyBrake' };
const HOLDS: Holds[] = ['reached', 'begins', 'sometime', 'throughout', 'at-start', 'at-end'];
const LETTERS: Record<string, string> = { passed: 'P', failed: 'F', 'not-judged': '?' };
const WINDOW = between(2000, 6000);

describe('when a state must hold', () => {
  // The brake is reported at 1, 3, 5 and 7 s: 1 applied, 2 released, 0 not available, - no message.
  it.each([
    ['2---', 'FFFFFF'],
    ['1---', 'PFPPPP'],
    ['21--', 'PPPFFP'],
    ['212-', 'PPPFFF'],
    ['12--', 'FFPFPF'],
    ['121-', 'PFPFPP'],
    ['2--1', 'FFFFFF'],
    ['----', '??????'],
    ['-1--', 'P?P??P'],
    ['10--', '?FP?P?'],
    ['-2--', 'FFFF?F'],
  ])('%s gives %s, and so does the opposite for its absence', (reports, wanted) => {
    for (const negated of [false, true]) {
      const run = new Run();
      [...reports].forEach((code, place) => {
        if (code !== '-') run.at(1000 + 2000 * place).brake(negated && code !== '0' ? 3 - Number(code) : Number(code));
      });
      for (const holds of HOLDS) run.expect(BRAKE, WINDOW, { holds, negated });
      expect(
        run
          .verdicts()
          .map((verdict) => LETTERS[verdict])
          .join(''),
      ).toBe(wanted);
    }
  });

  it('lets the next stimulus end a state that held already, but not one that the window is about', () => {
    const run = new Run();
    const entry = run.brake(1);
    run.brake(1);
    const first = run.at(1000).stimulus('motion');
    const second = run.at(2000).stimulus('balise');
    run.brake(2);
    const from = { stimulus: first, edge: 'begun' } as const;
    run.expect(BRAKE, { from, to: { stimulus: first, edge: 'applied', plus: 3000 } });
    run.expect(BRAKE, { from, to: { stimulus: second, edge: 'applied', plus: 3000 } });
    expect(run.checks()).toMatchObject([{ verdict: 'passed', entry }, { verdict: 'failed' }]);
  });

  it('says how late a state came', () => {
    const run = new Run();
    run.brake(2);
    run.at(6400).brake(1);
    run.expect(BRAKE, WINDOW);
    expect(run.checks()[0]?.observed).toBe(
      'emergency brake not commanded at 6 s (60 m); as expected from 6.4 s (64 m), 0.4 s (4 m) too late',
    );
  });

  it('takes nothing from the power-down that ends the run', () => {
    const run = new Run();
    run.brake(2);
    run.expect(BRAKE, { from: { time: 0 }, to: { location: 9000, since: 0 } });
    run.at(3000).log({ kind: 'power', on: false });
    run.brake(1);
    expect(run.verdicts()).toEqual(['not-judged']);
  });
});

describe('silence', () => {
  const verdictOf = (script: (run: Run) => unknown, after?: number): string | undefined => {
    const run = new Run();
    run.brake(2);
    run.expect(BRAKE, between(2000, 12_500), { negated: true });
    script(run);
    return run.verdicts(after)[0];
  };

  it.each<[string, (run: Run) => unknown, string]>([
    ['all is alive', (run) => run.at(13_000), 'passed'],
    ['another link is down', (run) => (run.at(13_000).alive = ['TIU', 'JRU']), 'passed'],
    [
      'the link is down for a second',
      (run) => ((run.at(4000).alive = []), (run.at(5000).alive = ['TIU'])),
      'not-judged',
    ],
    ['the link goes down in the last second', (run) => (run.at(12_000).alive = ['JRU']), 'not-judged'],
    ['the lab stops reporting', (run) => (run.at(4000).alive = undefined), 'not-judged'],
    ['the unit hangs in the last seconds', (run) => (run.at(11_000).generalMessages = false), 'not-judged'],
    [
      'the unit skips a general message',
      (run) => ((run.generalMessages = false), (run.at(6000).generalMessages = true)),
      'not-judged',
    ],
    ['the unit is switched off', (run) => run.at(7000).power(false), 'passed'],
  ])('when %s', (_, script, verdict) => {
    expect(verdictOf(script, 25_000)).toBe(verdict);
  });

  it('is not judged on an interface that the bench does not observe', () => {
    const run = new Run({ observes: ['JRU'] });
    run.at(3000).brake(1);
    run.expect(BRAKE, WINDOW);
    expect(run.checks()).toMatchObject([
      { verdict: 'not-judged', observed: 'the bench "bench" does not observe the TIU' },
    ]);
  });
});

describe('level and mode', () => {
  const state = (mode: 'FS' | 'TR' | 'NP'): Observable => ({ kind: 'state', levels: ['L1'], modes: [mode] });

  it('follow the stamps, whatever the order of arrival', () => {
    const run = new Run();
    run.at(3000).mode(7);
    run.at(4000).jru({ NID_MESSAGE: 1 }, { M_MODE: 0 }, 1500);
    run.expect(state('FS'), between(100, 2900), { holds: 'throughout' });
    run.expect(state('TR'), between(3000, 9000), { holds: 'throughout' });
    run.expect({ kind: 'state', levels: ['L2'], modes: ['TR'] }, WINDOW);
    expect(run.verdicts()).toEqual(['passed', 'passed', 'failed']);
  });

  it('are NP without power, and unknown from then until the first record', () => {
    const run = new Run();
    run.at(1000).power(false);
    run.at(3000).power(true);
    for (const [mode, time] of [
      ['NP', 2000],
      ['FS', 2000],
      ['FS', 4000],
      ['FS', 5000],
    ] as const) {
      run.expect(state(mode), between(time, time), { holds: 'at-start' });
    }
    expect(run.verdicts()).toEqual(['passed', 'failed', 'not-judged', 'passed']);
  });
});

describe('the DMI', () => {
  it.each<[DmiPattern, string]>([
    [{ mode: 'FS', level: ['L1', 'L2'] }, 'passed'],
    [{ mode: 'FS', level: 'L2' }, 'failed'],
    [{ button: 'Start', disabledButton: 'Level' }, 'passed'],
    [{ disabledButton: 'Start' }, 'failed'],
    [{ disabledButton: 'EOA' }, 'failed'],
    [{ permittedSpeed: { relation: '<', to: 'before' } }, 'passed'],
    [{ permittedSpeed: { relation: '>', to: 'before' } }, 'failed'],
    [{ targetSpeed: { not: 40 } }, 'failed'],
    [{ plannedSpeed: 60, fixedText: true }, 'passed'],
    [{ plainText: true }, 'failed'],
  ])('%j is %s', (shows, verdict) => {
    const run = new Run();
    run.display({ window: 'Main', buttons: ['Start'], symbols: ['LE03', 'MO11'], permittedSpeed: 80 });
    run.at(3000).display({ permittedSpeed: 70, plannedSpeeds: [80, 60], fixedTexts: [0] });
    run.expect({ kind: 'dmi', shows }, WINDOW);
    expect(run.verdicts()).toEqual([verdict]);
  });
});

describe('connection and session', () => {
  const stateAt = (script: (run: Run) => unknown, time: number): string[] => {
    const run = new Run();
    run.at(1000).radio('SA-CONNECT.Confirm');
    run.at(2000).send({ NID_MESSAGE: 159, T_TRAIN: 1, NID_ENGINE: 1, packets: [] });
    script(run.at(3000));
    for (const kind of ['connection', 'session'] as const)
      run.expect({ kind, peer: 7 }, between(time, time), { holds: 'at-end' });
    return run.verdicts(time);
  };
  const terminate = (run: Run): void => {
    run.send({ NID_MESSAGE: 156, T_TRAIN: 1, NID_ENGINE: 1, packets: [] });
    run.radio(
      'SA-DATA.Indication',
      toHex(encodeRadio({ NID_MESSAGE: 39, T_TRAIN: 1, M_ACK: 0, NID_LRBG: 1, packets: [] }, '2.1')),
    );
  };
  const lose = (run: Run): number => run.radio('SA-DISCONNECT.Indication');

  it('follow SRS 3.5.3 to 3.5.5', () => {
    expect(stateAt(lose, 1500)).toEqual(['passed', 'failed']);
    expect(stateAt(terminate, 4000)).toEqual(['passed', 'failed']);
    expect(stateAt(lose, 302_000)).toEqual(['failed', 'passed']);
    expect(stateAt(lose, 304_000)).toEqual(['failed', 'failed']);
    expect(stateAt((run) => run.power(false), 4000)).toEqual(['failed', 'failed']);
  });
});

describe('a state that is a choice', () => {
  it('is told as it was in the window, and traced to the report from which the choice was met', () => {
    const run = new Run();
    run.at(1000).mode(3);
    run.at(2000).mode(2);
    run.at(4000).mode(1);
    run.expect({ kind: 'state', modes: ['SR', 'OS'] }, between(6000, 8000), { holds: 'throughout' });
    expect(run.checks()[0]?.observed).toMatch(/^L1 OS, and as expected ever since L1 SR from 2(\.0)? s/);
  });
});

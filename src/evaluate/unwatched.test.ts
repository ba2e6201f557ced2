import { describe, expect, it } from 'vitest';
import { evaluate, Watch } from '.';
import { encodeTestMessage, TEST_MESSAGES, toHex, type TestMessage } from '../language';
import type { Expectation, Observable, UnitInterface } from '../record';
import { between, positionReport, Run } from './testing/run';

const WINDOW = between(2000, 4000);
const PANTOGRAPH: Observable = { kind: 'tiu', command: 'lowerPantograph' };
const CURRENT = { NID_TEST_MESSAGE: 52, M_CURRENT: 1023, D_TEST_TO_START: 0 } as const;

function exchange(run: Run, message: TestMessage) {
  const { port, io } = TEST_MESSAGES[message.NID_TEST_MESSAGE];
  run.log({ kind: 'adaptor', io, port, hex: toHex(encodeTestMessage(message)) });
}
const functions = (run: Run, M_PANTOGRAPH_CM = 2) =>
  exchange(run, {
    NID_TEST_MESSAGE: 40,
    M_PANTOGRAPH_CM,
    M_AIRTIGHTNESS_CM: 2,
    M_MAINPOWERSWITCH_CM: 2,
    M_TRACTIONCUTOFF_CM: 2,
  });
const stop = (run: Run) => exchange(run, { NID_TEST_MESSAGE: 1, T_TEST: 0, M_STARTTEST: 2 });
const acknowledge = (run: Run) => exchange(run, { NID_TEST_MESSAGE: 4, T_TEST: 0, NID_TEST_MESSAGE_ACK: 1 });

function runWith(...lines: UnitInterface[][]) {
  const run = new Run();
  for (const interfaces of lines) run.log({ kind: 'unwatched', interfaces });
  return run;
}

describe('"the pantograph is not lowered", on a socket that cannot be asked', () => {
  it.each<[string, (run: Run) => unknown, string]>([
    ['nothing follows', () => {}, 'not-judged'],
    ['it is last heard within the window', (run) => functions(run.at(3999)), 'not-judged'],
    ['it is heard at the end of the window', (run) => functions(run.at(4000)), 'passed'],
    ['the pantograph is lowered later', (run) => functions(run.at(9000), 1), 'passed'],
    ['it is heard after the stop', (run) => (stop(run.at(9000)), functions(run)), 'passed'],
    ['only other sockets are heard', (run) => (run.at(9000).brake(1), acknowledge(run)), 'not-judged'],
    ['the pantograph is lowered', (run) => functions(run.at(3000), 1), 'failed'],
  ])('when %s', (_, script, verdict) => {
    const run = runWith(['TIU-2'], ['TIU-4']);
    functions(run);
    run.expect(PANTOGRAPH, WINDOW, { negated: true });
    script(run);
    expect(run.verdicts()).toEqual([verdict]);
  });

  it('passes on any output of a line that it shares, and on no input', () => {
    const verdicts = [acknowledge, stop].map((last) => {
      const run = runWith(['SIM', 'TIU-4']);
      functions(run);
      run.expect(PANTOGRAPH, WINDOW, { negated: true });
      last(run.at(9000));
      return run.verdicts();
    });
    expect(verdicts).toEqual([['passed'], ['not-judged']]);
  });

  it('holds no run up, and is not judged in a record that breaks off', () => {
    const run = runWith(['TIU-4']);
    functions(run.at(100));
    const id = run.expect(PANTOGRAPH, WINDOW, { negated: true });
    const watch = new Watch(run.at(7000).record);
    expect([watch.status(id, 7000), watch.settled(7000)]).toEqual(['passed', true]);
    expect(evaluate(run.record).steps.at(-1)).toMatchObject({
      verdict: 'not-judged',
      reason: expect.stringMatching(/^nothing came on the TIU-4 link after 0.1 s.*reportsAtStop/) as string,
    });
  });
});

describe('whatever rests on silence', () => {
  const not = { negated: true };
  it.each<[UnitInterface, Observable, Partial<Expectation>]>([
    ['TIU-1', { kind: 'tiu', command: 'isolation' }, not],
    ['TIU-2', { kind: 'tiu', command: 'serviceBrake' }, not],
    ['TIU-2', { kind: 'tiu', command: 'emergencyBrake' }, { holds: 'throughout' }],
    ['TIU-2', { kind: 'tiu', command: 'emergencyBrake' }, { holds: 'at-end' }],
    ['TIU-2', { kind: 'tiu', command: 'emergencyBrake' }, {}],
    ['TIU-4', { kind: 'tiu-message', message: 41 }, not],
    ['TIU-5', { kind: 'tiu-message', message: 50 }, not],
    ['DMI', { kind: 'dmi', shows: { mode: 'TR' } }, not],
    ['RTM', { kind: 'radio', primitive: 'SA-CONNECT.Request' }, not],
  ])('needs its own link: %s, %j, %j', (port, observable, more) => {
    const verdicts = [port, 'CMD' as const].map((unwatched) => {
      const run = runWith([unwatched]);
      run.brake(1);
      run.display({ symbols: ['MO11'] });
      exchange(run, { NID_TEST_MESSAGE: 11, M_ISOLATION_ST: 2 });
      run.expect(observable, WINDOW, more);
      return run.checks()[0];
    });
    expect(verdicts).toMatchObject([
      { verdict: 'not-judged', observed: expect.stringContaining(`the ${port} link`) as string },
      { verdict: 'passed' },
    ]);
  });
});

it('an output that does not come fails, with a word on its link', () => {
  const run = runWith(['TIU-5']);
  run.expect({ kind: 'tiu-message', message: 52 }, WINDOW);
  expect(run.checks()).toMatchObject([
    { verdict: 'failed', observed: expect.stringContaining('on the TIU-5 link in the whole run') as string },
  ]);
});

it('an optional output that does not come excuses no step unless its link is heard', () => {
  const verdicts = [false, true].map((heard) => {
    const run = runWith(['TIU-5']);
    const match = run.expect({ kind: 'tiu-message', message: 50 }, WINDOW, { optional: true });
    run.expect({ kind: 'jru', message: 3 }, { from: { match }, to: { time: 6000 } });
    if (heard) exchange(run.at(9000), CURRENT);
    return run.verdicts();
  });
  expect(verdicts).toEqual([
    ['not-judged', 'not-judged'],
    ['not-applicable', 'not-applicable'],
  ]);
});

it('what comes at the stop answers no step, though the unit was off before', () => {
  const run = runWith(['TIU-5']);
  run.expect({ kind: 'tiu-message', message: 52 }, WINDOW);
  run.expect({ kind: 'tiu-message', message: 52 }, WINDOW, { negated: true });
  run.at(1000).power(false);
  stop(run.at(4000));
  exchange(run, CURRENT);
  expect(run.verdicts(0)).toEqual(['failed', 'passed']);
});

it('a mode that was recorded earlier counts once the next record has come, and the run waits for that', () => {
  const outcomes = [true, false].map((generalMessages) => {
    const run = runWith(['JRI']);
    const id = run.expect({ kind: 'state', modes: ['FS'] }, between(1000, 2000), { holds: 'sometime' });
    run.generalMessages = generalMessages;
    const watch = new Watch(run.at(4000).record);
    const early = [watch.status(id, 4000), watch.settled(4000)];
    return [...early, run.at(5000) && watch.settled(5000), ...run.verdicts()];
  });
  expect(outcomes).toEqual([
    ['passed', false, true, 'passed'],
    ['passed', false, false, 'not-judged'],
  ]);
});

describe('a radio whose silence shows after 3 s', () => {
  function radioRun(quietCalls = false) {
    const run = new Run();
    run.log({ kind: 'unwatched', interfaces: ['RTM'], quietMs: 3000, quietCalls });
    run.expect({ kind: 'radio', primitive: 'SA-CONNECT.Request' }, WINDOW, { negated: true });
    return run;
  }

  it.each([
    [6000, 'not-judged'],
    [7000, 'passed'],
  ])('and which counts as alive until %i ms', (time, verdict) => {
    const run = radioRun();
    run.at(time).alive = ['JRU'];
    expect(run.verdicts()).toEqual([verdict]);
  });

  it('keeps the run going that long', () => {
    const run = radioRun();
    const watch = new Watch(run.record);
    expect([6000, 7000].map((time) => run.at(time) && watch.settled(time))).toEqual([false, true]);
  });

  it.each<[string, (run: Run) => unknown, string]>([
    ['stays silent', () => {}, 'not-judged'],
    ['is last heard within the window', (run) => run.at(3000).send(positionReport()), 'not-judged'],
    ['is heard later', (run) => run.at(9000).send(positionReport()), 'passed'],
    ['is released by the unit', (run) => run.at(3000).radio('SA-DISCONNECT.Request'), 'passed'],
    ['is released by the lab', (run) => run.at(3000).radio('SA-DISCONNECT.Indication'), 'not-judged'],
    ['has ended before the window', (run) => run.at(1000).radio('SA-DISCONNECT.Indication'), 'passed'],
  ])('with a packet-switched connection that %s', (_, script, verdict) => {
    const verdicts = [true, false].map((quietCalls) => {
      const run = radioRun(quietCalls);
      run.radio('SA-CONNECT.Confirm');
      script(run);
      return run.verdicts()[0];
    });
    expect(verdicts).toEqual([verdict, 'passed']);
  });
});

import { describe, expect, it } from 'vitest';
import { describeEntry, describeExpectation } from '..';
import { positionReport, Run, telegram } from '../testing/run';

describe('describeExpectation', () => {
  it.each<[Parameters<typeof describeExpectation>[0], string]>([
    [{ observable: { kind: 'tiu', command: 'emergencyBrake' }, negated: true }, 'TIU does not command emergency brake'],
    [
      { observable: { kind: 'tiu', command: 'serviceBrake' }, negated: true, holds: 'begins' },
      'TIU ceases to command service brake',
    ],
    [
      { observable: { kind: 'dmi', shows: { mode: ['FS', 'OS'], targetSpeed: { max: 40 } } } },
      'DMI shows mode FS or OS, target speed <= 40',
    ],
    [
      { observable: { kind: 'state', levels: ['L1'], modes: ['SR'] }, holds: 'at-end' },
      'unit operates in L1 SR at the end',
    ],
    [
      {
        observable: {
          kind: 'radio',
          primitive: 'SA-DATA.Request',
          fields: { NID_MESSAGE: 136 },
          packets: [{ D_LRBG: { min: 1, max: 2 } }],
        },
      },
      'unit sends SA-DATA.Request (NID_MESSAGE=136, {D_LRBG 1 to 2})',
    ],
  ])('%#', (expectation, text) => {
    expect(describeExpectation(expectation)).toBe(text);
  });
});

describe('describeEntry', () => {
  it.each<[(run: Run) => number, RegExp]>([
    [
      (run) => run.jru({ NID_MESSAGE: 21, DMI_SYMB_STATUS: 5n }),
      /^JRU 21 DMI SYMBOL STATUS \(DMI_SYMB_STATUS=bits \[1 3\]\) \[L1 FS, .*D_LRBG=100 m/,
    ],
    [
      (run) => run.jru(telegram(7, [{ NID_PACKET: 66, Q_DIR: 1, NID_TSR: 2 }])),
      /NID_BG=7, Q_LINK=1 \{NID_PACKET=66, Q_DIR=1, NID_TSR=2\}/,
    ],
    [(run) => run.jru({ NID_MESSAGE: 18, X_TEXT: 'a\nb' }), /X_TEXT="a\\nb"/],
    [
      (run) => run.send(positionReport({ D_LRBG: 32767 })),
      /^SA-DATA.Request to 7: NID_MESSAGE=136.*D_LRBG=32767 \(unknown\)/,
    ],
    [(run) => run.brake(1), /^TIU-2-O-1: M_SERVICEBRAKE_CM=2, M_EMERGENCYBRAKE_CM=1$/],
    [(run) => run.log({ kind: 'telegram', hex: 'A1', balise: 3 }), /^telegram at 3 m: cannot be read \(.*\): A1$/],
  ])('%#', (log, text) => {
    const run = new Run();
    expect(describeEntry(run.record.log[log(run)]!, run.record)).toMatch(text);
  });
});

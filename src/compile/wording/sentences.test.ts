import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeShared, shared } from '../../../test/support/shared';
import { readComment, understand } from '.';

function meaningOf(text: string) {
  const read = understand(text);
  if ('open' in read) throw new Error(`${text}: ${read.open}`);
  return read.meaning;
}

const firstOf = (text: string) => {
  const meaning = meaningOf(text);
  return meaning.io === 'I' ? meaning.input : meaning.io === 'O' ? meaning.outputs[0] : meaning;
};

const reasonFor = (text: string, context = {}) => {
  const read = understand(text, context);
  return 'open' in read ? read.open : 'understood';
};

const OUT = (rest: string) => `SA-DATA.Request with Euroradio Message ${rest} is transmitted`;
const record = (number: number | string, title: string, rest: string) =>
  `${title} (NID_MESSAGE_JRU=${number}; ${rest}) is recorded`;
const symbols = (value: string) => record(21, 'DMI SYMBOL STATUS', `DMI_SYMB_STATUS=${value}`);
const fields = (conditions: object) => ({ observable: { fields: conditions } });
const shows = (pattern: object) => ({ observable: { kind: 'dmi', shows: pattern } });

describe('what a sentence means', () => {
  // prettier-ignore
  test.for<[string, object]>([
    ['One Balise Group message (Q_LINK=0) containing packet 5 (D_LINK=1000), packet 72/73 is received',
      { kind: 'balise', fields: { Q_LINK: 0 }, packets: [{ NID_PACKET: 5, D_LINK: 1000 }, { NID_PACKET: { oneOf: [72, 73] } }] }],
    ['One Balise Group message containing packet 57 (T_MAR<>255; T_CYCRQST>9) is received',
      { packets: [{ T_MAR: { not: 255 }, T_CYCRQST: { min: 10 } }] }],
    [OUT('(NID_MESSAGE=132; Q_MARQSTREASON=10000)'), fields({ NID_MESSAGE: 132, Q_MARQSTREASON: 16 })],
    [OUT('(NID_MESSAGE=132; Q_MARQSTREASON=<xxx1x>)'), fields({ Q_MARQSTREASON: { mask: 'xxx1x' } })],
    [OUT('"End of Mission"'), fields({ NID_MESSAGE: 150 })],
    [record(11, "DRIVER'S ACTIONS", 'M_DRIVERACTIONS=0001 1011'), fields({ M_DRIVERACTIONS: 27 })],
    [record('ALL', 'Any message', 'M_MODE=10'), { observable: { message: 'any', fields: { M_MODE: 10 } } }],
    [record('ALL', 'Any message', 'M_LEVEL=0/2'), fields({ M_LEVEL: { oneOf: [0, 2] } })],
    [symbols('<Bit04=1/Bit05=1>'), fields({ DMI_SYMB_STATUS: { oneOf: [{ bit: 4, is: 1 }, { bit: 5, is: 1 }] } })],
    [symbols('<Bit22=1&Bit23=0>'), fields({ DMI_SYMB_STATUS: { allOf: [{ bit: 22, is: 1 }, { bit: 23, is: 0 }] } })],
    [record(20, 'SPEED AND DISTANCE MONITORING INFORMATION', 'V_PERM=<changed>'), fields({ V_PERM: { relation: '<>', to: 'before' } })],
    [record(10, 'MESSAGE TO RBC', 'NID_MESSAGE=136'), { observable: { message: 10, carries: { fields: { NID_MESSAGE: 136 } } } }],
    ['NOT Emergency brake commanded', { observable: { kind: 'tiu', command: 'emergencyBrake' }, negated: true }],
    ['The Mode symbol "Mode OS / LS" is displayed', shows({ mode: ['OS', 'LS'] })],
    ['The Status symbol "Hour glass" is removed', { ...shows({ symbol: 'ST05' }), negated: true, holds: 'begins' }],
    ['NOT The Status symbol "Hour glass" is removed', { ...shows({ symbol: 'ST05' }), holds: 'throughout' }],
    ['The "Close" button in the "Driver ID" window is disabled', shows({ window: 'Driver ID', disabledButton: 'Close' })],
    ['The train speed increases (V_TRAIN > <V_NVSHUNT+dv_EBI(V_NVSHUNT)>)', { relation: '>', limit: 'V_NVSHUNT', margin: 'EBI' }],
    ['The train speed decreases (V_TRAIN < V_PERM - 2,5)', { relation: '<', limit: 'permitted', offset: -2.5 }],
    ['A timer expires (T_SECTIONTIMER - T_TIMEOUTREQUEST)', { timer: 'T_SECTIONTIMER-T_TIMEOUTRQST' }],
    ['The driver selects "Level 0/1/NTC"', { kind: 'enter', window: 'Level', levels: ['L0', 'L1', 'LNTC'] }],
    ['USE_FT3050300.12', { io: 'use', feature: 3050300, testCase: 12 }],
    ['The release of the Emergency Brake is RECORDED.', { observable: { message: 3, fields: { M_BRAKE_COMMAND_STATE: 0 } } }],
    ['The train receives a telegram from an unlinked balise group, with packet 66', { kind: 'balise', fields: { Q_LINK: 0 }, packets: [{ NID_PACKET: 66 }] }],
  ])('%s', ([text, meaning]) => expect(firstOf(text)).toMatchObject(meaning));

  test('a symbol is left open, with the packet that it is in', () => {
    expect(meaningOf(OUT('(NID_MESSAGE=136) containing packet 0 (NID_LRBG=<BGb>)')).placeholders).toEqual([
      { variable: 'NID_LRBG', symbol: 'BGb', packet: 0 },
    ]);
  });

  test('a level before a sentence is its condition', () => {
    const { note = '' } = understand('L2: The driver presses "Start"');
    expect(readComment(note, undefined)).toEqual({ only: { levels: ['L2'] }, open: [] });
  });

  test('typography and letter case change nothing', () => {
    const plain = 'NOT The system status message "Route unsuitable - traction system" is displayed';
    const typeset = '\ufeffnot the SYSTEM status\u00a0message “route unsuitable – traction system”\r\nis  displayed.';
    expect(meaningOf(typeset)).toEqual(meaningOf(plain));
  });
});

describe('what is refused', () => {
  test.for<[string, RegExp]>([
    ['Emergency brake commanded unless it rains', /stopped at “unless it rains”/],
    ['The Mode symbol "Cruising" is displayed', /“Cruising” is not a known mode symbol/],
    ['The driver presses "Eject"', /“Eject” is not a known/],
    ['The system status message "All is well" is displayed', /not a known system status message/],
    ['A timer expires (T_LUNCH)', /“T_LUNCH” is not a known timer/],
    [record('ALL', 'Any message', 'M_COLOUR=1'), /“M_COLOUR” is not a known variable/],
    [record('ALL', 'Any message', 'M_LEVEL=9'), /too wide/],
    [record(9, 'MESSAGE TO RBC', 'M_MODE=1'), /title is that of NID_MESSAGE_JRU=10, but the number is 9/],
    [symbols('<Bit1=1/Bit2=1&Bit3=1>'), /ambiguous/],
    [OUT('"MA Request" (NID_MESSAGE=136)'), /not the title of message 136/],
    [OUT('(NID_MESSAGE=3)'), /not sent by the train/],
    [OUT('(NID_MESSAGE=132; Q_MARQSTREASON=<x1x>)'), /mask/],
    ['NOT The driver presses "Start"', /NOT stands before an input/],
    ['NOT Service brake commanded and Emergency brake commanded', /how far the NOT reaches/],
  ])('%s', ([text, reason]) => expect(reasonFor(text)).toMatch(reason));

  test('a sentence that contradicts its columns', () => {
    expect(reasonFor('Emergency brake commanded', { io: 'I' })).toMatch(/I\/O column says I/);
    expect(reasonFor('Emergency brake commanded', { interface: 'DMI' })).toMatch(/interface column says DMI/);
  });

  test('no text makes the grammar throw', () => {
    const pieces = `${symbols('<Bit04=1/Bit05=1>')} ${OUT('"MA Request" (Q_DIR<>1) containing packet 0/1')} NOT and constructor`;
    const text = fc.array(fc.oneof(fc.constantFrom(...pieces.split(/\b/)), fc.string({ maxLength: 2 })), {
      maxLength: 40,
    });
    const reads = (parts: string[]) => {
      const read = understand(parts.join(''));
      expect(readComment(parts.join(''), 'meaning' in read ? read.meaning : undefined).open).toBeInstanceOf(Array);
    };
    fc.assert(fc.property(text, reads), { seed: 76, numRuns: 400 });
  });
});

describeShared('the real sentences of v4.0.0', () => {
  const rows = () => {
    const lines = fs.readFileSync(shared('subset-076/sentences-v400.tsv'), 'utf8').trim().split('\n').slice(1);
    return lines.map((line) => line.split('\t') as [on: string, io: string, text: string]);
  };

  test('are all understood, with their interface, direction and negation', () => {
    expect(rows().length).toBeGreaterThan(100);
    for (const [on, io, text] of rows()) {
      const meaning = meaningOf(text);
      const negated = meaning.io === 'O' && meaning.negated;
      expect([meaning.interface, meaning.io, negated], text).toEqual([on, io, text.startsWith('NOT ')]);
    }
  });

  test('are all refused with words added', () => {
    const changed = rows().flatMap(([, , text]) => [
      `${text} within two seconds`,
      `Sometimes ${text}`,
      text.replace(/ (\S+)$/, ' hardly $1'),
    ]);
    expect(changed.filter((text) => reasonFor(text) === 'understood')).toEqual([]);
  });

  test('are all refused with an unknown name or variable', () => {
    const changed = rows().flatMap(([, , text]) =>
      [text.replace(/"[^"]+"/, '"Green lamp"'), text.replace(/\b[A-Z]+_[A-Z_]+/, 'M_NOTHING')].filter(
        (it) => it !== text,
      ),
    );
    expect(changed.length).toBeGreaterThan(100);
    expect(changed.filter((text) => reasonFor(text) === 'understood')).toEqual([]);
  });
});

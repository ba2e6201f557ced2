import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeShared, shared } from '../../../test/support/shared';
import { tableValue } from '../values';
import { checkDictionary, dictionaryEntry, readComment, understand, type StepDictionary } from '.';

function read(sentence: string, comment: string, dictionary?: StepDictionary) {
  const step = understand(sentence);
  if ('open' in step) throw new Error(`${sentence}: ${step.open}`);
  return readComment(comment, step.meaning, { concrete: true, dictionary });
}

const BRAKE = 'Emergency brake commanded';
const REPORT = 'SA-DATA.Request with Euroradio Message (NID_MESSAGE=136) is transmitted';
const SPEEDS = 'The speed and distance monitoring information is displayed';

describe('comments', () => {
  test.for<[string, string, object]>([
    [BRAKE, 'Only if in L2', { only: { levels: ['L2'] } }],
    [BRAKE, 'Info: only if in OS/LS', { only: { modes: ['OS', 'LS'] } }],
    [BRAKE, 'This Step does not apply in level 0', { only: { levels: ['LNTC', 'L1', 'L2', 'L3'] } }],
    [BRAKE, 'Optional step', { optional: true }],
    [BRAKE, 'The command is maintained.', { holds: 'throughout' }],
    [`NOT ${REPORT}`, 'For 2 minutes', { duration: 120 }],
    ['A timer expires', '2,5 s', { duration: 2.5 }],
    [REPORT, 'Check that M_MODE=2 and Q_DIRTRAIN=1', { checks: { M_MODE: 2, Q_DIRTRAIN: 1 } }],
    [SPEEDS, 'Target speed 60 km/h, Indication status', { shows: { targetSpeed: 60, status: 'indication' } }],
    ['The driver enters "RBC data"', 'RBCid: 7; Phone : 0123', { entries: { 'RBC data': { id: 7, phone: '0123' } } }],
    [BRAKE, 'The train has been tripped.', {}],
  ])('%s: "%s" is understood', ([sentence, comment, meaning]) => {
    expect(read(sentence, comment)).toEqual({ ...meaning, open: [] });
  });

  test.for<[string, string]>([
    [BRAKE, 'Check that the lamp is lit'],
    [BRAKE, 'Only if the train is late'],
    [BRAKE, 'only if initial mode is SB mode'],
    [BRAKE, 'The Trip symbol is displayed too'],
    [BRAKE, 'Steps 3 and 4 are executed repeatedly'],
    [REPORT, 'D_LRBG is the distance run'],
    [`NOT ${REPORT}`, 'Check that M_MODE=2'],
    [SPEEDS, 'The hook moves'],
    ['The train reaches standstill', 'SB must be disabled'],
    ['SA-DATA.Indication with Euroradio Message (NID_MESSAGE=24) is received', 'The time stamp is an old one'],
  ])('%s: "%s" stays open', ([sentence, comment]) => expect(read(sentence, comment).open).toEqual([comment]));
});

describeShared('the real comments of v4.0.0', () => {
  const rows = () => {
    const lines = fs.readFileSync(shared('subset-076/comments-v400.tsv'), 'utf8').trim().split('\n').slice(1);
    return lines
      .map((line) => line.split('\t') as [string, string])
      .map(([text, comment]) => ({ comment, ...read(text, comment) }));
  };

  test('none that orders a check or sets a condition is passed over', () => {
    const checks = rows().filter(({ comment }) => /\bcheck\b/i.test(comment));
    const conditions = rows().filter(({ comment }) => /\b(only (if|for|in)|if in)\b/i.test(comment));
    expect(Math.min(checks.length, conditions.length)).toBeGreaterThan(4);
    expect(checks.filter((row) => !row.checks && !row.open.some((it) => /check/i.test(it)))).toEqual([]);
    expect(conditions.filter((row) => !row.only && row.open.length === 0)).toEqual([]);
  });

  test.for<[string, object]>([
    ['after 15s', { duration: 15, open: [] }],
    ['more than 254 seconds', { duration: 254, open: [] }],
    ['T_TIMEOUTREQUEST', { timer: 'T_SECTIONTIMER-T_TIMEOUTRQST', open: [] }],
    ['Check that Q_INTEGRITY', { checks: { Q_LENGTH: 0 }, open: [] }],
    ['"Overspeed status"', { shows: { status: 'overspeed' }, open: [] }],
    ['Only for Level 1', { only: { levels: ['L1'] } }],
    ['Implementation dependent', { optional: true }],
    ['overreading amount', { open: [expect.stringContaining('L_DOUBTOVER')] }],
  ])('the one with %s', ([part, meaning]) => {
    expect(rows().find(({ comment }) => comment.includes(part))).toMatchObject(meaning);
  });
});

describe('a step dictionary', () => {
  const dictionary: StepDictionary = {
    format: 1,
    steps: [
      { wording: /Run at (\d+)/, means: (speed) => `Train is moving (V_TRAIN=${speed})` },
      { wording: BRAKE, means: [BRAKE, 'Service brake commanded'] },
      { wording: 'Not yet', means: '' },
    ],
    comments: [
      { wording: 'Only by radio', means: 'Only in L2/L3' },
      { wording: /Check with .*/, explains: true },
    ],
  };

  test('adds and overrides wording, for whole texts only', () => {
    expect(understand('Run at 45.', { dictionary })).toMatchObject({ meaning: { input: { kind: 'move', speed: 45 } } });
    expect(understand(BRAKE, { dictionary })).toMatchObject({ meaning: { outputs: { length: 2 } } });
    expect(understand('Run at 45 at night', { dictionary })).toHaveProperty('open');
    expect(understand('Not yet', { dictionary })).toEqual({ open: 'its dictionary entry is not filled in yet' });
    expect(read(BRAKE, 'Only by radio. Check with the supplier.', dictionary)).toEqual({
      only: { levels: ['L2', 'L3'] },
      open: [],
    });
  });

  test('is refused if an entry means nothing known', () => {
    expect(() => checkDictionary({ format: 1, steps: [{ wording: 'a', means: 'Fly' }] })).toThrow(
      /steps\[0\]\.means: “Fly”/,
    );
  });

  test('an entry to paste keeps text as text', () => {
    expect(dictionaryEntry('a "b" ${c} */')).toBe(`{ wording: "a \\"b\\" \\u{24}{c} *\\u{2f}", means: '' },`);
  });
});

describe('the value in a row of a table', () => {
  test.for<[string, number, string, number | RegExp]>([
    ['M_VERSION', 7, '010 0001 b', 33],
    ['NID_BG', 14, '101d', 101],
    ['M_MCOUNT', 8, 'FF h', 255],
    ['Q_MARQSTREASON', 5, '10000', 16],
    ['D_LINK', 15, '1000', 1000],
    ['M_LEVELTR', 3, '11', 3],
    ['D_REF', 16, '-32768', -32768],
    ['D_LRBG', 15, '32767 (Unknown)', 32767],
    ['M_DUP', 2, '64 d', /too wide/],
    ['D_LINK', 15, '0101', /ambiguous/],
  ])('%s of %i bits, printed as %s', ([name, bits, value, expected]) => {
    expect(tableValue({ name, bits, value })).toEqual(
      typeof expected === 'number'
        ? { kind: 'number', value: expected }
        : { kind: 'error', error: expect.stringMatching(expected) as string },
    );
  });
});

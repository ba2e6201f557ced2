import { describe, expect, test } from 'vitest';
import { sequencesOfTables } from './access';

type Tables = Record<string, Record<string, string | number>[]>;

function read(tables: Tables) {
  return sequencesOfTables('ours.mdb', (name) =>
    tables[name]?.map((row, index) => ({
      get: (column) => String(row[column] ?? ''),
      place: { file: 'ours.mdb', at: `table ${name}, row ${index + 1}` },
    })),
  );
}

const step = (TCSOrder: number, Distance: number, more = {}) => ({
  TCSOrder,
  Distance,
  ST_DESCRIPTION: 'It moves',
  ...more,
});
const variable = (Var_Row: number, Var_Name: string, more = {}) => ({
  TCSOrder: 2,
  MessageOrder: 1,
  MessageType: 2,
  Var_Row,
  Var_Name,
  Var_Value: '1 d',
  ...more,
});
const empty = { TSW_MessageHeader: [], TSW_MessageBody: [] };

describe('the tables of an Access database', () => {
  test('are put in order, the header of a message before its body', () => {
    const [sequence] = read({
      TSW_TCStep: [step(10, 9), step(3, 0, { ST_STEP: 'Followed by' }), step(2, 5)],
      TSW_MessageHeader: [variable(2, 'L_MESSAGE'), variable(1, 'NID_MESSAGE')],
      TSW_MessageBody: [variable(10, 'D_LINK_1', { Var_Len: 14 }), variable(1, 'NID_PACKET')],
    });
    expect(sequence?.name).toBe('ours');
    expect(sequence?.steps.map(({ number }) => number)).toEqual([2, 10]);
    expect(sequence?.steps[0]?.tables).toMatchObject([
      {
        medium: 'radio',
        rows: [
          { name: 'NID_MESSAGE', bits: 8, place: { at: 'table TSW_MessageHeader, row 2' } },
          { name: 'L_MESSAGE', bits: 10 },
          { name: 'NID_PACKET', bits: 8 },
          { name: 'D_LINK', bits: 14 },
        ],
      },
    ]);
  });

  test('give no position for a 0 after the start, unless the train was reversing', () => {
    const [sequence] = read({
      ...empty,
      TSW_TCStep: [0, 90, 0, 120, 40, 0].map((metres, index) => step(index + 1, metres)),
    });
    expect(sequence?.steps.map(({ distance }) => distance)).toEqual([0, 90, undefined, 120, 40, 0]);
  });

  test('keep several sequences apart', () => {
    const sequences = read({
      ...empty,
      TSW_TestSequence: ['A', 'B'].map((TestSequenceName, TestSequenceID) => ({ TestSequenceName, TestSequenceID })),
      TSW_TCStep: [step(1, 20, { TestSequenceID: 1 }), step(1, 10, { TestSequenceID: 0 })],
    });
    expect(sequences).toMatchObject([
      { name: 'A', steps: [{ distance: 10 }] },
      { name: 'B', steps: [{ distance: 20 }] },
    ]);
  });

  test.each<[Tables, string]>([
    [empty, 'no table TSW_TCStep'],
    [
      { ...empty, TSW_TCStep: [step(1, 0)], TSW_MessageHeader: [variable(1, 'NID_MESSAGE')] },
      'step 2, which is missing',
    ],
    [
      { ...empty, TSW_TCStep: [step(2, 0)], TSW_MessageBody: [variable(1, 'NID_PACKET')] },
      'message 1 of step 2 has no header',
    ],
  ])('are refused when they do not fit together (%#)', (tables, cause) => {
    expect(() => read(tables)).toThrow(cause);
  });
});

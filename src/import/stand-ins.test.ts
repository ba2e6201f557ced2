import fs from 'node:fs';
import { expect, test } from 'vitest';
import { describeShared, shared } from '../../test/support/shared';
import type { TestSequence } from '.';
import { documentsIn, placeless, refusalOf, saved, sequencesIn } from './testing/read';

type Row = { name: string; length: number; printed: string; comment: string };
type Text = 'text' | 'comment' | 'io' | 'interface' | 'level_before' | 'mode_before' | 'level_after' | 'mode_after';

interface Truth {
  name: string;
  starting_conditions: Record<string, string>;
  steps: (Record<Text, string> & Record<'number' | 'feature' | 'test_case' | 'distance', number>)[];
  tables: { step: number; kind: string; balise?: number; distance: number; offset?: number; rows: Row[] }[];
  dmi_events: { step: number; name: string; data: string; delay: number }[];
  train_speed: [number, number][];
}

const LEVEL_1 = 'Subset-076-6-3_5040300_91_v360_SV21';
const LEVEL_2 = 'Subset-076-6-3_3100200_92_v360_SV21';
const standIn = (name: string) => shared('subset-076/stand-ins', name);
const plain = (text: string) => text.replaceAll('’', "'").replaceAll('–', '-');
const listed = (name: string) => (name === 'N/A' ? [] : [name]);

async function read(name: string, ending: string): Promise<{ sequence: TestSequence; truth: Truth }> {
  const truth = JSON.parse(fs.readFileSync(standIn(`${name}.truth.json`), 'utf8')) as Truth;
  const sequences = await sequencesIn<TestSequence>(standIn(`${name}.${ending}`));
  expect(sequences).toMatchObject([
    {
      name: truth.name,
      steps: truth.steps.map((step) => ({
        number: step.number,
        text: plain(step.text),
        comment: plain(step.comment),
        io: step.io,
        interface: step.interface,
        distance: step.distance,
        origin: { feature: step.feature, testCase: step.test_case },
        before: { levels: listed(step.level_before), modes: listed(step.mode_before) },
        after: { levels: listed(step.level_after), modes: listed(step.mode_after) },
        tables: truth.tables
          .filter((table) => table.step === step.number)
          .map(({ kind, balise, rows }) => ({
            medium: kind,
            ...(balise && { balise }),
            rows: rows.map((row) => ({ name: row.name, bits: row.length, value: row.printed })),
          })),
      })),
    },
  ]);
  return { sequence: sequences[0]!, truth };
}

describeShared('the stand-in sequences', () => {
  test.each([LEVEL_1, LEVEL_2, `${LEVEL_1}-wrong`])('%s as Access gives its truth file', async (name) => {
    const { sequence, truth } = await read(name, 'mdb');
    expect(sequence.start.states.find((state) => state.name === 'Mode')?.value).toBe(truth.starting_conditions.Mode);
  });

  test.each([LEVEL_1, LEVEL_2])('%s as PDF and SVG gives its truth file', async (name) => {
    const { sequence, truth } = await read(name, 'zip');
    const { steps, start, speedProfile } = sequence;
    expect(Object.fromEntries(start.states.map((state) => [state.name, state.value]))).toEqual(
      truth.starting_conditions,
    );
    expect(steps.flatMap(({ number, dmiEvent }) => (dmiEvent ? [{ step: number, ...dmiEvent }] : []))).toEqual(
      truth.dmi_events.map(({ step, name, data, delay }) => ({ step, name, data, delay })),
    );
    expect(steps.flatMap(({ tables }) => tables)).toMatchObject(
      truth.tables
        .toSorted((a, b) => a.step - b.step)
        .map(({ distance, offset = 0, rows }) => ({
          distance: distance + offset,
          rows: rows.map(({ comment }) => ({ comment })),
        })),
    );
    expect(speedProfile).toEqual(
      truth.train_speed.map(([distance, speed]): unknown => ({
        distance: expect.closeTo(distance, 0.8) as number,
        speed: expect.closeTo(speed, 1.8) as number,
      })),
    );
  });

  test('a database with a password opens with that password alone', async () => {
    const bytes = fs.readFileSync(standIn(`${LEVEL_1}.mdb`));
    // Jet 4 keeps the password at this offset, under a mask that is applied by exclusive or.
    Buffer.from('sésame', 'utf16le').forEach((byte, index) => (bytes[0x42 + index]! ^= byte));
    const file = saved('locked.mdb', bytes);
    expect((await refusalOf(file)).cause).toBe('this database is locked with a password');
    expect((await refusalOf(file, { password: 'open' })).cause).toContain('the password is wrong');
    expect(await sequencesIn(file, { password: 'sésame' })).toMatchObject([{ name: LEVEL_1 }]);
  });

  test('a database is refused wherever it is cut, unless only unused pages are lost', async () => {
    const bytes = fs.readFileSync(standIn(`${LEVEL_1}.mdb`));
    const whole = placeless(await sequencesIn(standIn(`${LEVEL_1}.mdb`)));
    for (let length = 2048; length < bytes.length; length += 2048) {
      const [document] = await documentsIn(saved('a.mdb', bytes.subarray(0, length)));
      if (document?.refused) expect(document.refused).toContain('cut off');
      else expect(placeless(document?.sequences), `at ${length}`).toEqual(whole);
    }
  });
});

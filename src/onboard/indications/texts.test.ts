import { expect, it } from 'vitest';
import { packets } from '../../language';
import { harness, type Harness } from '../supervision/testing/harness';

function given(display: Omit<Parameters<typeof packets.plainText>[0], 'text'>): Harness {
  const unit = harness({ mode: 'SR' });
  unit.receive([packets.plainText({ text: 'Slow', ...display })]);
  return unit;
}

const isShown = (unit: Harness): boolean => (unit.shown.plainTexts as string[] | undefined)?.includes('Slow') ?? false;
const textRecords = (unit: Harness): object[] => unit.records.filter((record) => 'X_TEXT' in record);

it.each([
  ['any', 150],
  ['all', 300],
] as const)('ends a text when %s of its events have come (3.12.3.4.3.1)', (conditions, end) => {
  const unit = given({ conditions, start: { at: 100 }, end: { length: 200, seconds: 5 } });
  expect(unit.runUntil(36, () => isShown(unit))).toBe(100);
  expect(unit.runUntil(36, () => !isShown(unit))).toBe(conditions === 'any' ? end - 1 : end);
  expect(textRecords(unit)).toEqual([18, 19].map((NID_MESSAGE) => ({ NID_MESSAGE, X_TEXT: 'Slow' })));
});

it('shows a text from entering a mode until leaving it, and only once (3.12.3.4.5)', () => {
  const unit = given({ start: { mode: 'UN' }, end: { mode: 'UN' } });
  expect((['SR', 'UN', 'SR', 'UN'] as const).map((mode) => (unit.enter(mode), isShown(unit)))).toEqual([
    false,
    true,
    false,
    false,
  ]);
});

it('shows no text whose end has come by its start (3.12.3.4.4)', () => {
  const unit = given({ start: { at: 100 }, end: { length: 50 }, acknowledgement: { brake: 'emergency' } });
  unit.at(200, 36);
  expect([textRecords(unit), unit.brakes.emergency]).toEqual([[], false]);
});

it.each(['service', 'emergency'] as const)('applies the %s brake from the end until the acknowledgement', (brake) => {
  const unit = given({ end: { length: 50 }, acknowledgement: { brake, report: { id: 4, rbc: 1 } } });
  expect(unit.runUntil(36, () => unit.brakes[brake])).toBe(50);
  expect([isShown(unit), unit.supervision.awaitsAcknowledgement(4)]).toEqual([true, true]);
  unit.acknowledge();
  expect([isShown(unit), unit.brakes[brake]]).toEqual([false, false]);
  expect(unit.answers).toEqual([{ NID_MESSAGE: 158, NID_TEXTMESSAGE: 4 }]);
});

it('keeps an acknowledged text until its end, if asked to (3.12.3.4.3.2)', () => {
  const unit = given({ end: { length: 50 }, acknowledgement: { keep: true } });
  unit.acknowledge();
  expect(unit.runUntil(36, () => !isShown(unit))).toBe(50);
});

it('deletes a text that would start beyond a shortened MA (A.3.4.1.3)', () => {
  const unit = given({ start: { at: 100 } });
  unit.kernel.deleteBeyond(99, 'b');
  expect(unit.runUntil(36, () => isShown(unit))).toBe(Infinity);
});

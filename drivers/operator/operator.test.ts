import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import type { Answer } from '../../src/web/prompts';
import { Board } from './board';
import { Operator } from './operator';

const MAIN = { window: 'Main', buttons: ['Start'], symbols: [], acknowledgement: 'SR' } as const;

function desk() {
  const [unanswered, receive, note] = [vi.fn(), vi.fn(), vi.fn()];
  const board = new Board(60_000, { changed() {}, unanswered });
  const operator = new Operator(60_000, board, { receive, note, time: () => performance.now() });
  const say = (says: Answer['says'], name = 'stand-in') =>
    operator.answer({ prompt: board.prompts[0]!.id, name, says });
  const wantFor = (ms: number) => {
    for (let left = ms; left >= 0; left -= 100) {
      operator.look();
      vi.advanceTimersByTime(100);
    }
  };
  return { operator, say, wantFor, unanswered, receive, note, texts: () => board.prompts.map(({ text }) => text) };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('an operator', () => {
  it('is busy with an input until it is done or refused, and each answer is noted by name', () => {
    const { operator, say, texts, note } = desk();
    const names = vi.fn();
    operator.onNames(names);
    operator.give({ action: 'enter', window: 'SR speed/distance', value: { speed: 30, distance: 0 } });
    expect(texts()).toEqual(['In the SR speed/distance window, enter Speed (km/h) = 30; Distance (m) = 0']);
    expect(() => say('cannot tell')).toThrow('no answer to this prompt');
    expect(operator.progress()).toBe('busy');
    say('yes');
    expect(operator.progress()).toBe('done');
    operator.give({ action: 'press', button: 'Shunting' });
    say('no', 'second stand-in');
    expect(operator.progress()).toEqual({
      refused: 'the operator second stand-in says that the DMI does not offer it',
    });
    expect(note).toHaveBeenLastCalledWith('second stand-in has not been able to do this: Hold "Shunting" for 2 s');
    expect(names).toHaveBeenLastCalledWith(['stand-in', 'second stand-in']);
  });

  it('is asked what the DMI shows only while the lab waits for that', () => {
    const { operator, say, wantFor, texts, receive, unanswered } = desk();
    wantFor(100);
    expect(texts()).toEqual([]);
    wantFor(500);
    say(MAIN);
    expect(receive).toHaveBeenCalledWith({ port: 'DMI', changes: MAIN });
    wantFor(1500);
    expect(operator.prompts()).toMatchObject([{ kind: 'look', before: MAIN }]);
    vi.advanceTimersByTime(100_000);
    expect([texts(), unanswered.mock.calls]).toEqual([[], []]);
    operator.give({ action: 'acknowledge' });
    expect(texts()).toEqual(['Acknowledge SR']);
  });

  it('cannot answer a check early or late, and has the stated time from when it is due', () => {
    const { operator, say, unanswered } = desk();
    const answered = vi.fn();
    operator.check(0, { text: 'Is it FS?', phase: 'open' }, answered);
    expect(() => say('yes')).toThrow('when its window has closed');
    vi.advanceTimersByTime(100_000);
    for (let count = 0; count < 2; count++) {
      operator.check(0, { text: 'Is it FS?', phase: 'due' }, answered);
      vi.advanceTimersByTime(29_999);
    }
    const [{ id } = { id: 0 }] = operator.prompts();
    expect(unanswered).not.toHaveBeenCalled();
    vi.advanceTimersByTime(2);
    expect(unanswered).toHaveBeenCalledWith('the operator did not answer "Is it FS?" within 60 s');
    expect(() => operator.answer({ prompt: id, name: 'stand-in', says: 'yes' })).toThrow('no longer asked');
    expect(answered).not.toHaveBeenCalled();
  });
});

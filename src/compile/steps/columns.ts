import type { SourceStep, StateColumns } from '../../import/sequence';
import type { Holds } from '../../record/expectation';
import type { PlannedStep } from '../plan';
import { planExpectation } from './expectation';

/** An input step with the outputs that follow it. */
export function blocksOf<T>(steps: readonly T[], isInput: (step: T) => boolean): T[][] {
  const blocks: T[][] = [];
  for (const step of steps) {
    if (isInput(step) || blocks.length === 0) blocks.push([]);
    blocks.at(-1)?.push(step);
  }
  return blocks;
}

/**
 * Judges the level and mode columns of a step. Its block must begin in the input's "previous" state, go through each
 * state that it names, end in its last "next" state, and be in none that neither it nor the next block names.
 * A cell that only repeats the one before it has been judged there.
 */
export function planColumns(
  planned: PlannedStep,
  step: SourceStep,
  block: SourceStep[],
  nextBlock: SourceStep[] = [],
): void {
  const earlier = block[block.indexOf(step) - 1];
  const expect = (state: StateColumns, holds: Holds): void => {
    if (state.levels.length + state.modes.length > 0)
      planExpectation(planned, { observable: { kind: 'state', ...state }, holds });
  };
  if (earlier) {
    if (!same(earlier.after, step.before)) expect(step.before, 'sometime');
  } else {
    const named = union([...block, ...nextBlock].flatMap(({ before, after }) => [before, after]));
    expect(named, 'throughout');
    if (!same(named, step.before)) expect(step.before, 'at-start');
  }
  if (block.findLast(({ before, after }) => !same(before, after)) === step) expect(step.after, 'reached');
  else if (!same(step.before, step.after)) expect(step.after, 'sometime');
}

function same(first: StateColumns, second: StateColumns): boolean {
  return String(first.levels) === String(second.levels) && String(first.modes) === String(second.modes);
}

/** "N/A" allows any. */
function union(states: StateColumns[]): StateColumns {
  const all = <T>(lists: T[][]): T[] => (lists.some((list) => list.length === 0) ? [] : [...new Set(lists.flat())]);
  return { levels: all(states.map(({ levels }) => levels)), modes: all(states.map(({ modes }) => modes)) };
}

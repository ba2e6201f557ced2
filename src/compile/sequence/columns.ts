// The level and mode columns of a sequence. A change may be printed one block early or late.
import type { StateColumns } from '../../import/sequence';
import { planExpectation } from '../steps/expectation';
import type { Block, Journey } from './journey';
import type { PlacedRow } from './route';
import { has } from './rows';

/** The seconds after an input for which level and mode are watched, and those that a unit has to start. */
const WATCH = 2;
const START_UP = 15;

const columnsOf = ({ rows }: Block): StateColumns[] =>
  rows.flatMap(({ source }) => [source.before, source.after]).filter(isStated);

const isStated = ({ levels, modes }: StateColumns): boolean => levels.length + modes.length > 0;

/** The unit must take on every state that the columns name, and be in none that no neighbouring block names. */
export function planColumns(journey: Journey): void {
  const { blocks } = journey;
  let last: StateColumns = { levels: [], modes: [] };
  for (const [index, block] of blocks.entries()) {
    const [first] = block.rows as [PlacedRow];
    const [previous, next] = [blocks[index - 1], blocks[index + 1]];
    const watched = !has(first, 'power') && columnsOf(block).length > 0;
    if (watched) {
      const observable = { kind: 'state', ...allowed(blocks, index) } as const;
      const rows = block.rows.filter((row) => row === first || has(row, 'balise'));
      for (const step of new Set(rows.map((row) => row.step)))
        planExpectation(step, { observable, holds: 'throughout' }, { within: WATCH });
    }
    for (const { source, step } of block.rows) {
      for (const state of [source.before, source.after].filter(isStated)) {
        const known = !isStated(last) && has(first, 'power') && state === first.source.before;
        const same = (['levels', 'modes'] as const).every(
          (key) => !state[key][0] || String(state[key]) === String(last[key]),
        );
        last = {
          levels: state.levels[0] ? state.levels : last.levels,
          modes: state.modes[0] ? state.modes : last.modes,
        };
        if (known || same) continue;
        const starts = [first, next?.rows[0]].some((row) => row && has(row, 'power'));
        const earlier = previous?.rows[0]?.step;
        const window = {
          from: earlier && earlier !== step ? journey.timeOf(earlier) : undefined,
          within: Math.ceil(1.5 * (next?.gap ?? 0) + (block.slack ?? 0) + (starts ? START_UP : 2 * WATCH)),
        };
        planExpectation(step, { observable: { kind: 'state', ...state }, holds: 'sometime' }, window);
      }
    }
  }
}

/** What the block before names, its own, and all that begin while it is watched, and one more. */
function allowed(blocks: Block[], index: number): StateColumns {
  let end = index + 1;
  for (let time = 0; blocks[end] && (time += blocks[end]!.gap) <= WATCH;) end += 1;
  const columns = blocks.slice(Math.max(0, index - 1), end + 1).flatMap(columnsOf);
  // A level of "N/A" is unknown, and allows any. A mode of "N/A" is only not stated.
  const unknown = columns.some(({ levels, modes }) => levels.length === 0 && modes.length > 0);
  return {
    levels: unknown ? [] : [...new Set(columns.flatMap(({ levels }) => levels))],
    modes: [...new Set(columns.flatMap(({ modes }) => modes))],
  };
}

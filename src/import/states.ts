import { LEVELS, MODES, type Level, type Mode } from '../language/states';
import { quote, refuse } from './refusal';
import type { Place, SourceStep, StateColumns } from './sequence';

const NOT_STATED = /^(N\/?A|-|)$/;
const compact = (text: string): string => text.toUpperCase().replace(/\s/g, '');

/** A narrow column breaks its text anywhere, so names are told apart by their spelling, not by spaces. */
function namesIn(text: string, pattern: RegExp, what: string, known: readonly string[], place: Place): string[] {
  const list = compact(text);
  if (NOT_STATED.test(list)) return [];
  if (/[^/,;.]/.test(list.replace(pattern, ''))) {
    refuse(place, `${quote(text)} is not a list of ${what}`, `Write N/A, or some of ${known.join(', ')}`);
  }
  return [...new Set(list.match(pattern))];
}

const LEVEL = /(?:LEVEL|L)?(?:[0-3](?!\d)|NTC|STM)/g;
const MODE = new RegExp(MODES.join('|'), 'g');

/** Baseline 2 calls level NTC "STM". */
export function levelsIn(text: string, place: Place): Level[] {
  const names = namesIn(text, LEVEL, 'levels', LEVELS, place);
  return names.map((name) => `L${name.replace(/^L(EVEL)?/, '').replace('STM', 'NTC')}` as Level);
}

export function modesIn(text: string, place: Place): Mode[] {
  return namesIn(text, MODE, 'modes', MODES, place) as Mode[];
}

export function stateColumns(levels: string, modes: string, place: Place): StateColumns {
  return { levels: levelsIn(levels, place), modes: modesIn(modes, place) };
}

const DIRECTIONS = new Map<string, 'I' | 'O'>([
  ['I', 'I'],
  ['IN', 'I'],
  ['INPUT', 'I'],
  ['O', 'O'],
  ['OUT', 'O'],
  ['OUTPUT', 'O'],
]);

/** The I/O and Interface columns. "I/O" itself gives no direction. */
export function portColumns(io: string, port: string, place: Place): Pick<SourceStep, 'io' | 'interface'> {
  const direction = DIRECTIONS.get(compact(io));
  if (!direction && !NOT_STATED.test(compact(io)) && compact(io) !== 'I/O') {
    refuse(place, `${quote(io)} in the I/O column is neither an input nor an output`, 'Write I, O or a dash');
  }
  return { ...(direction && { io: direction }), ...(!NOT_STATED.test(compact(port)) && { interface: compact(port) }) };
}

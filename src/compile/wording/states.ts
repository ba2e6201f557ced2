import { MODES, type Level, type Mode } from '../../language';
import { either, listOf, type Parser } from './parsing/parser';
import { phrase, table, words } from './parsing/phrase';
import { among } from './parsing/terms';

// prettier-ignore
export const MODE_TITLES: Record<string, Mode> = {
  'Full Supervision': 'FS', 'On Sight': 'OS', 'Staff Responsible': 'SR', Shunting: 'SH', Unfitted: 'UN', Sleeping: 'SL',
  'Stand By': 'SB', Trip: 'TR', 'Train Trip': 'TR', 'Post Trip': 'PT', 'System Failure': 'SF', Isolation: 'IS',
  'Non Leading': 'NL', 'Limited Supervision': 'LS', 'National System': 'SN', 'STM National': 'SN', Reversing: 'RV',
  'Passive Shunting': 'PS', 'Automatic Driving': 'AD', 'Supervised Manoeuvre': 'SM', 'No Power': 'NP',
};

const or = words('/ | , [or] | or');

/** By its abbreviation or its title. */
export const mode = among<Mode>([...MODES.map((one) => [one, one] as const), ...Object.entries(MODE_TITLES)]);

/** "Mode OS/LS", "FS, OS or SR mode", "Staff Responsible". */
export const modes: Parser<Mode[]> = phrase`[mode|modes] ${listOf(mode, or)} [mode|modes]`((list) => list);

const levelNumber = table<Level>({ 0: 'L0', 1: 'L1', 2: 'L2', 3: 'L3', 'NTC|STM': 'LNTC' });

export const level: Parser<Level> = either(
  phrase`[ertms|etcs|ertms / etcs] (level|levels) [l] ${levelNumber}`((one) => one),
  phrase`l ${levelNumber}`((one) => one),
  table<Level>({ 'lntc|lstm': 'LNTC' }),
);

/** "Level 0/1/NTC", "L2 / L3", "L1, L0 or LSTM". */
export const levels: Parser<Level[]> = listOf(level, or, either(level, levelNumber));

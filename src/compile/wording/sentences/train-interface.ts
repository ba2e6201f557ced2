import type { TiuCommand } from '../../../record/expectation';
import type { TiuChange } from '../../meaning';
import { adjusted, applies, ended, expects, unavailable, type Clause } from '../clause';
import { constraints } from '../constraints';
import { either, map, maybe, type Parser } from '../parsing/parser';
import { phrase, table } from '../parsing/phrase';
import { name } from '../parsing/terms';
import { gather } from './messages';

const not = map(maybe(table({ 'not|no longer': true })), Boolean);

const signal = table<keyof TiuChange>({
  sleeping: 'sleeping',
  'passive shunting': 'passiveShunting',
  'non-leading': 'nonLeading',
});

const specialBrake = table<keyof TiuChange>({
  'eddy current': 'eddyCurrentBrake',
  'magnetic shoe': 'magneticShoeBrake',
  regenerative: 'regenerativeBrake',
});

const cab = name('cab', table({ A: 'A', B: 'B' } as const));

const direction = name(
  'position of the direction controller',
  table({ 'forward|forwards': 'forward', 'backward|backwards|reverse': 'backward', neutral: 'neutral' } as const),
);

const change = either<TiuChange>(
  phrase`(cab|desk) ${cab} [is] (active|activated|open|opened)`((which) => ({ cab: which })),
  phrase`driver (opens|activates) [the] (cab|desk) ${maybe(cab)}`((which) => ({ cab: which ?? 'A' })),
  table<TiuChange>({
    'no (cab|desk) [is] (active|open)': { cab: 'none' },
    '[both] (cabs|desks|cab|desk) [is|are] (not active|inactive|deactivated|closed)': { cab: 'none' },
    '(cab|desk) (A|B) [is] (deactivated|closed)': { cab: 'none' },
    'driver (closes|deactivates) [the] (cab|desk) [A|B]': { cab: 'none' },
    'train integrity [is] confirmed': { trainIntegrity: true },
    'train integrity [is] lost': { trainIntegrity: false },
  }),
  phrase`direction controller [position] [is] [set to|in|:] [the] [position] ${direction} [position]`((to) => ({
    direction: to,
  })),
  phrase`${signal} [input|signal] [is] ${not} (requested|permitted)`((key, off) => ({ [key]: !off })),
  phrase`${specialBrake} brake [is] ${not} active`((key, off) => ({ [key]: !off })),
);

const EXTERNAL = '[information] [(through|from) [ertms / etcs] external (source|sources)] (is|are) (received|changed)';

const external = table({
  [`[overall] safe consist length ${EXTERNAL}`]: unavailable('TIU', 'an input for the safe consist length'),
  [`train integrity ${EXTERNAL}`]: unavailable(
    'TIU',
    'the state of the train integrity, which the sentence does not give',
  ),
  [`[other] train data ${EXTERNAL}`]: unavailable(
    'TIU',
    'the train data that change, which the sentence does not give',
  ),
  [`set speed ${EXTERNAL}`]: unavailable('TIU', 'an input for the set speed'),
});

export const command = table<TiuCommand>({
  'emergency brake | emergency brakes | EB': 'emergencyBrake',
  'service brake | service brakes | SB': 'serviceBrake',
  'traction cut-off': 'tractionCutOff',
});

export const commanded = (which: TiuCommand): Clause => expects('TIU', { kind: 'tiu', command: which });

/** By NID_TEST_MESSAGE, with the code of M_TEST_TRACKCOND (Subset-094 8.3.2, 8.3.3.32). */
const trackCondition = table<{ message: number; M_TEST_TRACKCOND?: number }>({
  'station (platforms|platform)': { message: 51 },
  'change of allowed current consumption': { message: 52 },
  'change of traction system': { message: 50 },
  '[special] (brakes|brake) inhibition [with distance]': { message: 24 },
  'powerless section [with|-|:] (pantograph [to be lowered]|lower pantograph)': { message: 41, M_TEST_TRACKCOND: 1 },
  'powerless section [with|-|:] main [power] switch [to be switched off]': { message: 41, M_TEST_TRACKCOND: 2 },
  'air tightness [area]': { message: 41, M_TEST_TRACKCOND: 3 },
});

const generated =
  phrase`track condition ${maybe(name('track condition', trackCondition))} [information] is generated ${constraints}`(
    (named, given) => {
      if (!named && !('M_TEST_TRACKCOND' in given.conditions)) return undefined;
      const { message, ...code } = named ?? { message: 41 };
      const { content, open } = gather({ ...given, conditions: { ...code, ...given.conditions } });
      return { ...expects('TIU', { kind: 'tiu-message', message, ...content }), ...open };
    },
  );

/** Inputs and outputs of the train interface. */
export const trainInterfaceSentence: Parser<Clause> = phrase`[the] ${either<Clause>(
  map(change, (one) => applies('TIU', { kind: 'tiu', change: one })),
  external,
  phrase`${command} [is|are] (commanded|applied)`(commanded),
  phrase`${command} [is|are] not (commanded|applied)`((which) => ({
    ...adjusted(commanded(which), { negated: true, holds: 'at-end' }),
    negated: true,
  })),
  phrase`${command} [command] [is|are] (released|revoked)`((which) => ended(commanded(which))),
  phrase`traction is cut off`(() => commanded('tractionCutOff')),
  generated,
)}`((one) => one);

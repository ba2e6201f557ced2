import type { DmiButton, DmiEntries } from '../../../language';
import type { Input } from '../../meaning';
import { applies, unavailable, type Clause } from '../clause';
import { either, listOf, maybe, type Parser } from '../parsing/parser';
import { phrase, table, words } from '../parsing/phrase';
import { lexeme, name } from '../parsing/terms';
import { levels } from '../states';
import { acknowledgementName, buttonName, entryName, windowName } from './controls';

const LACKING = unavailable('DMI', 'a DMI interface with this button or window');

export const presses = (button: DmiButton | null): Clause =>
  button ? applies('DMI', { kind: 'press', button }) : LACKING;

type Act = (window: keyof DmiEntries) => Input;

/** These have a validation window. Other data are valid once they are confirmed. */
const VALIDATED: (keyof DmiEntries)[] = ['Train data', 'Set VBC', 'Remove VBC'];

const act = table<Act>({
  'enters|enter|re-enters|selects': (window) => ({ kind: 'enter', window }),
  'modifies|modify|changes': (window) => ({ kind: 'enter', window, change: true }),
  'confirms|revalidates': (window) => ({ kind: 'confirm', window }),
  'validates|validate': (window) => (VALIDATED.includes(window) ? { kind: 'validate' } : { kind: 'confirm', window }),
});

/** An example asks for nothing. */
const example = maybe(lexeme(/\( ?e\.g\.[^()]*\)/iy));

const toggle = table<DmiButton>({
  'speed and distance monitoring information': 'Speed information',
  'tunnel stopping area [information]': 'Tunnel stopping area',
  'geographical position': 'Geographical position',
});

const question = table<DmiButton>({ 'track ahead free': 'Track ahead free', 'train integrity': 'Train integrity' });

const action = either<Clause>(
  phrase`(selects|enters|confirms) ${name('level', levels)}`((list) =>
    applies('DMI', { kind: 'enter', window: 'Level', levels: list }),
  ),
  phrase`(presses|selects) [the] [button] ${buttonName} [button]`(presses),
  phrase`${listOf(act, words('and'))} [the|a] [new|correct|valid] ${entryName} [data] ${example}`((acts, window) =>
    window ? applies('DMI', ...acts.map((one) => one(window))) : LACKING,
  ),
  phrase`acknowledges [the|a] ${acknowledgementName}`((what) => applies('DMI', { kind: 'acknowledge', what })),
  phrase`(confirms|acknowledges) [the] ${name('question', question)}`(presses),
  phrase`requests [to (display|show|hide)] [the] ${name('display', toggle)} [to be (displayed|hidden|removed)]`(
    presses,
  ),
  phrase`closes [the|a] ${maybe(windowName)} window`((window) => presses(window === null ? null : 'Close')),
  phrase`isolates the [ertms / etcs|etcs] on-board [equipment]`(() => applies('DMI', { kind: 'isolate' })),
);

/** What the driver does on the DMI. */
export const driverSentence: Parser<Clause> = phrase`[the] driver ${action}`((one) => one);

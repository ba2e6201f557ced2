import { applies, unavailable, type Clause } from '../clause';
import { either, listOf, map, Refusal, type Parser } from '../parsing/parser';
import { phrase, table, words } from '../parsing/phrase';
import { lexeme, seconds } from '../parsing/terms';
import { excerpt } from '../parsing/text';
import { variableNamed } from '../vocabulary';

export const UNIT = '[the] ([ertms / etcs|etcs] on-board [equipment|system|unit]|OBU|EVC)';

/** The fixed values of SRS A.3.1 that are timers, and another spelling that test cases use. */
const OTHER_TIMERS = new Map([
  ['T_ACK', 'T_ACK'],
  ['T_CYCRQSTD', 'T_CYCRQSTD'],
  ['T_TIMEOUTREQUEST', 'T_TIMEOUTRQST'],
]);

const timerName = map(
  lexeme(/T_[A-Z_]+/iy),
  (text) =>
    OTHER_TIMERS.get(text.toUpperCase()) ??
    variableNamed(text)?.name ??
    new Refusal(`${excerpt(text)} is not a known timer`),
);

const signedTimer = phrase`${table({ '+': '+', '-': '-' })} ${timerName}`((sign, timer) => sign + timer);

/** One timer, or a sum such as "T_SECTIONTIMER-T_TIMEOUTRQST". */
export const timerSum: Parser<string> = map(listOf(timerName, words(''), signedTimer), (terms) => terms.join(''));

const power = table({ on: true, up: true, off: false, down: false });

/** Power, faults and time. */
export const simulationSentence: Parser<Clause> = either(
  phrase`${UNIT} is (powered|switched) ${power}`((on) => applies('SIM', { kind: 'power', on })),
  phrase`[the] power [of ${UNIT}] [is] [switched|turned] ${power}`((on) => applies('SIM', { kind: 'power', on })),
  phrase`(a|the) timer expires \( [<] ${timerSum} [>] \)`((timer) => applies('INT', { kind: 'timer', timer })),
  phrase`(a|the) timer expires \( ${seconds} \)`((duration) => applies('INT', { kind: 'timer', duration })),
  table({
    '(a|the) timer expires': applies('INT', { kind: 'timer' }),
    [`${UNIT} is isolated`]: applies('SIM', { kind: 'isolate' }),
    '[a] [safety critical|system] (fault|failure) (occurs|is (detected|simulated|injected))': applies('SIM', {
      kind: 'system-failure',
    }),
    '[the] odometer (performance|accuracy) [is] (impaired|critical|back to normal)': unavailable(
      'SIM',
      'an input that degrades the odometer',
    ),
    '[a|the] door command is (received|given)': unavailable('SIM', 'an input for the doors'),
    '[a] BTM alarm [due to big metal masses] is received': unavailable('INT', 'a source of big metal mass alarms'),
  }),
);

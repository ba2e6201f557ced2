import { DRIVER_ACTIONS, MODE_SYMBOLS, MODES, type DmiButton, type Mode } from '../../../language';
import type { TiuCommand } from '../../../record/expectation';
import { expects, oneOrAny, shows, type Clause } from '../clause';
import { oneOf } from '../constraint-value';
import { either, map, maybe, Refusal, type Parser } from '../parsing/parser';
import { phrase, table } from '../parsing/phrase';
import { integer, quoted } from '../parsing/terms';
import { keyOf } from '../parsing/text';
import { buttonName } from '../sentences/controls';
import { record } from '../sentences/records';
import { modeShown, modeToAcknowledge, symbols } from '../sentences/symbols';
import { command } from '../sentences/train-interface';
import { levels, modes } from '../states';
import { radioMessages } from '../vocabulary';
import { permittedSpeed } from './permitted-speed';
import { comparative, limit } from './stimuli';
import { carrier } from './telegrams';

/** Something that prose speaks of, with what it means for it to be displayed, recorded or sent. */
export interface Subject {
  displayed?: Clause | Refusal;
  recorded?: Clause;
  sent?: Clause;
}

const inMode = (list: Mode[]): Subject => ({
  displayed: modeShown(list),
  recorded: list.includes('NP') ? undefined : record('any', { M_MODE: oneOf(list.map((mode) => MODES.indexOf(mode))) }),
});

const states = either<Subject>(
  // Without the word "mode", SB might be the service brake.
  phrase`[new] [current|actual] mode ${modes} [symbol]`(inMode),
  phrase`[new] [current|actual] ${modes} (mode|symbol)`(inMode),
  phrase`[new] [current|actual] mode`(() => ({ displayed: modeShown(MODES.filter((mode) => MODE_SYMBOLS[mode])) })),
  phrase`(indication of | [mode] (transition|change) to) ${modes}`(inMode),
  map(levels, (list) => ({ displayed: shows({ level: oneOrAny(list) }) })),
  phrase`(acknowledgement|acknowledgment) request for [running in] ${modes}`((list) => ({
    displayed: modeToAcknowledge(list),
  })),
);

const BRAKE_RECORDS: Partial<Record<TiuCommand, number>> = { emergencyBrake: 3, serviceBrake: 4 };

const brakeRecord = map(command, (which) => BRAKE_RECORDS[which]);
const release = (message: number): Subject => ({ recorded: record(message, { M_BRAKE_COMMAND_STATE: 0 }) });

const brakes = either<Subject>(
  phrase`${brakeRecord} (intervention [indication]|indication)`((message) => ({
    displayed: symbols('ST01'),
    recorded: record(message, { M_BRAKE_COMMAND_STATE: 1 }),
  })),
  phrase`${brakeRecord} release`(release),
  phrase`release of [the] ${brakeRecord}`(release),
);

/** The supervision statuses that go with a speed (SRS 3.13.10), as M_SDMSUPSTAT codes them. */
const STATUSES: Record<string, number[]> = {
  '< permitted': [0, 1],
  '<= permitted': [0, 1],
  '> permitted': [2, 3, 4],
  '> warning': [3, 4],
  '> SBI': [4],
  '> EBI': [4],
};

const supervision = either<Subject>(
  permittedSpeed,
  phrase`speed [value] ${comparative} ${limit}`((relation, to) => {
    const statuses = STATUSES[`${relation} ${to}`];
    return statuses && { recorded: record(20, { M_SDMSUPSTAT: oneOf(statuses) }) };
  }),
  table<Subject>({
    'warning indication': { displayed: shows({ status: 'warning' }), recorded: record(20, { M_SDMSUPSTAT: 3 }) },
    'indication for (driver intervention|braking)': { displayed: shows({ status: 'indication' }) },
    '[current|actual] train speed': {
      displayed: shows({ speed: { min: 0 } }),
      recorded: record('any', { V_TRAIN: { min: 0 } }),
    },
    'target distance [to [the] next speed limit [/ stop] [location]]': {
      displayed: shows({ targetDistance: { min: 0 } }),
    },
    'target speed [at [the] next speed limit [location]]': { displayed: shows({ targetSpeed: { min: 0 } }) },
    'release speed': { displayed: shows({ releaseSpeed: { min: 0 } }) },
  }),
);

const ACTIONS = DRIVER_ACTIONS['3.1.0'];

const SELECTIONS: Partial<Record<DmiButton, number>> = {
  Start: ACTIONS['select Start'],
  Shunting: ACTIONS['select Shunting'],
  'Exit Shunting': ACTIONS['select Exit Shunting'],
  'Non-Leading': ACTIONS['select Non-Leading'],
  EOA: ACTIONS['select Override'],
  'Train data': ACTIONS['request train data entry'],
};

const ACKNOWLEDGEMENTS = Object.entries(ACTIONS).flatMap(([action, code]) =>
  action.startsWith('acknowledge') ? code : [],
);

const DRIVERS = "driver | driver's | drivers ('|?)";

const driverData = either<Subject>(
  phrase`${DRIVERS} selection of ${buttonName}`((button) => {
    const code = button ? SELECTIONS[button] : undefined;
    return code === undefined ? undefined : { recorded: record(11, { M_DRIVERACTIONS: code }) };
  }),
  table<Subject>({
    [`(${DRIVERS}) (acknowledgement|acknowledgment)`]: {
      recorded: record(11, { M_DRIVERACTIONS: { oneOf: ACKNOWLEDGEMENTS } }),
    },
    [`(${DRIVERS}) (action|(validation|selection) [action])`]: { recorded: record(11) },
    '[[complete] set of] train data': {
      displayed: shows({ window: ['Train data', 'Train data validation', 'Data view'] }),
      recorded: record(2),
    },
    '[validated|entered] driver ID': {
      recorded: { ...record('any'), placeholders: [{ variable: 'DRIVER_ID', symbol: 'entered' }] },
    },
    '[new] [ertms / etcs|etcs] level [data] entered by the driver': {
      recorded: { ...record('any'), placeholders: [{ variable: 'M_LEVEL', symbol: 'entered' }] },
    },
  }),
);

const telegrams = phrase`[reception of] ${carrier}`(({ byBalise, content }): Subject | undefined => {
  if (!byBalise && !content.packets) return undefined;
  const carries = content.fields || content.packets ? { carries: content } : {};
  return { recorded: expects('JRU', { kind: 'jru', message: byBalise ? 6 : 'any', ...carries }) };
});

const radio = phrase`message ${integer} [:] ${maybe(quoted)}`((NID_MESSAGE, title): Subject | Refusal => {
  const known = radioMessages.find(
    (one) => one.number === NID_MESSAGE && keyOf(title ?? one.title) === keyOf(one.title),
  );
  if (!known) return new Refusal(`no message ${NID_MESSAGE} is known${title ? ' by that title' : ''}`);
  if (known.sender === 'track') return { recorded: record(9, { NID_MESSAGE }) };
  return {
    recorded: record(10, { NID_MESSAGE }),
    sent: expects('RTM', { kind: 'radio', primitive: 'SA-DATA.Request', fields: { NID_MESSAGE } }),
  };
});

export const subject: Parser<Subject> =
  phrase`[the|a|an] ${either(states, brakes, supervision, driverData, telegrams, radio)}`((one) => one);

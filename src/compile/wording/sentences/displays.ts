import { STATUS_MESSAGES, type DmiButton, type DmiWindow } from '../../../language';
import { ended, oneOrAny, shows, unobservable, type Clause } from '../clause';
import { either, map, maybe, type Parser } from '../parsing/parser';
import { phrase, table } from '../parsing/phrase';
import { among, lexeme, name, quoted } from '../parsing/terms';
import { acknowledgementName, buttonName, windowName } from './controls';
import { PLANNED_ORDERS, symbol } from './symbols';

// prettier-ignore
const TRIP_REASONS = [
  'Balise read error', 'Communication error', 'SH refused', 'Trackside not compatible', 'Emergency stop',
  'Unauthorized passing of EOA / LOA', 'No MA received at level transition', 'SR distance exceeded', 'SH stop order',
  'SR stop order', 'No track description',
];

/** One message, which Baseline 4 renamed. */
const REGISTRATION_FAILED = ['Radio network registration failed', 'GSM-R network registration failed'];

const statusMessage = among<readonly string[]>([
  ...[...Object.values(STATUS_MESSAGES).flat(), 'ATO needs data'].map((text) => [text, [text]] as const),
  ...REGISTRATION_FAILED.map((text) => [text, REGISTRATION_FAILED] as const),
  ['Trip reason', TRIP_REASONS],
]);

const planning = table({
  'gradient [profile]': shows({ plannedGradient: { min: -255 } }),
  'PASP | [planning area] speed profile [discontinuity information]': shows({ plannedSpeed: { min: 0 } }),
  'orders [and announcements [of track conditions]]': shows({ plannedOrder: PLANNED_ORDERS }),
  'indication marker': unobservable('DMI', 'the indication marker'),
});

const textMessage = table({
  'plain [text [message]]': shows({ plainText: true }),
  'fixed [text [message]]': shows({ fixedText: true }),
});

const single = either<Clause>(
  table({
    'plain text message': shows({ plainText: true }),
    'fixed text message': shows({ fixedText: true }),
    'geographical position': shows({ geographicalPosition: { min: 0 } }),
    'LSSMA [number] | lowest supervised speed within the (MA|movement authority)': shows({
      lowestSupervisedSpeed: { min: 0 },
    }),
    'speed and distance monitoring information': { ...shows({ permittedSpeed: { min: 0 } }), checkInComment: true },
    'local time': unobservable('DMI', 'the local time'),
    'isolation [mode|status]': unobservable('DMI', 'the indication of isolation'),
  }),
  phrase`operated system version ${maybe(name('version', lexeme(/\d\.\d/y)))}`(() =>
    unobservable('DMI', 'the operated system version'),
  ),
);

const windowShown = (window: DmiWindow | null): Clause =>
  window ? shows({ window }) : unobservable('DMI', 'a window that the DMI interface does not report');

const windowPhrase = either(
  phrase`${windowName} window`((one) => one),
  phrase`window ${windowName}`((one) => one),
);

const inWindow = maybe(phrase`(in|of|from) [the] ${windowPhrase}`((one) => one));

const buttonPhrase = either(
  phrase`${buttonName} button`((one) => one),
  phrase`button ${buttonName}`((one) => one),
);

const subject = either<Clause>(
  symbol,
  phrase`system status message ${name('system status message', statusMessage)}`((texts) =>
    shows({ statusMessage: oneOrAny(texts) }),
  ),
  phrase`text message ${name('kind of text message', textMessage)}`((one) => one),
  phrase`(acknowledgement|acknowledgment) request [for] ${acknowledgementName}`((what) =>
    shows({ acknowledgement: oneOrAny(what) }),
  ),
  phrase`planning information ${name('kind of planning information', planning)}`((one) => one),
  map(windowPhrase, windowShown),
  name('display', single),
  phrase`data from [the] ${windowPhrase}`((window) => ({
    ...windowShown(window),
    unobservable: 'the values in a window',
  })),
  phrase`(data value|echo text) [of|for] ${maybe(quoted)} ${inWindow}`(() =>
    unobservable('DMI', 'the values in a window'),
  ),
);

function buttonState(button: DmiButton | null, window: DmiWindow | null | undefined, enabled: boolean): Clause {
  if (button === null || window === null) return unobservable('DMI', 'a button that the DMI interface does not report');
  return shows({ ...(window && { window }), ...(enabled ? { button } : { disabledButton: button }) });
}

/** What the DMI shows. */
export const displaySentence: Parser<Clause> = either(
  phrase`[the] ${subject} (is|are) ${table({ 'displayed|indicated': true, removed: false })}`((what, displayed) =>
    displayed ? what : ended(what),
  ),
  phrase`[the] ${buttonPhrase} ${inWindow} is ${table({ enabled: true, disabled: false })}`(buttonState),
);

import {
  LEVEL_ACKNOWLEDGEMENT_SYMBOLS,
  LEVEL_ANNOUNCEMENT_SYMBOLS,
  LEVELS,
  MODE_ACKNOWLEDGEMENT_SYMBOLS,
  MODE_SYMBOLS,
  type DmiSymbol,
  type Level,
  type Mode,
} from '../../../language';
import { oneOrAny, shows, unobservable, type Clause } from '../clause';
import { either, map, maybe, Refusal, type Parser } from '../parsing/parser';
import { phrase, table } from '../parsing/phrase';
import { among, name, quoted } from '../parsing/terms';
import { levels, modes } from '../states';

export const symbols = (...ids: DmiSymbol[]): Clause => shows({ symbol: oneOrAny(ids) });

export function modeShown(list: Mode[]): Clause {
  const withSymbol = list.filter((mode) => MODE_SYMBOLS[mode]);
  if (withSymbol.length === list.length) return shows({ mode: oneOrAny(list) });
  return unobservable(
    'DMI',
    `mode ${list.filter((mode) => !withSymbol.includes(mode)).join('/')}, which has no symbol`,
  );
}

export function modeToAcknowledge(list: Mode[]): Clause | Refusal {
  const ids = list.flatMap((mode) => MODE_ACKNOWLEDGEMENT_SYMBOLS[mode] ?? []);
  return ids.length === list.length ? symbols(...ids) : new Refusal(`not all of ${list.join('/')} can be acknowledged`);
}

const levelsAs = (ids: Record<Level, DmiSymbol>) => (list: Level[]) => symbols(...list.map((level) => ids[level]));

const ACKNOWLEDGE = 'acknowledge | (acknowledgement|acknowledgment) [of|for]';

const modeSymbol = either(
  map(modes, modeShown),
  phrase`${ACKNOWLEDGE} ${modes}`(modeToAcknowledge),
  table({ 'override [EOA] [[is] active]': symbols('MO03') }),
);

const levelSymbol = either<Clause>(
  map(levels, (list) => shows({ level: oneOrAny(list) })),
  phrase`${levels} announcement`(levelsAs(LEVEL_ANNOUNCEMENT_SYMBOLS)),
  phrase`${ACKNOWLEDGE} ${levels} [announcement]`(levelsAs(LEVEL_ACKNOWLEDGEMENT_SYMBOLS)),
  phrase`${levels} [announcement] [-|with] (acknowledgement|acknowledgment)`(levelsAs(LEVEL_ACKNOWLEDGEMENT_SYMBOLS)),
  phrase`[level symbol] required`(() => ({
    ...shows({ level: LEVELS }),
    placeholders: [{ variable: 'M_LEVEL', symbol: 'required' }],
  })),
);

const statusSymbol = table({
  '(service brake or emergency brake|service or emergency brake|brake) intervention': symbols('ST01'),
  '[adhesion factor [-|:]] slippery rail': symbols('ST02'),
  '[safe radio connection [-|:]] connection up': symbols('ST03'),
  '[safe radio connection [-|:]] connection lost [/ set-up failed]': symbols('ST04'),
  hourglass: symbols('ST05'),
  'reversing [is] permitted': symbols('ST06'),
  '(BMM|BTM alarm) reaction inhibition': symbols('BTMA'),
});

const tractionSystem = (text: string): string => `Change of traction system: ${text}`;

/** The TC numbers of each condition: while in force, and while announced. Grey or yellow is the supplier's choice. */
// prettier-ignore
const TRACK_CONDITIONS: Record<string, [inForce: number[], announced?: number[]]> = {
  'Pantograph lowered': [[1]],
  'Lower pantograph': [[2, 3], [2, 3]],
  'Raise pantograph': [[4, 5], [4, 5]],
  'Neutral section': [[6], [6, 7]],
  'End of neutral section': [[8, 9], [8, 9]],
  'Neutral section end': [[8, 9], [8, 9]],
  'Non stopping area': [[10], [11]],
  'Radio hole': [[12]],
  'Inhibition of magnetic shoe brake': [[13], [13, 14]],
  'Inhibition of eddy current brake': [[15], [15, 16]],
  'Inhibition of regenerative brake': [[17], [17, 18]],
  'Air conditioning intake closed': [[19]],
  'Close air conditioning intake': [[19, 21], [19, 21]],
  'Open air conditioning intake': [[20, 22], [20, 22]],
  [tractionSystem('not fitted')]: [[23], [23, 24]],
  [tractionSystem('not fitted line')]: [[23], [23, 24]],
  [tractionSystem('AC 25 kV 50 Hz')]: [[25], [25, 26]],
  [tractionSystem('AC 15 kV 16.7 Hz')]: [[27], [27, 28]],
  [tractionSystem('DC 3 kV')]: [[29], [29, 30]],
  [tractionSystem('DC 1.5 kV')]: [[31], [31, 32]],
  [tractionSystem('DC 600/750 V')]: [[33], [33, 34]],
  'Sound horn': [[35]],
  'Tunnel stopping area': [[36], [37]],
};

const numbered = (prefix: 'TC' | 'PL', n: number): DmiSymbol => `${prefix}${String(n).padStart(2, '0')}` as DmiSymbol;

const trackCondition = among(
  Object.entries(TRACK_CONDITIONS).flatMap(([title, lists]) =>
    lists.map(
      (list = [], i) => [i ? `${title} announcement` : title, symbols(...list.map((n) => numbered('TC', n)))] as const,
    ),
  ),
);

/** PL21 to PL23 mark changes of speed; the others are orders and announcements. */
export const PLANNED_ORDERS = Array.from({ length: 36 }, (_, i) => i + 1)
  .filter((n) => n < 21 || n > 23)
  .map((n) => numbered('PL', n));

const levelCrossing = table({ '(LX|level crossing) not protected': symbols('LX01') });

const driverRequest = table({
  'track ahead free': symbols('DR02'),
  'geographical position': symbols('DR03'),
  '[toggle] tunnel stopping area': symbols('DR05'),
});

/** A symbol of the DMI, by its class and name. */
export const symbol: Parser<Clause> = either(
  phrase`mode symbol ${name('mode symbol', modeSymbol)}`((one) => one),
  phrase`level symbol ${name('level symbol', levelSymbol)}`((one) => one),
  phrase`status symbol ${name('status symbol', statusSymbol)}`((one) => one),
  phrase`track condition symbol ${name('track condition symbol', either(trackCondition, levelCrossing))}`((one) => one),
  phrase`level crossing symbol ${name('level crossing symbol', levelCrossing)}`((one) => one),
  phrase`driver request symbol ${name('driver request symbol', driverRequest)}`((one) => one),
  phrase`limited supervision symbol [" limited supervision "]`(() => symbols('LS01')),
  phrase`supervised manoeuvre symbol ${maybe(quoted)}`((title) =>
    title ? unobservable('DMI', 'which supervised manoeuvre symbol a name means') : symbols('SM01', 'SM02'),
  ),
  phrase`ATO symbol ${maybe(quoted)}`(() => unobservable('DMI', 'the ATO symbols')),
);

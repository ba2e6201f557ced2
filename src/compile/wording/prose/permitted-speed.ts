import type { Condition } from '../../../record/expectation';
import { adjusted, shows, type Clause } from '../clause';
import { either, maybe, type Parser } from '../parsing/parser';
import { phrase, table, words } from '../parsing/phrase';
import { kmh } from '../parsing/terms';
import { record } from '../sentences/records';
import { UNIT } from '../sentences/simulation';
import { comparative, RESTRICTION } from './stimuli';

const PERMITTED = `[maximum] permitted speed | speed permitted by ${UNIT} | speed indication`;

const SOURCES = words(String.raw`[the]
  (speed [value] defined (in|as|by) ${RESTRICTION} [\( most restrictive \)] [in [the] stored message]
  | maximum train speed [or any lower static speed restriction] | static speed | [new|newer] V_TSR [\( (1|2) \)])`);

/** A speed that prose names without giving it, in its own words. */
const source: Parser<string> = (scan, at) => SOURCES(scan, at).map(({ end }) => ({ value: scan.slice(at, end), end }));

const CHANGED: Condition = { relation: '<>', to: 'before' };

/** The recorder has 1023 for a speed that is not shown. */
const shown = (condition?: Condition, open: Partial<Clause> = {}): { displayed: Clause; recorded: Clause } => ({
  displayed: { ...shows({ permittedSpeed: condition ?? { min: 0 } }), ...open },
  recorded: { ...record(20, { V_PERM: condition ?? { max: 600 } }), ...open },
});

const equalTo = (symbol?: string): Partial<Clause> =>
  symbol ? { placeholders: [{ variable: 'V_PERM', symbol }] } : {};

/** The permitted speed as the subject of a sentence. */
export const permittedSpeed = either(
  phrase`${PERMITTED}`(() => shown()),
  phrase`${PERMITTED} [of] ${kmh}`((value) => shown(value)),
  phrase`(update of [the]|new) ${PERMITTED} ${maybe(phrase`\( ${source} \)`((one) => one))}`((symbol) =>
    shown(CHANGED, equalTo(symbol)),
  ),
  phrase`${PERMITTED} ${comparative} ${source}`((relation, symbol) =>
    shown(
      undefined,
      relation === '=' ? equalTo(symbol) : { relations: [{ left: 'V_PERM', relation, right: `<${symbol}>` }] },
    ),
  ),
);

const direction = table<Condition>({
  'to [a] less restrictive (value|values)': { relation: '>', to: 'before' },
  'to [a] more restrictive (value|values)': { relation: '<', to: 'before' },
  '': CHANGED,
});

const CAUSE = `[after [the] (revocation|reception) of ${RESTRICTION}]`;
const target = maybe(phrase`(to match|according to) ${source}`((one) => one));

/** Sentences about the permitted speed that have a verb of their own. */
export const permittedSpeedSentence = either<Clause>(
  phrase`[the] ${PERMITTED} (changes|is (changed|updated)) ${direction} ${target} ${CAUSE}`(
    (how, symbol) => shown(how, equalTo(symbol)).displayed,
  ),
  phrase`[the] ${PERMITTED} (doesn't|does not) change ${direction} ${CAUSE}`((how) => ({
    ...adjusted(shown(how).displayed, { negated: true }),
    negated: true,
  })),
  phrase`${source} (is|will be) (displayed|shown) [to [the] driver] [on [the] DMI] [as ${PERMITTED}]`(
    (symbol) => shown(undefined, equalTo(symbol)).displayed,
  ),
);

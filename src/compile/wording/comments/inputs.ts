import { isDeepStrictEqual } from 'node:util';
import type { EnteredTrainData } from '../../../language';
import type { CommentMeaning } from '../../meaning';
import type { Constraints } from '../constraints';
import { either, listOf, map, maybe, type Parser } from '../parsing/parser';
import { phrase, table, words } from '../parsing/phrase';
import { bracketed, digits, integer, kmh, lexeme, metres, rest, seconds } from '../parsing/terms';
import { reverse } from '../sentences/motion';
import { timerSum } from '../sentences/simulation';
import { assignments } from './checks';
import { inputOf, onInput, type Rule } from './rule';
import { isPlain } from './triage';

type Entries = NonNullable<CommentMeaning['entries']>;

const IS = '[=|:|is]';

const plain = (text: Parser<string>): Parser<true> => map(text, (one) => isPlain(one) || undefined);

/** Words that say what a value means, and ask for nothing more. */
const gloss = maybe(
  either(
    plain(bracketed),
    phrase`, ${plain(rest)}`((one) => one),
  ),
);

/** A value that the sentence gives otherwise is a contradiction, not an addition. */
const given =
  ({ conditions, placeholders, relations }: Constraints): Rule =>
  (step) => {
    const input = inputOf(step);
    if (relations.length > 0 || (input?.kind !== 'balise' && input?.kind !== 'loop' && input?.kind !== 'radio'))
      return undefined;
    const stated = [input.fields ?? {}, ...(input.packets ?? [])];
    const added = Object.entries(conditions).filter(
      ([key, value]) => !stated.some((own) => isDeepStrictEqual(own[key], value)),
    );
    if (added.some(([key]) => key === 'T_TRAIN' || stated.some((own) => key in own))) return undefined;
    return {
      ...(added.length > 0 && { values: Object.fromEntries(added) }),
      ...(placeholders.length > 0 && { placeholders }),
    };
  };

const values = either<Rule>(
  phrase`${assignments} ${gloss}`(given),
  phrase`${plain(lexeme(/[^()]+(?= \()/y))} \( ${assignments} \) ${gloss}`((_, constraints) => given(constraints)),
  phrase`[the] same (balise group|BG) as in the (step before|previous step)`(() =>
    onInput(['balise'], { sameGroup: true }),
  ),
  phrase`the called RBC must be the one (whose identity and phone number|that) the driver has entered`(() =>
    onInput(['radio'], { enteredRbc: true }),
  ),
  // The lab stamps every message so (Subset-094 6.4.11.1.15 and 16).
  phrase`the second T_TRAIN is that of [the] message ${integer} [being (acknowledged|answered)]`(() =>
    onInput(['radio'], {}),
  ),
  phrase`(its|the) time stamp (must be|is) more recent than that of [the] message ${integer}`(() =>
    onInput(['radio'], {}),
  ),
);

const rbcItem = either<NonNullable<Entries['RBC data']>>(
  phrase`(RBC-ID|ETCS-ID|NID_RBC) ${IS} ${integer}`((id) => ({ id })),
  phrase`NID_C ${IS} ${integer}`((country) => ({ country })),
  phrase`[RBC] (phone|telephone) [number] ${IS} ${digits}`((phone) => ({ phone })),
);

/** An ETCS identity beside NID_C and NID_RBC says the same again, and must agree with them. */
const rbc = phrase`${listOf(rbcItem, words(String.raw`[,|;|and|\(|\)]`))} [\)]`((items): Entries | undefined => {
  const [id, whole] = items.flatMap((item) => item.id ?? []);
  const all = Object.assign({}, ...items.toReversed()) as NonNullable<Entries['RBC data']>;
  return whole === undefined || whole === (all.country ?? NaN) * 2 ** 14 + (id ?? NaN)
    ? { 'RBC data': all }
    : undefined;
});

const trainItem = either<Partial<EnteredTrainData>>(
  table({
    'passenger train': { NC_TRAIN: 4 },
    'freight train [braked] in P': { NC_TRAIN: 1 },
    'freight train [braked] in G': { NC_TRAIN: 2 },
  }),
  phrase`([train] length|L_TRAIN) ${IS} ${metres}`((length) => ({ length })),
  phrase`((maximum|max) [train] speed|V_MAXTRAIN) ${IS} ${kmh}`((maxSpeed) => ({ maxSpeed })),
  phrase`brake percentage ${IS} ${integer} [%]`((brakePercentage) => ({ brakePercentage })),
);

const adhesion = table({ slippery: 'slippery', 'non-slippery': 'non-slippery' } as const);

const entry = either<Entries>(
  phrase`driver ID ${IS} ${lexeme(/[a-z]*\d\w*/iy)}`((id) => ({ 'Driver ID': id })),
  phrase`train running number ${IS} ${digits}`((number) => ({ 'Train running number': number })),
  rbc,
  map(listOf(trainItem, words(', [and] | and')), (items) => ({
    'Train data': Object.assign({}, ...items) as Partial<EnteredTrainData>,
  })),
  phrase`(SR speed|V_SR) ${IS} ${kmh} (,|and) ([SR] distance|D_SR) ${IS} ${metres}`((speed, distance) => ({
    'SR speed/distance': { speed, distance },
  })),
  phrase`[adhesion [factor] ${IS} | the driver selects] ["] ${adhesion} rail ["] [is selected]`((Adhesion) => ({
    Adhesion,
  })),
);

const driver = either<Rule>(
  map(entry, (entries) => onInput(['enter', 'confirm', 'validate', 'press'], { entries })),
  phrase`any other valid (set|value) [with a maximum speed of] ${maybe(kmh)} [or more] may be used`(() =>
    onInput(['enter'], {}),
  ),
);

const motion = either<Rule>(
  phrase`reached [with the front end] between ${metres} and ${metres} [, depending on the odometer]`((from, to) =>
    onInput(['reach'], { range: { from, to } }),
  ),
  phrase`the speed changes at a constant rate from here and is ${kmh} at ${metres}`((speed, at) =>
    onInput(['move'], { ramp: { speed, at } }),
  ),
  phrase`braking begins at ${metres}`((brakingFrom) => onInput(['standstill'], { brakingFrom })),
  phrase`[[the] train (moves|is moving|runs|starts moving)] ${reverse} [movement]`((backwards) =>
    onInput(['move'], { reverse: backwards }),
  ),
);

/** A timer that the sentence names is the one that runs: a comment may only repeat it. */
const timed =
  (timer: string): Rule =>
  (step) => {
    const input = inputOf(step);
    return input?.kind === 'timer' && (input.timer ?? timer) === timer ? { timer } : undefined;
  };

const NOW = "[at] t = (t0|to|t ('|?))";
const EXPIRES = '[[,] the timer expires]';

const time = either<Rule>(
  phrase`[after|wait [for]|duration ${IS}|t =] ${seconds} [later|have (passed|elapsed)] ${EXPIRES}`((duration) =>
    onInput(['timer'], { duration }),
  ),
  phrase`after ${seconds} , no ${rest}`((duration, text) =>
    / received$/.test(text) ? onInput(['timer'], { duration }) : undefined,
  ),
  phrase`[${NOW} +] [[the] timer] ${timerSum} [expires] ${EXPIRES}`(timed),
  phrase`${NOW}`(() => onInput(['timer'], {})),
);

/** The data that a comment gives for an input. */
export const inputRule: Parser<Rule> = either(values, driver, motion, time);

// Whether a sentence that no rule understands is part of the test, or only explains. In doubt it is part of the test.
import type { Meaning } from '../../meaning';
import { assertsOtherOutput, isRestatement } from './restatement';

const any = (...signs: RegExp[]): RegExp => new RegExp(signs.map(({ source }) => source).join('|'), 'i');

const CHECK = any(
  /\b(check|checks|checking|verify|verifies|make sure|compare)\b/,
  /(?<!\bnot (be )?)\b(checked|verified)\b/,
  /^(please )?(ensure|confirm|observe|expect|expected|test|assert|measure|watch|look)\b/,
);

const CONDITION = any(
  /\b(only|if|unless|except|optional|optionally|otherwise|either|alternatively|in case|provided that)\b/,
  /\b(implementation|supplier)[ -](dependent|specific)\b|(\bnot|n't) (apply|applicable)\b|\bautomatic execution\b/,
  /\b(repeatedly|repeat|skip|skipped)\b|\bsteps?\b.{0,40}\brepeated\b/,
  /^(for|in|not in|not for|restricted in) (levels?|modes?|L[0-3]|LNTC|LSTM|FS|OS|SR|SH|UN|SL|SB|TR|PT|NL|LS|SN|RV|PS|AD|SM)\b/,
);

const DEMAND = /\b(must|shall|should|has to|have to|needs? to|is to be|are to be|required)\b/i;

const VARIABLE = /\b[A-Z]{1,6}_[A-Z]/i;

const VALUE = /[=<>]|\d ?(m|km|kmh|s|sec|ms|min|%|metres?|meters?|seconds?|minutes?)(?![a-z])/i;

const STATED = any(
  /\b(is|are|was|be|shows?|reads?|says?|gives?|has|have) ["'(-]?\d|\b(packet|bit) ?\d/,
  /\b(mode|level|direction|position|LRBG)( \w+)? (is|was) (?!["']?unknown)|\b(is|was) (now )?in \w+( \w+)? (mode|level)\b/,
);

const CHANGE = any(
  /\b(reduc|increas|decreas|chang|updat|extend|shorten|revok|delet|reset|recalculat|relocat|replac|differ)/,
  /\b(un)?(equal|changed)|\b(greater|less|higher|lower|smaller|larger|longer|shorter|same|zero|values?)\b/,
  /\b(set to|becomes?|remains?|stays?|maintained|keeps?|kept|drops?|grows?|according to|refer(s|red|ring)? to)\b/,
  /\b(begin|beginning|start|end) of (?!mission)|\b(also|as well|in addition|contains?|includes?|carries|reports? (that|the))\b/,
);

const TIMING =
  /\b(between|before|after|until|within|while|when|during|every|again|once|twice|immediately|not mandatory|may|might)\b/i;

const INDICATION = any(
  /\b(permitted|target|release|intervention|displayed) (speed|distance)|\bspeed monitoring\b|\b(CSM|TSM|RSM)\b/,
  /\b(normal|indication|overspeed|warning|intervention|supervision) status\b|\b(grey|yellow|orange|red|flashing)\b/,
);

/** How the bench or the unit is to be set up. */
const SET_UP = /\b(not (available|fitted|implemented|connected)|disabled|configured|configuration)\b/i;

/** What a sequence's tables, distances and chart cannot hold. */
const BEYOND_TABLES = /\b(time ?stamp|T_TRAIN|high priority|delay(ed)?|corrupt(ed)?|CRC)\b/i;
const TRACK_DATA = any(/\b(BG\w?|balises?|packets?|location|located|position|distance|TSR|MA|EOA|SSP)\b/, VARIABLE);

/** Where a step comes from, or where a variable is found. */
const REFERENCE = any(
  /^(steps? \d+( (and|to) \d+)? (is |are )?(equal|identical) to |see |use_)?(FT|F|feature) ?#? ?\d[\d.]*( ?\([^()]*\))?$/,
  /^the variables? \w+((,| and) \w+)* (is|are) (stored|contained) in (each|every) JRU record$/,
);

export const ordersCheck = (sentence: string): boolean => CHECK.test(sentence);

/** No order, condition, demand or variable. */
export const isPlain = (text: string): boolean =>
  ![CHECK, DEMAND, VARIABLE, /\b(if|unless|optional)\b/i].some((sign) => sign.test(text));

function bearsOnInput(sentence: string, { input }: Meaning & { io: 'I' }, concrete: boolean): boolean {
  if (SET_UP.test(sentence) || (input.kind === 'radio' && BEYOND_TABLES.test(sentence))) return true;
  const laidOut = concrete && ['balise', 'loop', 'radio', 'move', 'reach', 'standstill'].includes(input.kind);
  if (DEMAND.test(sentence) || /^(set|place|put|use|send|wait) /i.test(sentence))
    return !(laidOut && TRACK_DATA.test(sentence));
  if (laidOut || (concrete && input.kind === 'timer' && input.timer)) return false;
  const takesNumber = ['enter', 'confirm', 'timer'].includes(input.kind);
  const hasNumber = /(?<!\b(level|step|message|packet) )\b\d/i.test(sentence);
  return VARIABLE.test(sentence) || VALUE.test(sentence) || (takesNumber && hasNumber);
}

/** A sentence such as "The speed and distance monitoring information is displayed" says nothing without its comment. */
function leavesAllToComment(step: Meaning | undefined): boolean {
  if (step?.io !== 'O') return false;
  const bare = step.outputs.some(
    ({ observable }) => observable.kind === 'jru' && observable.message === 20 && !observable.fields,
  );
  return bare || step.checkInComment === true;
}

export function isPartOfTest(sentence: string, step: Meaning | undefined, concrete: boolean): boolean {
  if (CHECK.test(sentence)) return true;
  if (REFERENCE.test(sentence)) return false;
  if (CONDITION.test(sentence)) return true;
  if (step?.io === 'I' && bearsOnInput(sentence, step, concrete)) return true;
  if (step?.io === 'I' && !step.outputs?.length) return false;
  const restated = isRestatement(sentence, step);
  if (restated !== undefined) return !restated;
  const signs = [DEMAND, VARIABLE, VALUE, STATED, CHANGE, TIMING, INDICATION];
  return leavesAllToComment(step) || signs.some((sign) => sign.test(sentence)) || assertsOtherOutput(sentence, step);
}

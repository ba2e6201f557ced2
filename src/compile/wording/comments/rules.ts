import { memoised } from '../memo';
import { parseWhole, Refusal } from '../parsing/parser';
import { phrase } from '../parsing/phrase';
import { lexeme } from '../parsing/terms';
import { oneLine } from '../parsing/text';
import { checkRule } from './checks';
import { conditionRule } from './conditions';
import { inputRule } from './inputs';
import type { Rule } from './rule';

/** MASK= is the bit test of a symbol or status record once more, in hex, together with those of its neighbours. */
const mask = phrase`MASK = ${lexeme(/[\da-f]+/iy)}`((): Rule => (step) => {
  const observable = step?.io === 'O' ? step.outputs[0]?.observable : undefined;
  const fields = observable?.kind === 'jru' ? observable.fields : undefined;
  return (fields?.DMI_SYMB_STATUS ?? fields?.SYSTEM_STATUS_MESSAGE) ? {} : undefined;
});

/** Every rule that accounts for a whole sentence of a comment, as one. Undefined if there is none. */
export const commentRule = memoised((sentence): Rule | undefined => {
  const rules = [conditionRule, checkRule, inputRule, mask]
    .map((parser) => parseWhole(parser, oneLine(sentence)))
    .filter((rule): rule is Rule => !(rule instanceof Refusal));
  return rules.length > 0 ? (step) => rules.map((rule) => rule(step)).find(Boolean) : undefined;
});

import { JRU_MESSAGES } from '../../../language';
import type { Conditions } from '../../../record/expectation';
import { expects, type Clause } from '../clause';
import { readConstraints } from '../constraints';
import { either, map, Refusal, type Parser } from '../parsing/parser';
import { phrase, table } from '../parsing/phrase';
import { among, bracketed } from '../parsing/terms';

/** The records that hold a telegram or a message (Subset-027 4.2.4.5 to 4.2.4.10). */
const carries = (message: number | 'any'): boolean => message !== 'any' && message >= 5 && message <= 10;

/** NID_MESSAGE_JRU numbers the record, so NID_MESSAGE and NID_PACKET speak of what it carries. */
export function record(message: number | 'any', conditions: Conditions = {}): Clause {
  const fields = { ...conditions };
  const carried: { fields?: Conditions; packets?: Conditions[] } = {};
  for (const [key, condition] of Object.entries(carries(message) || message === 'any' ? conditions : {})) {
    if (key === 'NID_MESSAGE') carried.fields = { NID_MESSAGE: condition };
    else if (key.startsWith('NID_PACKET')) (carried.packets ??= []).push({ NID_PACKET: condition });
    else continue;
    delete fields[key];
  }
  return expects('JRU', {
    kind: 'jru',
    message,
    ...(Object.keys(fields).length > 0 && { fields }),
    ...(Object.keys(carried).length > 0 && { carries: carried }),
  });
}

const title: Parser<number | 'any'> = either<number | 'any'>(
  table({ 'any message': 'any' as const }),
  among(Object.entries(JRU_MESSAGES)),
);

const numbered = map(bracketed, (text) => {
  const [, number, others] = /^NID_MESSAGE_JRU ?= ?(\d+|ALL) ?(?:;(.*))?$/i.exec(text) ?? [];
  if (!number) return new Refusal('the brackets after a record title must begin with NID_MESSAGE_JRU=n or =ALL');
  const given = readConstraints(others);
  return given instanceof Refusal
    ? given
    : { message: /\d/.test(number) ? Number(number) : ('any' as const), ...given };
});

/** Records of the juridical recorder. */
export const recordSentence: Parser<Clause> = phrase`${title} ${numbered} is recorded`((titled, given) => {
  const { message, conditions, ...open } = given;
  if (titled === message) return { ...record(message, conditions), ...open };
  const [expected, found] = [titled, message].map((one) => (one === 'any' ? 'ALL' : one));
  return new Refusal(`the title is that of NID_MESSAGE_JRU=${expected}, but the number is ${found}`);
});

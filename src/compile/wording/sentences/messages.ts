import { packetTitle, type PrimitiveFromUnit, type PrimitiveToUnit, type Sender } from '../../../language';
import type { Condition, Conditions, Content } from '../../../record/expectation';
import { applies, expects, unavailable, unobservable, type Clause } from '../clause';
import { oneOf } from '../constraint-value';
import { constraints, type Constraints } from '../constraints';
import { either, listOf, map, maybe, Refusal, type Parser } from '../parsing/parser';
import { phrase, table, words } from '../parsing/phrase';
import { integer, quoted } from '../parsing/terms';
import { excerpt, keyOf } from '../parsing/text';
import { radioMessages } from '../vocabulary';

/** The numbers that a condition allows, if it is a number or a choice of numbers. */
function numbersOf(condition: Condition | undefined): number[] | undefined {
  const options = typeof condition === 'object' && 'oneOf' in condition ? condition.oneOf : [condition];
  return options.every((option) => typeof option === 'number') ? [...options] : undefined;
}

const packetNumber = map(integer, (n) => (n < 256 ? n : new Refusal(`no packet can have the number ${n}`)));

const packet = phrase`packet ${listOf(packetNumber, words('/'))} ${constraints}`((numbers, own): Constraints => {
  const NID_PACKET = oneOf(numbers);
  return { ...own, conditions: { NID_PACKET, ...own.conditions } };
});

const packets = maybe(phrase`[,] (containing|including) ${listOf(packet, words(', [and] | ; | and'))}`((list) => list));

/** Header and packets as one content, and what they leave open, with the index of the packet that it belongs to. */
export function gather(header: Constraints, list: Constraints[] = []): { content: Content; open: Partial<Clause> } {
  const content: { fields?: Conditions; packets?: Conditions[] } = {};
  if (Object.keys(header.conditions).length > 0) content.fields = header.conditions;
  if (list.length > 0) content.packets = list.map(({ conditions }) => conditions);
  const placeholders = list.flatMap((one, packet) => one.placeholders.map((item) => ({ ...item, packet })));
  const relations = list.flatMap((one, packet) => one.relations.map((item) => ({ ...item, packet })));
  return {
    content,
    open: { placeholders: [...header.placeholders, ...placeholders], relations: [...header.relations, ...relations] },
  };
}

const medium = table({ 'balise group|eurobalise': 'balise', 'euroloop|loop': 'loop' } as const);

const telegram = phrase`(one|a) ${medium} message ${constraints} ${packets} is received`((kind, header, list) => {
  const { content, open } = gather(header, list);
  return { ...applies(kind === 'balise' ? 'BTM' : 'LTM', { kind, ...content }), ...open };
});

/** The header with its NID_MESSAGE, which must agree with the title. A trackside may send an undefined message. */
function identified(sender: Sender, title: string | undefined, header: Constraints): Constraints | Refusal {
  const titled = radioMessages.filter((one) => title !== undefined && keyOf(one.title) === keyOf(title));
  const NID_MESSAGE = header.conditions.NID_MESSAGE ?? titled.find((one) => one.sender === sender)?.number;
  const numbers = numbersOf(NID_MESSAGE);
  if (NID_MESSAGE === undefined || !numbers) {
    return title === undefined ? header : new Refusal(`${excerpt(title)} is not a known message in this direction`);
  }
  const known = radioMessages.filter(({ number }) => numbers.includes(number));
  if (known.some((one) => one.sender !== sender) || (sender === 'train' && known.length === 0)) {
    return new Refusal(`message ${numbers.join('/')} is not sent by the ${sender}`);
  }
  if (title !== undefined && known.length + titled.length > 0 && !known.some((one) => titled.includes(one))) {
    return new Refusal(`${excerpt(title)} is not the title of message ${numbers.join('/')}`);
  }
  return { ...header, conditions: { NID_MESSAGE, ...header.conditions } };
}

function radioMessage(sender: Sender): Parser<ReturnType<typeof gather>> {
  const header = phrase`${maybe(quoted)} ${constraints}`((title, own) => identified(sender, title, own));
  return phrase`[with euroradio message] ${header} ${packets}`((own, list) => {
    const numbers = list?.flatMap(({ conditions }) => numbersOf(conditions.NID_PACKET) ?? []);
    const unknown = numbers?.find((number) => sender === 'train' && !packetTitle(number, sender));
    return unknown === undefined ? gather(own, list) : new Refusal(`packet ${unknown} is not sent by the train`);
  });
}

const primitives = <P extends string>(...list: P[]): Parser<P> =>
  table(Object.fromEntries(list.map((one) => [one, one])));

const dataIn = primitives<PrimitiveToUnit>('SA-DATA.Indication', 'SA-HP-DATA.Indication');
const signalIn = primitives<PrimitiveToUnit>(
  'SA-CONNECT.Confirm',
  'SA-DISCONNECT.Indication',
  'SA-REGISTRATION.Indication',
);
const signalOut = primitives<PrimitiveFromUnit>(
  'SA-CONNECT.Request',
  'SA-DISCONNECT.Request',
  'SA-REGISTRATION.Request',
);

/** A primitive without data tells only whom it is for: a network, or an RBC by country and number. */
function request(primitive: PrimitiveFromUnit, given: Constraints): Clause {
  const { NID_MN, NID_C, NID_RBC } = given.conditions;
  const rbc = typeof NID_C === 'number' && typeof NID_RBC === 'number' ? [NID_C * 2 ** 14 + NID_RBC] : undefined;
  const [peers, seen] =
    primitive === 'SA-REGISTRATION.Request' ? [numbersOf(NID_MN), ['NID_MN']] : [rbc, ['NID_C', 'NID_RBC']];
  const unseen = Object.keys(given.conditions).filter((key) => !peers || !seen.includes(key));
  return {
    ...expects('RTM', { kind: 'radio', primitive, ...(peers && { peer: peers[0] }) }),
    ...(peers && {
      opposite: peers.map((peer) => ({ observable: { kind: 'radio', primitive, peer }, negated: true })),
    }),
    ...gather(given).open,
    ...(unseen.length > 0 && { unobservable: `${unseen.join(' and ')} in ${primitive}` }),
  };
}

/** Balise groups, loops and radio. */
export const messageSentence = either<Clause>(
  telegram,
  phrase`${dataIn} ${radioMessage('track')} is received`((primitive, { content, open }) => ({
    ...applies('RTM', { kind: 'radio', primitive, ...content }),
    ...open,
  })),
  phrase`SA-DATA.Request ${radioMessage('train')} is transmitted`(({ content, open }) => ({
    ...expects('RTM', { kind: 'radio', primitive: 'SA-DATA.Request', ...content }),
    ...open,
  })),
  phrase`${signalIn} ${constraints} is received`((primitive, given) => {
    const { content, open } = gather(given);
    return { ...applies('RTM', { kind: 'radio', primitive, ...content }), ...open };
  }),
  phrase`${signalOut} ${constraints} is transmitted`(request),
  phrase`(SA-PERMISSION.Indication|SA-CONNECT.Indication) ${constraints} is received`(() =>
    unavailable('RTM', 'a radio module that offers networks or calls the on-board'),
  ),
  phrase`(SA-PERMISSION.Request|SA-CONNECT.Response) ${constraints} is transmitted`(() =>
    unobservable('RTM', 'a request for the permitted networks, or the answer to a call'),
  ),
  phrase`[one|an] ATO (packet|message) ${maybe(integer)} is received`(() => unavailable('ATO', 'an ATO interface')),
  phrase`[one|an] ATO (packet|message) ${maybe(integer)} is transmitted`(() =>
    unobservable('ATO', 'the ATO interface'),
  ),
  phrase`[the|a] safe [radio] connection [is] (set-up|established)`(() => expects('RTM', { kind: 'connection' })),
  phrase`[the|a] [radio] [communication] session [is] established`(() => expects('RTM', { kind: 'session' })),
);

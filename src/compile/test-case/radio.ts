import { encodeRadio, toHex, versionCode, type TrackMessageInput } from '../../language';
import { RADIO } from '../../language/catalogues';
import type { Input } from '../meaning';
import { Defect } from '../plan';
import { both } from '../steps/expectation';
import { choose } from '../steps/choose';
import { PRIMITIVE_CALLS } from '../steps/simple-inputs';
import { encoded } from '../steps/tables';
import { addSentence, addSentencePackets, build, buildPackets, wishesOfTable } from './contents';
import type { Row } from './step';

/** The juridical message that records it. */
const MESSAGE_FROM = { rbc: 9, riu: 8 };
/** Seconds in which the outputs of the step before can come. */
const PAUSE = 2;
/** The lab fills these in as it sends (Subset-094 6.4.11.1.15-16), unless the step gives them. */
const DEPENDENT = ['T_TRAIN', 'replyTo', 'M_ACK', 'NID_LRBG'];

export function planRadio(row: Row, input: Extract<Input, { kind: 'radio' }>): void {
  const { step, course, binding } = row;
  const { primitive } = input;
  const trigger =
    binding.at === undefined
      ? { on: course.awaited, delay: course.awaited ? undefined : PAUSE }
      : { at: course.goTo(binding.at) };
  if (binding.at !== undefined && !course.moving) step.act('train', 'drive', course.drive());
  course.letPass(PAUSE);
  if (primitive !== 'SA-DATA.Indication' && primitive !== 'SA-HP-DATA.Indication') {
    course.scripted.add(primitive);
    return step.act(course.peer, PRIMITIVE_CALLS[primitive], trigger);
  }
  const message = messageOf(row, input);
  course.scripted.add(Number(message.NID_MESSAGE));
  course.carried.set(MESSAGE_FROM[course.peer], { fields: { NID_MESSAGE: Number(message.NID_MESSAGE) } });
  step.act(course.peer, 'send', message, {
    ...trigger,
    highPriority: primitive === 'SA-HP-DATA.Indication' || undefined,
  });
}

function messageOf(row: Row, input: Extract<Input, { kind: 'radio' }>): Record<string, unknown> {
  const { message, given } = wholeMessageOf(row, input);
  row.step.messages.push(toHex(encoded(() => encodeRadio(message, row.course.bench.unit.systemVersion))));
  return Object.fromEntries(
    Object.entries(message).filter(([name]) => !DEPENDENT.includes(name) || given.includes(name)),
  );
}

/** The message with a value for every variable, and the names of those in its header that the step itself gives. */
export function wholeMessageOf(
  row: Row,
  input: Extract<Input, { kind: 'radio' }>,
  base: object = {},
): { message: TrackMessageInput; given: string[] } {
  const { source, course, binding, comment } = row;
  const version = course.bench.unit.systemVersion;
  const [table, another] = source.tables;
  if (another) throw new Defect('the step sends one radio message, and has tables for several.', another.place);
  const { header, packets } = table
    ? wishesOfTable(row, table)
    : { header: { wishes: [], symbols: [], relations: [] }, packets: [] };
  addSentencePackets(row, input, packets, table ? undefined : packets);
  addSentence(row, header, both(input.fields, comment.values));

  const numbers = header.wishes.filter(({ name }) => name === 'NID_MESSAGE').map(({ condition }) => condition);
  const NID_MESSAGE = numbers.length > 0 ? choose(numbers, -1, 8) : undefined;
  const definition = NID_MESSAGE === undefined ? undefined : RADIO[version].table[NID_MESSAGE];
  if (!definition) throw new Defect(`the step and its table do not agree on a message of system version ${version}.`);

  const bound = [...(binding.packets ?? [])];
  const values = build(
    row,
    definition.layout,
    { ...base, NID_MESSAGE, T_TRAIN: 0, M_VERSION: versionCode(version) },
    header,
  );
  const message = { ...values, packets: buildPackets(row, packets, version, bound) };
  if (bound.length > 0)
    throw new Defect(`the binding gives packet ${bound[0]?.NID_PACKET}, which the step does not send.`);
  const given = [...header.wishes.map(({ name }) => name), ...Object.keys(binding.values ?? {})];
  return { message: message as unknown as TrackMessageInput, given };
}

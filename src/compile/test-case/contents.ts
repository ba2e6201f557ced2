import type { MessageTable } from '../../import/sequence';
import { canonicalName, type SystemVersion } from '../../language';
import { PACKETS } from '../../language/catalogues';
import type { Layout } from '../../language/codec/layout';
import type { Condition, Conditions, Content } from '../../record/expectation';
import type { Relation } from '../meaning';
import { Defect } from '../plan';
import { related } from '../steps/choose';
import { packetNumbers } from '../steps/expectation';
import { readTable, type Cell } from '../steps/tables';
import { Filler, type Wish } from './fill';
import type { Row } from './step';
import { usualPacket } from './usual-values';

const END_OF_INFORMATION = 255;
/** They are computed, whatever a table says. */
const LENGTHS = ['L_PACKET', 'L_MESSAGE', 'L_TEXT'];

/** All that a step says of one header or packet. */
export interface Wishes {
  wishes: Wish[];
  /** Variables that have only a symbol: what is chosen for them becomes the symbol's value. */
  symbols: { name: string; symbol: string }[];
  relations: Relation[];
}

export interface WishedPacket extends Wishes {
  number: number;
}

/** One telegram or message of a step, as its table gives it. */
export function wishesOfTable(row: Row, table: MessageTable): { header: Wishes; packets: WishedPacket[] } {
  const { header, packets } = readTable(table, (name, printed) => {
    const correction = row.binding.corrections?.[name];
    if (correction)
      row.step.remark(
        'correction',
        `${name} is printed as ${printed}, and sent as ${correction.value}. ${correction.reason}`,
      );
    return correction?.value;
  });
  const numbered = packets.flatMap((cells): WishedPacket[] => {
    const { value } = cells[0] ?? {};
    const number =
      value?.kind === 'number' ? Number(value.value) : value?.kind === 'alternatives' ? value.values[0] : undefined;
    return number === undefined || number === END_OF_INFORMATION
      ? []
      : [{ number, ...wishesOfCells(row, cells.slice(1)) }];
  });
  return { header: wishesOfCells(row, header), packets: numbered };
}

function wishesOfCells({ course }: Row, cells: Cell[]): Wishes {
  const result: Wishes = { wishes: [], symbols: [], relations: [] };
  for (const { name, value, repeated, occurrence, place } of cells.filter((cell) => !LENGTHS.includes(cell.name))) {
    const wish = (condition: Condition): number => result.wishes.push({ name, condition, occurrence, repeated, place });
    if (value.kind === 'number') wish(typeof value.value === 'bigint' ? String(value.value) : value.value);
    if (value.kind === 'alternatives') wish({ oneOf: value.values });
    if (value.kind === 'text') wish(value.text);
    if (value.kind !== 'symbol') continue;
    const known = course.valueOf(name, value.symbol);
    if (known === undefined) result.symbols.push({ name, symbol: value.symbol });
    else wish(known);
  }
  return result;
}

/** Adds what the sentence says of its header (`packet` undefined) or of one of its packets. */
export function addSentence(
  { meaning, comment, course }: Row,
  into: Wishes,
  conditions: Conditions | undefined,
  packet?: number,
): void {
  for (const [key, condition] of Object.entries(conditions ?? {}))
    if (key !== 'NID_PACKET') into.wishes.push({ ...indexed(key), condition });
  for (const { variable, symbol } of [...meaning.placeholders, ...(comment.placeholders ?? [])].filter(
    (each) => each.packet === packet,
  )) {
    const known = course.valueOf(variable, symbol);
    if (known === undefined) into.symbols.push({ name: variable, symbol });
    else into.wishes.push({ ...indexed(variable), condition: known });
  }
  into.relations.push(...(meaning.relations ?? []).filter((each) => each.packet === packet));
}

function indexed(key: string): { name: string; occurrence: number } {
  const [, name = key, index = 0] = /^(.*)\[(\d+)\]$/.exec(key) ?? [];
  return { name: canonicalName(name), occurrence: Number(index) };
}

/** Gives each packet that the sentence names to the table that has it; with no table, they go into `own`. */
export function addSentencePackets(
  row: Row,
  content: Content,
  tabled: WishedPacket[],
  own: WishedPacket[] | undefined,
): void {
  const free = [...tabled];
  for (const [index, conditions] of (content.packets ?? []).entries()) {
    const numbers = packetNumbers(conditions);
    if (numbers.includes(END_OF_INFORMATION)) continue;
    const at = free.findIndex(({ number }) => numbers.includes(number));
    const known = numbers.find((number) => number in PACKETS.track[row.course.bench.unit.systemVersion].table);
    if (at < 0 && !own)
      throw new Defect(
        `the step names packet ${numbers.join('/')}, which its table lacks.`,
        undefined,
        'missing-packet',
      );
    const packet = free.splice(at, at < 0 ? 0 : 1)[0] ?? {
      number: known ?? numbers[0] ?? 0,
      wishes: [],
      symbols: [],
      relations: [],
    };
    if (at < 0) own?.push(packet);
    addSentence(row, packet, conditions, index);
  }
}

/** The typed packets of a telegram or message. The binding's packets are the base for those of their numbers. */
export function buildPackets(row: Row, wished: WishedPacket[], version: SystemVersion, bound: object[]): object[] {
  return wished.map((packet) => {
    const definition = PACKETS.track[version].table[packet.number];
    if (!definition) throw new Defect(`system version ${version} has no packet ${packet.number}.`);
    const at = bound.findIndex((each) => 'NID_PACKET' in each && each.NID_PACKET === packet.number);
    const base = at < 0 ? usualPacket(packet.number) : bound.splice(at, 1)[0];
    row.course.packetsSent.add(packet.number);
    return build(row, definition.layout, { ...base, NID_PACKET: packet.number }, packet);
  });
}

export function build(
  row: Row,
  layout: Layout,
  base: object,
  { wishes, symbols, relations }: Wishes,
): Record<string, unknown> {
  const { step, course, binding } = row;
  const filler = new Filler(wishes);
  const value = filler.fill(layout, { ...base, ...binding.values });
  const unmet = filler.unmet.map(({ name }) => name);
  if (unmet.length > 0) step.open(`it gives a value for ${unmet.join(', ')}, which the message as sent does not have.`);

  const chosen = (key: string): number | undefined => filler.chosen.get(indexed(key).name)?.[indexed(key).occurrence];
  for (const { name, symbol } of symbols) if (chosen(name) !== undefined) course.symbols.set(symbol, chosen(name) ?? 0);
  for (const { left, relation, right } of relations) {
    if (!related(chosen(left), relation, chosen(right) ?? course.symbols.get(right.slice(1, -1))))
      step.open(`the values sent do not meet ${left}${relation}${right}. Give some in a binding.`);
  }
  return value;
}

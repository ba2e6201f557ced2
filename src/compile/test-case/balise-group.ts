import { encodeTelegram, readableAs, toHex, versionCode, type TelegramInput } from '../../language';
import { TELEGRAM_HEADER } from '../../language/tables/track-packets';
import type { Content } from '../../record/expectation';
import { Defect } from '../plan';
import { both } from '../steps/expectation';
import { encoded } from '../steps/tables';
import {
  addSentence,
  addSentencePackets,
  build,
  buildPackets,
  wishesOfTable,
  type WishedPacket,
  type Wishes,
} from './contents';
import { COUNTRY } from './course';
import { noteInfillDevices } from './infill';
import type { Row } from './step';

const TELEGRAM_FROM_BALISE = 6;
/** A single balise has no orientation (SRS 3.6.3.1.4), so a group has two unless the case says otherwise. */
const BALISES = 2;
/** What the balises of a group have in common, unless their tables differ. */
const SHARED = ['M_VERSION', 'N_TOTAL', 'M_MCOUNT', 'NID_C', 'NID_BG', 'Q_LINK'];

interface Balise {
  header: Wishes;
  packets: WishedPacket[];
}

/** Lays the step's group ahead of the train, and drives past it. */
export function planBaliseGroup(row: Row, content: Content): void {
  const { step, course, binding } = row;
  const telegrams = telegramsOf(row, content);
  const first = telegrams[0] as TelegramInput;
  const drive = course.drive();
  const at = course.goTo(binding.at);
  step.messages.push(...telegrams.map((telegram) => toHex(encoded(() => encodeTelegram(telegram)).bytes)));
  noteInfillDevices(row, telegrams);
  step.act('train', 'drive', { ...drive, past: step.keep('group', 'track', 'baliseGroup', { at, telegrams }) });

  const group =
    [...course.groups.values()].find(({ id }) => id === first.NID_BG) ?? course.group(`NID_BG ${first.NID_BG}`);
  Object.assign(group, { id: first.NID_BG, at, linked: first.Q_LINK === 1 });
  course.carried.set(TELEGRAM_FROM_BALISE, { fields: { NID_BG: first.NID_BG } });
}

export function telegramsOf(row: Row, content: Content): TelegramInput[] {
  const { source, course, binding, comment } = row;
  const balises: Balise[] = [];
  for (const [index, table] of source.tables.entries())
    balises[(table.balise ?? index + 1) - 1] = wishesOfTable(row, table);
  const first = (balises[0] ??= blank());
  addSentencePackets(
    row,
    content,
    balises.flatMap(({ packets }) => packets),
    source.tables.length === 0 ? first.packets : undefined,
  );
  addSentence(row, first.header, both(content.fields, comment.values));

  const named = first.header.wishes.some(({ name }) => name === 'NID_BG');
  let base: Record<string, unknown> = {
    Q_UPDOWN: 1,
    M_VERSION: versionCode(course.bench.unit.systemVersion),
    N_TOTAL: Math.max(BALISES, balises.length) - 1,
    M_MCOUNT: 255,
    NID_C: COUNTRY,
    NID_BG: named ? undefined : course.group(binding.group ?? `step ${source.number}`).id,
    Q_LINK: 1,
  };
  const bound = [...(binding.packets ?? [])];
  const telegrams: TelegramInput[] = [];
  for (let index = 0; index <= Math.max(Number(base.N_TOTAL), balises.length - 1); index++) {
    const { header, packets } = balises[index] ?? blank();
    const values = build(row, TELEGRAM_HEADER, { ...base, N_PIG: index }, header);
    if (index === 0) base = { Q_UPDOWN: 1, ...Object.fromEntries(SHARED.map((name) => [name, values[name]])) };
    const version = readableAs(Number(values.M_VERSION));
    if (!version && packets.length > 0)
      throw new Defect(
        `M_VERSION ${Number(values.M_VERSION).toString(2)} is no system version, so its packets have no layout. A binding can correct it.`,
      );
    telegrams.push({
      ...values,
      packets: version ? buildPackets(row, packets, version, bound) : [],
    } as unknown as TelegramInput);
  }
  if (bound.length > 0)
    throw new Defect(`the binding gives packet ${bound[0]?.NID_PACKET}, which the step does not send.`);
  return telegrams;
}

const blank = (): Balise => ({ header: { wishes: [], symbols: [], relations: [] }, packets: [] });

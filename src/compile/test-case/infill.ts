// Loops and radio infill units.
import {
  encodeLoop,
  LOOP_HEADER,
  readableAs,
  toHex,
  versionCode,
  type LoopInput,
  type TelegramInput,
} from '../../language';
import type { Content } from '../../record/expectation';
import { Defect } from '../plan';
import { both } from '../steps/expectation';
import { MESSAGE_FROM_EUROLOOP, sendLoop } from '../steps/loop';
import { encoded } from '../steps/tables';
import { addSentence, addSentencePackets, build, buildPackets, wishesOfTable } from './contents';
import { COUNTRY } from './course';
import type { Row } from './step';

/** Takes note of the loop that a group announces, and of the infill unit that it orders the unit to call. */
export function noteInfillDevices({ step, course }: Row, telegrams: readonly TelegramInput[]): void {
  for (const packet of telegrams.flatMap(({ packets = [] }) => packets)) {
    if (!('NID_PACKET' in packet)) continue;
    if (packet.NID_PACKET === 134) course.loopMarker = packet;
    if (packet.NID_PACKET !== 133 || packet.Q_RIU !== 1) continue;
    course.peer = 'riu';
    step.do('riu', 'configure', { id: packet.NID_C * 2 ** 14 + packet.NID_RIU });
  }
}

/** Drives on, and has a loop begin there. */
export function planLoop(row: Row, content: Content): void {
  const { step, course, binding } = row;
  const message = loopMessageOf(row, content);
  step.messages.push(toHex(encoded(() => encodeLoop(message))));
  step.act('train', 'drive', { ...course.drive(), to: course.goTo(binding.at) });
  sendLoop(step, message, course.loopMarker);
  course.carried.set(MESSAGE_FROM_EUROLOOP, { fields: { NID_LOOP: message.NID_LOOP } });
}

/** Unless the step says otherwise, it is from the loop that was announced. */
export function loopMessageOf(row: Row, content: Content): LoopInput {
  const { source, course, binding, comment } = row;
  const [table, another] = source.tables;
  if (another) throw new Defect('the step sends one loop message, and has tables for several.', another.place);
  const { header, packets } = table
    ? wishesOfTable(row, table)
    : { header: { wishes: [], symbols: [], relations: [] }, packets: [] };
  addSentencePackets(row, content, packets, table ? undefined : packets);
  addSentence(row, header, both(content.fields, comment.values));

  const M_VERSION = versionCode(course.bench.unit.systemVersion);
  const usual = { Q_UPDOWN: 1, M_VERSION, Q_MEDIA: 1, NID_C: COUNTRY, NID_LOOP: course.loopMarker?.NID_LOOP };
  const values = build(row, LOOP_HEADER, usual, header);
  const version = readableAs(Number(values.M_VERSION));
  if (!version && packets.length > 0)
    throw new Defect(
      "the loop's M_VERSION is no system version, so its packets have no layout. A binding can correct it.",
    );
  const bound = [...(binding.packets ?? [])];
  const message = { ...values, packets: version ? buildPackets(row, packets, version, bound) : [] };
  if (bound.length > 0)
    throw new Defect(`the binding gives packet ${bound[0]?.NID_PACKET}, which the step does not send.`);
  return message as unknown as LoopInput;
}

import type { Content } from '../../record/expectation';
import { Defect } from '../plan';
import { MESSAGE_FROM_EUROLOOP, sendLoop, type LoopMarker } from '../steps/loop';
import { requireAgreement } from './agreement';
import { calledLoopMessage } from './called';
import type { Journey } from './journey';
import { packetsOf, rawCode, readPrinted, valueOf, warnOfInvalid, type Printed } from './printed';
import type { PlacedRow } from './route';

export function markerIn(message: Pick<Printed, 'packets'>): LoopMarker | undefined {
  const packet = packetsOf(message, 134).at(-1);
  return packet && Object.fromEntries(packet.map(([name, , value]) => [name, Number(value)]));
}

/** The loop begins where its step is printed. */
export function planLoop(row: PlacedRow, content: Content, journey: Journey): void {
  const { step } = row;
  const [table, another] = row.called ? [calledLoopMessage(row, content, journey)] : row.source.tables;
  if (!table) throw new Defect('the step sends a loop message, and has no table.', undefined, 'missing-table');
  if (another) throw new Defect('the step sends one loop message, and has tables for several.', another.place);
  const message = readPrinted(row, table, journey.version, journey.scenario.symbols);
  const { typed, fields, header, hex } = message;
  step.messages.push(hex);
  requireAgreement(row, content, [message], journey.trackside.symbols);
  warnOfInvalid(row, message);
  sendLoop(step, typeof typed === 'string' ? rawCode(row, fields, 6) : typed, journey.loopMarker);
  journey.trackside.note(step, message);
  journey.carried.set(MESSAGE_FROM_EUROLOOP, { fields: { NID_LOOP: valueOf(header, 'NID_LOOP') ?? 0 } });
}

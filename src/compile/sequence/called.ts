// A called test case leaves values open. The planner of test cases picks them, and the sequence sends the result.
import type { MessageTable } from '../../import/sequence';
import {
  decodeLoop,
  decodeRadio,
  decodeTelegram,
  encodeLoop,
  encodeRadio,
  encodeTelegram,
  type Field,
} from '../../language';
import type { Content } from '../../record/expectation';
import type { Input } from '../meaning';
import { Defect } from '../plan';
import { encoded } from '../steps/tables';
import { telegramsOf } from '../test-case/balise-group';
import { Course } from '../test-case/course';
import { loopMessageOf } from '../test-case/infill';
import { wholeMessageOf } from '../test-case/radio';
import type { Row as CaseRow } from '../test-case/step';
import type { Journey } from './journey';
import type { PlacedRow } from './route';

const courses = new WeakMap<Journey, Course>();

function caseRowOf({ step, source, meaning, comment, state, called }: PlacedRow, journey: Journey): CaseRow {
  if (!meaning || !called) throw new Defect('the called step is not understood, so its table cannot be filled in.');
  const course = courses.get(journey) ?? new Course(called, state.level ?? 'L1', state.mode ?? 'FS', journey.bench);
  courses.set(journey, course);
  return { step, source, meaning, comment, binding: {}, course };
}

function tableOf(row: PlacedRow, medium: MessageTable['medium'], decoded: { fields: readonly Field[] }): MessageTable {
  const { place } = row.source;
  const rows = decoded.fields.map(([name, value]) => ({ name, value: `${value} d`, comment: '', place }));
  return { medium, caption: '', rows, place };
}

export function calledTelegrams(row: PlacedRow, journey: Journey): MessageTable[] {
  const input = row.inputs.find((each) => each.kind === 'balise') ?? {};
  return telegramsOf(caseRowOf(row, journey), input).map((telegram) =>
    tableOf(row, 'balise', decodeTelegram(encoded(() => encodeTelegram(telegram)))),
  );
}

export function calledLoopMessage(row: PlacedRow, content: Content, journey: Journey): MessageTable {
  const caseRow = caseRowOf(row, journey);
  caseRow.course.loopMarker = journey.loopMarker;
  return tableOf(row, 'loop', decodeLoop(encoded(() => encodeLoop(loopMessageOf(caseRow, content)))));
}

export function calledMessage(
  row: PlacedRow,
  input: Extract<Input, { kind: 'radio' }>,
  journey: Journey,
): MessageTable {
  const { systemVersion } = journey.bench.unit;
  const NID_LRBG = journey.trackside.groups.findLast(({ linked }) => linked)?.identity ?? 2 ** 24 - 1;
  const { message } = wholeMessageOf(caseRowOf(row, journey), input, { NID_LRBG, M_ACK: 0 });
  return tableOf(
    row,
    'radio',
    decodeRadio(
      encoded(() => encodeRadio(message, systemVersion)),
      systemVersion,
    ),
  );
}

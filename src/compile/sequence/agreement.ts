// Whether a step's sentence and its tables speak of the same message.
import { metres } from '../../language';
import type { Condition, Conditions, Content } from '../../record/expectation';
import { Defect } from '../plan';
import { meets, related } from '../steps/choose';
import { packetNumbers } from '../steps/expectation';
import { packetsOf, valueOf, valuesOf, type Part, type Printed } from './printed';
import type { Row } from './rows';

/** Throws the defect if they do not. Otherwise gives the symbols of the sentence their values from the tables. */
export function requireAgreement(row: Row, content: Content, tables: Printed[], symbols: Map<string, Part>): void {
  const whole = tables.flatMap(({ fields }) => fields);
  const place = tables[0]?.table.place;
  const disagreement = (name: string, part: Part): Defect => {
    const printed = [...new Set(occurrences(part, name))].join(', ');
    const cause = `the step and its table disagree on ${name}, which the table ${printed ? `gives as ${printed}` : 'lacks'}.`;
    return new Defect(cause, place, 'step-against-table');
  };
  const wrong = unmet(whole, content.fields);
  if (wrong) throw disagreement(wrong, whole);

  let free = tables.flatMap(({ packets }) => packets);
  const packets = (content.packets ?? []).map((conditions) => {
    const numbers = packetNumbers(conditions);
    const [first, ...others] = packetsOf({ packets: free }, ...numbers);
    if (!first)
      throw new Defect(`the step names packet ${numbers.join('/')}, which its table lacks.`, place, 'missing-packet');
    const packet = [first, ...others].find((each) => !unmet(each, conditions));
    if (!packet) throw disagreement(unmet(first, conditions)!, first);
    free = free.filter((each) => each !== packet);
    return packet;
  });

  const partOf = (packet: number | undefined): Part => packets[packet ?? -1] ?? whole;
  for (const { variable, symbol, packet } of [
    ...(row.meaning?.placeholders ?? []),
    ...(row.comment.placeholders ?? []),
  ]) {
    const [name = variable] = variable.split('[');
    const [value] = occurrences(partOf(packet), variable);
    if (value === undefined) throw disagreement(variable, partOf(packet));
    const country =
      name === 'NID_BG' ? [...partOf(packet), ...whole].filter(([each]) => each === 'NID_C').slice(0, 1) : [];
    symbols.set(symbol, [[name, 0, value], ...country]);
  }
  for (const { left, relation, right, packet } of row.meaning?.relations ?? []) {
    const part = partOf(packet);
    const other = right.startsWith('<') ? symbols.get(right.slice(1, -1))?.[0]?.[2] : occurrences(part, right)[0];
    if (other === undefined) row.step.open(`nothing gives the value of ${right}, which ${left} is compared with.`);
    else if (!related(occurrences(part, left)[0], relation, Number(other))) throw disagreement(left, part);
  }
  const commented = unmet(whole, row.comment.values);
  if (commented) row.step.warn('comment-against-table', `the comment and the table disagree on ${commented}.`);
}

function occurrences(part: Part, key: string): number[] {
  const [name = key, index] = key.split(/[[\]]/);
  const all = valuesOf(part, name);
  return index === undefined ? all : all.slice(Number(index), Number(index) + 1);
}

/** The first variable that has no value as the conditions ask. A distance may be meant as coded or in metres. */
function unmet(part: Part, conditions: Conditions = {}): string | undefined {
  const holds = (key: string, condition: Condition): boolean => {
    const values = occurrences(part, key);
    if (key === 'X_TEXT') return String.fromCharCode(...values) === condition;
    if (part.some(([name, , value]) => name === key && String(value) === condition)) return true;
    const scale = /^[DL]_/.test(key) ? valueOf(part, 'Q_SCALE') : undefined;
    const scaled = scale === undefined ? [] : values.map((value) => metres(key.split('[')[0]!, value, scale));
    return [...values, ...scaled].some((value) => meets(value, condition));
  };
  return Object.entries(conditions).find(([key, condition]) => !holds(key, condition))?.[0];
}

import type { MessageTable } from '../../import/sequence';
import { canonicalName, MODES, type Mode } from '../../language';
import type { Condition, Conditions, Content, Observable } from '../../record/expectation';
import type { Output } from '../meaning';
import { planExpectation } from '../steps/expectation';
import { readTable, type Cell } from '../steps/tables';
import { noteRadioOutput, tightened, withValue } from '../steps/tighten';
import { withRunMode } from './conditions';
import type { Row } from './step';

const MONITORING_RECORD = 20;

/** Declares what a sentence expects, tightened by its symbols, its table, its comment and its binding. */
export function planOutputs(row: Row, outputs: Output[]): void {
  const { step, comment, course, binding, meaning } = row;
  const { fields, packets, carries, shows, ...window } = binding.expect ?? {};
  if (meaning.relations?.length && meaning.io === 'O' && !binding.expect)
    step.open('nothing checks the relation between variables that it states. Do so in a binding.');
  for (const output of outputs) {
    const named = meaning.io === 'O' ? withSymbols(row, output.observable) : output.observable;
    const told = tightened(named, { fields: comment.checks, shows: comment.shows });
    const observable = tightened(withContext(row, told, output.negated), { fields, packets, carries, shows });
    const holds = comment.holds ?? output.holds;
    const within = output.negated && Object.keys(window).length === 0 ? comment.duration : undefined;
    planExpectation(
      step,
      { ...output, observable, holds },
      { within, optional: comment.optional, ...window },
      output === outputs.at(-1) ? row.name : undefined,
    );
    note(row, observable, output.negated);
    course.outputs += 1;
  }
}

function withSymbols({ meaning, comment, course, step, binding }: Row, observable: Observable): Observable {
  return [...meaning.placeholders, ...(comment.placeholders ?? [])].reduce((result, { variable, symbol, packet }) => {
    const value = course.valueOf(variable, symbol);
    if (value === undefined) {
      if (!JSON.stringify(binding.expect ?? {}).includes(`"${variable}"`))
        step.open(`nothing gives the value of ${variable}=<${symbol}>. Give it in a binding, under "symbols".`);
      return result;
    }
    return withValue(result, { variable, symbol, packet }, value);
  }, observable);
}

/** A radio message must be as its table says, and a record of a telegram or message must be of the one just before it. */
function withContext(row: Row, observable: Observable, negated: boolean | undefined): Observable {
  if (negated) return observable;
  if (observable.kind === 'radio')
    return row.source.tables.reduce(
      (result: Observable, table) => tightened(result, tableContent(row, table)),
      observable,
    );
  if (observable.kind !== 'jru' || observable.message === 'any') return observable;
  const carries = row.course.carried.get(observable.message);
  row.course.carried.delete(observable.message);
  return observable.fields?.NID_MESSAGE === undefined ? tightened(observable, { carries }) : observable;
}

function tableContent(row: Row, table: MessageTable): Content {
  const { header, packets } = readTable(table);
  const conditions = (cells: Cell[]): Conditions =>
    Object.fromEntries(
      cells.flatMap((cell): [string, Condition][] => {
        const condition = conditionOf(row, cell);
        return condition === undefined
          ? []
          : [[cell.occurrence ? `${cell.name}[${cell.occurrence}]` : cell.name, condition]];
      }),
    );
  return { fields: conditions(header), packets: packets.map(conditions).filter((packet) => 'NID_PACKET' in packet) };
}

function conditionOf({ course, step }: Row, { name, value }: Cell): Condition | undefined {
  if (value.kind === 'any') return undefined;
  if (value.kind === 'number') return typeof value.value === 'bigint' ? String(value.value) : value.value;
  if (value.kind === 'text') return value.text;
  if (value.kind === 'alternatives') {
    if (canonicalName(name) !== 'M_MODE') return { oneOf: value.values };
    const modes = withRunMode(
      value.values.map((code) => MODES[code] as Mode),
      course.testCase,
      course.mode,
      step,
    );
    return { oneOf: modes.map((mode) => MODES.indexOf(mode)) };
  }
  const known = course.valueOf(name, value.symbol);
  if (known === undefined)
    step.open(
      `nothing gives the value of ${name}="${value.symbol}" in its table. Give it in a binding, under "symbols".`,
    );
  return known;
}

function note({ course }: Row, observable: Observable, negated: boolean | undefined): void {
  if (observable.kind === 'jru') course.readsSpeedInformation ||= observable.message === MONITORING_RECORD;
  if (observable.kind === 'dmi')
    course.readsSpeedInformation ||= Object.keys(observable.shows).some((key) =>
      /^(permitted|target|release|planned)/.test(key),
    );
  course.awaited = noteRadioOutput(course.carried, observable, negated) ?? course.awaited;
}

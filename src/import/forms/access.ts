import path from 'node:path';
import { quote, refuse, refuseFile } from '../refusal';
import type { MessageTable, SourceStep, TableRow, TestSequence } from '../sequence';
import { portColumns, stateColumns } from '../states';
import { isCrossReference, StepList } from '../step-list';
import { decimalNumber, variableName, wholeNumber, withoutDash } from '../text';
import { withDatabase, type DatabaseRow, type ReadTable } from './access-database';
import { STARTING_VALUES, storedMessage, withoutFalseZeros } from './stored';

// prettier-ignore
const STEP_COLUMNS = [
  'TCSOrder', 'Distance', 'ST_DESCRIPTION', 'ST_COMMENTS', 'ST_IO', 'ST_INTERFACE',
  'TestLevelIn', 'TestLevelOut', 'TestModeIn', 'TestModeOut',
];
const VARIABLE_COLUMNS = ['TCSOrder', 'MessageOrder', 'Var_Row', 'Var_Name', 'Var_Value'];
/** By MessageType. */
const MEDIA: MessageTable['medium'][] = ['balise', 'loop', 'radio'];

const count = (row: DatabaseRow, column: string): number => wholeNumber(row.get(column), column, row.place);

function sortedBy(rows: DatabaseRow[], columns: string[]): DatabaseRow[] {
  return columns.reduceRight((sorted, column) => sorted.toSorted((a, b) => count(a, column) - count(b, column)), rows);
}

/** The test sequence of a Subset-076-6-3 database. Should it hold several, TestSequenceID tells their rows apart. */
export function sequencesOfAccess(file: string, bytes: Buffer, password?: string): Promise<TestSequence[]> {
  return withDatabase(file, bytes, password, (table) => sequencesOfTables(file, table));
}

export function sequencesOfTables(file: string, table: ReadTable): TestSequence[] {
  const names = table('TSW_TestSequence', ['TestSequenceName']) ?? [];
  const key = names.length > 1 ? ['TestSequenceID'] : [];
  const needed = (name: string, columns: string[]): DatabaseRow[] =>
    table(name, [...key, ...columns]) ??
    refuseFile(file, `this database has no table ${name}`, 'Give a Subset-076-6-3 test sequence');
  const stepRows = needed('TSW_TCStep', STEP_COLUMNS).filter((row) => !isCrossReference(row.get('ST_STEP')));
  const headers = needed('TSW_MessageHeader', [...VARIABLE_COLUMNS, 'MessageType']);
  const bodies = needed('TSW_MessageBody', VARIABLE_COLUMNS);
  const starts = table('TSW_TestSeqSCItl', key) ?? [];

  return (names.length > 0 ? names : [undefined]).map((named) => {
    const own = (rows: DatabaseRow[]): DatabaseRow[] =>
      rows.filter((row) => key.every((column) => row.get(column) === named?.get(column)));
    const place = named?.place ?? { file, at: 'table TSW_TCStep' };
    const steps = new StepList(sortedBy(own(stepRows), ['TCSOrder']).map(stepOf), place);
    attachMessages(own(headers), own(bodies), steps);
    const states = own(starts).flatMap((row) =>
      STARTING_VALUES.map((name) => ({ name, value: row.get(name), description: '', place: row.place })),
    );
    return {
      kind: 'test-sequence',
      name: named?.get('TestSequenceName') || path.parse(file).name,
      steps: withoutFalseZeros(steps.steps),
      start: { states: states.filter(({ value }) => value), interfaces: [] },
      place,
    };
  });
}

function stepOf(row: DatabaseRow): SourceStep {
  const { place } = row;
  const remark = row.get('UserComment');
  const hasOrigin = row.get('FT_NUMBER') && row.get('TC_NUMBER');
  return {
    number: count(row, 'TCSOrder'),
    text: row.get('ST_DESCRIPTION'),
    comment: withoutDash(row.get('ST_COMMENTS')),
    ...(remark && { remark }),
    ...portColumns(row.get('ST_IO'), row.get('ST_INTERFACE'), place),
    before: stateColumns(row.get('TestLevelIn'), row.get('TestModeIn'), place),
    after: stateColumns(row.get('TestLevelOut'), row.get('TestModeOut'), place),
    tables: [],
    ...(row.get('Distance') && { distance: decimalNumber(row.get('Distance'), 'Distance', place) }),
    ...(hasOrigin && { origin: { feature: count(row, 'FT_NUMBER'), testCase: count(row, 'TC_NUMBER') } }),
    place,
  };
}

/** A message is its header rows, then its body rows. Pac_ID is of no use: a packet's number may come twice. */
function attachMessages(headers: DatabaseRow[], bodies: DatabaseRow[], steps: StepList): void {
  const messages = new Map<string, { first: DatabaseRow; rows: TableRow[] }>();
  for (const rows of [headers, bodies]) {
    for (const row of sortedBy(rows, ['TCSOrder', 'MessageOrder', 'Var_Row'])) {
      const id = `message ${count(row, 'MessageOrder')} of step ${count(row, 'TCSOrder')}`;
      if (rows === headers && !messages.has(id)) messages.set(id, { first: row, rows: [] });
      const message = messages.get(id) ?? refuse(row.place, `${id} has no header`, 'Restore it in TSW_MessageHeader');
      message.rows.push(variableOf(row));
    }
  }
  for (const { first, rows } of messages.values()) {
    const { place } = first;
    const step = steps.get(count(first, 'TCSOrder'), place);
    const medium =
      MEDIA[count(first, 'MessageType')] ??
      refuse(place, `the MessageType ${quote(first.get('MessageType'))} is not known`, 'Write 0, 1 or 2');
    step.tables.push(storedMessage({ step: step.number, order: count(first, 'MessageOrder'), medium, rows, place }));
  }
}

function variableOf(row: DatabaseRow): TableRow {
  return {
    // A repeated variable may be numbered, as in D_LINK_1.
    name: variableName(row.get('Var_Name')).replace(/_\d$/, ''),
    ...(row.get('Var_Len') && { bits: count(row, 'Var_Len') }),
    value: row.get('Var_Value'),
    comment: '',
    place: row.place,
  };
}

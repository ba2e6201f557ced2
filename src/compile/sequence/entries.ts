// What the driver enters: from the scenario, the step's comment, its DMI event and the columns, in that order.
import { LEVELS, type DmiEntries, type EnteredTrainData, type Level } from '../../language';
import { Code, literal } from '../code/literal';
import type { CommentMeaning, Input } from '../meaning';
import { Defect } from '../plan';
import { entryOf } from '../steps/simple-inputs';
import type { Journey } from './journey';
import type { Radio } from './radio';
import type { PlacedRow } from './route';

type Entries = NonNullable<CommentMeaning['entries']>;
type Entry = Extract<Input, { window: unknown }>;

const LEVEL_CODES: Record<string, Level> = { 0: 'L0', 1: 'L1', 2: 'L2', 3: 'L3', NTC: 'LNTC', STM: 'LNTC' };

const trainItem = (name: keyof EnteredTrainData) => (value: string) => ({ 'Train data': { [name]: Number(value) } });

/** The items of a DMI event's data, such as `LEVEL=1; DRIVER_ID=4711`: what each must look like, and what it enters. */
const ITEMS: Record<string, [form: RegExp, entries: (value: string) => Entries]> = {
  LEVEL: [/^([0-3]|NTC|STM)$/, (value) => ({ Level: { level: LEVEL_CODES[value]! } })],
  DRIVER_ID: [/^\w{1,16}$/, (value) => ({ 'Driver ID': value })],
  NID_OPERATIONAL: [/^\d{1,8}$/, (value) => ({ 'Train running number': value })],
  L_TRAIN: [/^\d+$/, trainItem('length')],
  V_MAXTRAIN: [/^\d+$/, trainItem('maxSpeed')],
  BRAKE_PERCENTAGE: [/^\d+$/, trainItem('brakePercentage')],
  NID_C: [/^\d+$/, (value) => ({ 'RBC data': { country: Number(value) } })],
  NID_RBC: [/^\d+$/, (value) => ({ 'RBC data': { id: Number(value) } })],
  NID_RADIO: [/^\d{1,16}$/, (phone) => ({ 'RBC data': { phone } })],
};

function merged(...all: (Entries | undefined)[]): Entries {
  const result: Record<string, unknown> = {};
  for (const [window, value] of all.flatMap((entries) => Object.entries(entries ?? {})))
    result[window] = typeof value === 'object' ? { ...(result[window] as object), ...value } : value;
  return result;
}

/** With `report`, the step is left open if its event has an item that is not known. */
export function entriesOf({ source, comment, own, step }: PlacedRow, report = false): Entries {
  const items = (source.dmiEvent?.data ?? '').split(';').filter((item) => item.trim());
  const ofEvent = items.map((item) => {
    const [name = '', value = ''] = item.split('=').map((part) => part.trim());
    const [form, entries] = Object.hasOwn(ITEMS, name.toUpperCase()) ? ITEMS[name.toUpperCase()]! : [];
    if (form?.test(value)) return entries?.(value);
    if (report && !own.entries)
      step.open(`"${item.trim()}" in its DMI event is not understood. Give "entries" in a scenario.`);
    return undefined;
  });
  return merged(...ofEvent, comment.entries, own.entries);
}

/** The DMI interface takes a value with its confirmation, so a value that a later step confirms is only typed here. */
export function planEntry(row: PlacedRow, input: Entry, journey: Journey, radio: Radio): void {
  const { step } = row;
  const { window } = input;
  const entries = entriesOf(row, true);
  const later = [row, ...journey.after(row)].flatMap(({ inputs }) => inputs);
  const next = later[later.indexOf(input) + 1];
  const typed = next?.kind === 'confirm' && next.window === window;
  if (input.kind === 'confirm' && entries[window] === undefined) return step.act('driver', 'enter', window);

  const level = entries.Level?.level;
  if (window === 'Level' && level && input.levels?.includes(level) === false)
    throw new Defect(
      `the step selects ${input.levels.join('/')}, and its data say ${level}.`,
      undefined,
      'step-against-table',
    );
  // Whatever is entered first differs from what the window offers.
  const change = input.change && enteredBefore(row, window, journey);
  const value = entryOf({ ...input, change }, entries, levelChosen(row, input, journey));
  if (value === undefined)
    return step.abandon(`nothing says what the driver enters in the window "${window}". Give it in a scenario.`);

  const { entered } = journey;
  if (window === 'Driver ID') entered.set('DRIVER_ID', value as string);
  if (window === 'Level') entered.set('M_LEVEL', LEVELS.indexOf((value as DmiEntries['Level']).level));
  if (window === 'RBC data')
    radio.name(step, (value as DmiEntries['RBC data']).id, (value as DmiEntries['RBC data']).phone);
  const train = window === 'Train data' ? (value as DmiEntries['Train data']) : undefined;
  if (train?.maxSpeed) entered.set('V_MAXTRAIN', train.maxSpeed);
  if (train) step.fixtures.add('train');
  step.act('driver', typed ? 'type' : 'enter', window, train ? withTrainData(train) : value);
}

function enteredBefore(row: PlacedRow, window: string, { rows }: Journey): boolean {
  return rows
    .slice(0, rows.indexOf(row))
    .some(({ inputs }) => inputs.some((it) => it.kind === 'enter' && it.window === window));
}

function withTrainData(given: object): Code {
  return new Code(
    literal(given, 0, -Infinity)
      .replace(/^\{\}$/, 'train.data')
      .replace(/^\{/, '{ ...train.data,'),
  );
}

/** The level that the columns go on in, before the driver does anything else. */
function levelChosen(
  row: PlacedRow,
  { levels = LEVELS as readonly Level[] as Level[] }: Entry,
  journey: Journey,
): Level | undefined {
  const rows = [row, ...journey.after(row)];
  const end = rows.findIndex((it, i) => i > 0 && it.inputs.some(({ kind }) => kind !== 'confirm' && kind !== 'radio'));
  const named = rows.slice(0, end < 0 ? undefined : end).map(({ state }) => state.level);
  return named.findLast((level) => level && levels.includes(level));
}

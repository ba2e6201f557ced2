// The locator map: where a DMI's page shows each part of the display, and where it takes each input.
import { z } from 'zod';
import { DARK_DISPLAY, DMI_WINDOWS, LEVELS, MODES, RECORDED_SYMBOLS, type DmiDisplay } from '../../src/language';
import type { DmiSight } from '../../src/record';
import { ENTRY_FIELDS } from '../../src/web/entry-fields';
import { BUTTONS, symbolSchema } from '../../src/web/schemas';

export type Part = keyof DmiDisplay;
export const PARTS = Object.keys(DARK_DISPLAY) as Part[];

const WORDS: Partial<Record<Part, z.ZodType<string>>> = {
  window: z.enum(DMI_WINDOWS),
  buttons: z.enum(BUTTONS),
  symbols: symbolSchema,
  plannedOrders: symbolSchema,
  acknowledgement: z.enum([...MODES, ...LEVELS, 'brake', 'plain text', 'fixed text', 'system status']),
  statusMessages: z.string(),
  plainTexts: z.string(),
  monitoring: z.enum(['CSM', 'TSM', 'RSM']),
  status: z.enum(['normal', 'indication', 'overspeed', 'warning', 'intervention']),
};

/** One value of a part. */
export const valueSchemaOf = (part: Part): z.ZodType<string | number> => WORDS[part] ?? z.number();

const locator = z.string().min(1);

/** `values` is what the area can show: a list, or the meaning of each text. Null is a text that means nothing. */
function readingOf(part: Part): z.ZodType<Reading, GivenReading> {
  const value = valueSchemaOf(part);
  const values = z.union([z.array(value), z.record(z.string(), value.nullable())], {
    error: `give a list of values of ${part}, or the value that each text stands for`,
  });
  // Symbols and buttons lie all over a screen, so no area is taken to show them all.
  const listed = part === 'symbols' || part === 'buttons';
  const whole = z.strictObject({ locator, attribute: locator.optional(), values: listed ? values : values.optional() });
  return z.preprocess((given) => (typeof given === 'string' ? { locator: given } : given), whole) as never;
}

export interface Reading {
  locator: string;
  attribute?: string;
  values?: readonly (string | number)[] | Record<string, string | number | null>;
}
type GivenReading = string | Reading;

/** "Driver ID" for a window with one value, and "Train data.length" for a field of any other. */
export const fieldKey = (window: string, name: string): string => (name === 'value' ? window : `${window}.${name}`);

const FIELDS = Object.entries(ENTRY_FIELDS).flatMap(([window, fields]) =>
  Object.keys(fields).map((name) => [fieldKey(window, name), name] as const),
);

type Optional = z.ZodOptional<ReturnType<typeof readingOf>>;
const readings = Object.fromEntries(PARTS.map((part) => [part, readingOf(part).optional()])) as Record<Part, Optional>;

export const locatorsSchema = z.strictObject({
  /** Visible only while the page is connected to the unit. */
  alive: locator,
  shows: z.strictObject({ ...readings, window: readingOf('window'), buttons: readingOf('buttons') }),
  acknowledge: locator.optional(),
  validate: locator.optional(),
  /** What confirms an entry window. */
  confirm: locator.optional(),
  fields: z.partialRecord(z.enum(FIELDS.map(([key]) => key)), locator).default({}),
});
export type Locators = z.output<typeof locatorsSchema>;

const marked = (name: string): string => `[data-dmi="${name}"]`;

/** For the page that `etcs onboard` serves. */
export const SIMULATED_LOCATORS: Locators = {
  alive: marked('alive'),
  shows: {
    ...(Object.fromEntries(PARTS.map((part) => [part, { locator: marked(part) }])) as Record<Part, Reading>),
    buttons: { locator: marked('buttons'), values: [...new Set(BUTTONS)] },
    symbols: {
      locator: marked('symbols'),
      attribute: 'data-symbol',
      values: RECORDED_SYMBOLS['3.1.0'].filter((symbol) => symbol !== null),
    },
    plannedOrders: { locator: marked('plannedOrders'), attribute: 'data-symbol' },
    plainTexts: { locator: marked('plainTexts'), attribute: 'data-value' },
    fixedTexts: { locator: marked('fixedTexts'), attribute: 'data-value' },
  },
  acknowledge: marked('acknowledge'),
  validate: marked('validate'),
  confirm: marked('confirm'),
  fields: Object.fromEntries(FIELDS.map(([key, name]) => [key, `${marked('entry')} [name="${name}"]`])),
};

export const readingsOf = ({ shows }: Locators): [Part, Reading][] =>
  PARTS.flatMap((part) => (shows[part] ? [[part, shows[part]]] : []));

/** By the text that is shown. */
export function meaningsOf({ values }: Reading): Map<string, string | number | null> | undefined {
  if (!values) return undefined;
  return new Map(
    Array.isArray(values) ? values.map((value: string) => [String(value), value]) : Object.entries(values),
  );
}

export function sightOf(locators: Locators): DmiSight {
  const seenBy = (reading: Reading): DmiSight[Part] =>
    reading.values ? [...meaningsOf(reading)!.values()].filter((value) => value !== null) : 'any';
  return Object.fromEntries(readingsOf(locators).map(([part, reading]) => [part, seenBy(reading)]));
}

// What pages may send.
import { z } from 'zod';
import { DMI_MENUS, DMI_WINDOWS, type DmiInput } from '../language';
import { ENTRY_FIELDS, type Field } from './entry-fields';

export const BUTTONS = [...Object.values(DMI_MENUS).flat(), 'Close'] as const;
export const symbolSchema = z
  .string()
  .regex(/^((LE|MO|ST|TC|DR|LX|LS|PL|ATO|SM)\d\d|BTMA)$/, 'expected an id such as MO11');

export const nameSchema = z
  .string()
  .trim()
  .min(1, 'give your name, which goes into the record')
  .max(100)
  .regex(/^\P{Cc}*$/u, 'a name is one line');

const schemaOf = ({ takes }: Field): z.ZodType =>
  takes === 'text' ? z.string().max(100) : takes === 'number' ? z.int().min(0) : z.enum(takes);

const entries = Object.entries(ENTRY_FIELDS).map(([window, fields]) => {
  const optional = (name: string): boolean => window === 'Train data' || name === 'ntc';
  const shape = Object.entries(fields).map(
    ([name, field]) => [name, optional(name) ? schemaOf(field).optional() : schemaOf(field)] as const,
  );
  const value = fields.value ? schemaOf(fields.value) : z.strictObject(Object.fromEntries(shape));
  return z.strictObject({ action: z.literal('enter'), window: z.literal(window), value: value.optional() });
});

export const dmiInputSchema = z.discriminatedUnion('action', [
  z.strictObject({ action: z.literal('press'), button: z.enum(BUTTONS) }),
  z.strictObject({ action: z.enum(['validate', 'acknowledge']) }),
  z.discriminatedUnion('window', entries as [(typeof entries)[number]]),
]) as z.ZodType<DmiInput>;

const sighting = z.strictObject({
  window: z.enum(DMI_WINDOWS).nullable(),
  buttons: z.array(z.enum(BUTTONS)),
  symbols: z.array(symbolSchema),
  acknowledgement: z.string().max(20).nullable(),
});

export const answerSchema = z.strictObject({
  prompt: z.int(),
  name: nameSchema,
  says: z.union([z.enum(['yes', 'no', 'cannot tell']), sighting]),
});

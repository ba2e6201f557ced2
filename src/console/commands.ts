import { z } from 'zod';
import { DATA_ENTRY_TYPES } from '../lab/train-parameters';
import { ENTRY_FIELDS } from '../web/entry-fields';
import { answerSchema, dmiInputSchema, nameSchema } from '../web/schemas';
import type { Command } from './protocol';

const { literal, number, string, boolean, strictObject } = z;
const named = strictObject({ name: nameSchema });
/** What changes nothing in a run needs no name, and nobody is kept from stopping one. */
const unnamed = strictObject({ name: nameSchema.catch('') });

export const commandSchema = z.discriminatedUnion('do', [
  unnamed.extend({ do: z.enum(['list', 'stop']) }),
  unnamed.extend({ do: literal('start'), scenario: string() }),
  unnamed.extend({ do: literal('pace'), pace: z.int().min(0).max(100) }),
  named.extend({ do: z.enum(['power', 'failure']), on: boolean() }),
  named.extend({ do: literal('speed'), speed: number().min(0).max(600), direction: z.enum(['up', 'down']) }),
  named.extend({ do: literal('tiu'), change: z.record(string(), z.union([string(), number(), boolean(), z.null()])) }),
  named.extend({
    do: literal('train data'),
    data: z.partialRecord(z.enum(Object.keys(ENTRY_FIELDS['Train data'])), z.int()),
  }),
  named.extend({ do: literal('data entry'), type: z.enum(DATA_ENTRY_TYPES) }),
  named.extend({ do: literal('dmi'), input: dmiInputSchema }),
  answerSchema.extend({ do: literal('answer') }),
]) as z.ZodType<Command>;

import { z } from 'zod';
import { CAPTION_NAMES, HEADER_NAMES, type ReadOptions } from '../import';

function spellings(what: string, names: readonly string[]): z.ZodType<Record<string, string[]>> {
  const list = z.array(z.string().trim().min(1, 'a spelling is empty'), 'give a list of spellings');
  return z.record(z.string(), list).superRefine((given, context) => {
    for (const name of Object.keys(given).filter((each) => !names.includes(each))) {
      context.addIssue({ code: 'custom', message: `there is no ${what} "${name}". There are: ${names.join(', ')}` });
    }
  });
}

/** `reading` in the project file. No message repeats the password. */
export const readingSchema: z.ZodType<ReadOptions> = z.strictObject({
  password: z.string('give the password as a string').optional(),
  headers: spellings('header', HEADER_NAMES).optional(),
  captions: spellings('caption', CAPTION_NAMES).optional(),
});

/** The project's options with those of one call: spellings add up, and the call's password wins. */
export function withReading(own: ReadOptions, call: ReadOptions): ReadOptions {
  return {
    password: call.password ?? own.password,
    headers: joined(own.headers, call.headers),
    captions: joined(own.captions, call.captions),
  };
}

type Lists = Partial<Record<string, string[]>>;

function joined(first: Lists = {}, second: Lists = {}): Lists {
  const names = Object.keys({ ...first, ...second }).sort();
  return Object.fromEntries(names.map((name) => [name, [...(first[name] ?? []), ...(second[name] ?? [])]]));
}

import { z } from 'zod';
import { memoised } from './memo';
import { Refusal } from './parsing/parser';
import { oneLine } from './parsing/text';

/** Sentences in the controlled wording. An empty one is an entry that has yet to be filled in. */
type Sentences = string | readonly string[];

export interface StepEntry {
  /** The whole text. A string matches whatever the case, spacing, quotes and dashes; an expression sees them made plain. */
  wording: string | RegExp;
  /** A function is given the groups of the expression. */
  means: Sentences | ((...groups: string[]) => Sentences);
}

/** A whole comment, or one sentence of it. With `explains` it asks for nothing. */
export type CommentEntry = StepEntry | { wording: string | RegExp; explains: true };

/** The wordings of a project. They are tried in order, and before the built-in grammar. */
export interface StepDictionary {
  format: 1;
  steps?: readonly StepEntry[];
  comments?: readonly CommentEntry[];
}

const wording = z.union(
  [z.string().trim().min(1, 'is empty'), z.instanceof(RegExp)],
  'must be a string or a regular expression',
);
const means = z.union(
  [z.string(), z.array(z.string()), z.custom((value) => typeof value === 'function')],
  'must be a sentence, a list of sentences, or a function that returns them',
);

const schema = z.strictObject({
  format: z.literal(1, 'must be 1, the only format that this version reads'),
  steps: z.array(z.strictObject({ wording, means })).optional(),
  comments: z
    .array(
      z
        .strictObject({ wording, means: means.optional(), explains: z.literal(true).optional() })
        .refine(
          (entry) => (entry.means === undefined) !== (entry.explains === undefined),
          'needs either means or explains: true',
        ),
    )
    .optional(),
});

/** Throws if a dictionary does not have the shape of one. */
export function checkShape(dictionary: StepDictionary): void {
  const faults = schema.safeParse(dictionary).error?.issues ?? [];
  if (faults.length > 0)
    throw dictionaryError(
      faults.map(({ path, message }) => `${z.core.toDotPath(path) || 'its top level'}: ${message}`),
    );
}

export const dictionaryError = (faults: string[]): Error =>
  new Error(`The step dictionary has to be corrected:\n${faults.map((fault) => `  ${fault}`).join('\n')}`);

const comparable = memoised((text) => oneLine(text).toLowerCase().replace(/ ?\.$/, ''));

function groupsOf(pattern: string | RegExp, text: string): string[] | undefined {
  if (typeof pattern === 'string') return comparable(pattern) === comparable(text) ? [] : undefined;
  const whole = new RegExp(`^(?:${pattern.source})\\.?$`, pattern.flags.replace(/[gmy]/g, ''));
  return whole.exec(oneLine(text))?.slice(1);
}

/** The sentences of an entry that is filled in. */
export function sentencesOf(entry: StepEntry, groups: string[]): string[] | Refusal {
  let given: unknown;
  try {
    given = typeof entry.means === 'function' ? entry.means(...groups) : entry.means;
  } catch (error) {
    return new Refusal(
      `its dictionary entry threw an error: ${error instanceof Error ? error.message : String(error)}`,
    );
  }
  const list: unknown[] = [given].flat();
  if (!list.every((one) => typeof one === 'string')) return new Refusal('its dictionary entry returned no sentence');
  return list.length > 0 && list.every((one) => one.trim())
    ? list.map(oneLine)
    : new Refusal('its dictionary entry is not filled in yet');
}

type Found = readonly string[] | Refusal | undefined;

function firstMatch(entries: readonly CommentEntry[], text: string): Found {
  for (const entry of entries) {
    const groups = groupsOf(entry.wording, text);
    if (groups) return 'means' in entry && entry.means !== undefined ? sentencesOf(entry, groups) : [];
  }
  return undefined;
}

const searches = new WeakMap<readonly CommentEntry[], (text: string) => Found>();

/** What the first entry that matches says: no sentences for an explanation, and undefined without such an entry. */
export function lookUp(entries: readonly CommentEntry[] | undefined, text: string): Found {
  if (!entries) return undefined;
  const search = searches.get(entries) ?? memoised((one) => firstMatch(entries, one));
  searches.set(entries, search);
  return search(text);
}

/** An entry to paste into `steps` or `comments`. The text stays open until `means` is filled in. */
export function dictionaryEntry(text: string): string {
  const literal = JSON.stringify(oneLine(text)).replace(
    /[`\p{C}]|\$(?=\{)|(?<=[*<])\//gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  return `{ wording: ${literal}, means: '' },`;
}

import { isDeepStrictEqual } from 'node:util';
import type { CommentMeaning, Meaning } from '../../meaning';
import { lookUp, type StepDictionary } from '../dictionary';
import { memoised } from '../memo';
import { Refusal } from '../parsing/parser';
import { oneLine } from '../parsing/text';
import type { Addition } from './rule';
import { commentRule } from './rules';
import { commentSentences } from './sentences';
import { isPartOfTest } from './triage';

export interface CommentContext {
  dictionary?: StepDictionary;
  /** The step is one of a test sequence, whose tables and distances hold what a comment says of an input's data. */
  concrete?: boolean;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Both together, or undefined if they say different things of one item. A check on a variable is one item. */
function merged(first: object, second: object): Addition | undefined {
  const all: Record<string, unknown> = { ...first };
  for (const [key, value] of Object.entries(second) as [string, unknown][]) {
    const earlier = all[key];
    if (earlier === undefined || isDeepStrictEqual(earlier, value)) all[key] = value;
    else if (key === 'placeholders') all[key] = [earlier, value].flat();
    else all[key] = isRecord(earlier) && isRecord(value) && !key.includes('_') ? merged(earlier, value) : undefined;
    if (all[key] === undefined) return undefined;
  }
  return all;
}

const sentencesOf = memoised(commentSentences);

/** What a comment adds to its step, and which of its sentences are part of the test but not understood. */
export function readComment(comment: string, step: Meaning | undefined, context: CommentContext = {}): CommentMeaning {
  const entries = context.dictionary?.comments;
  const sentences = lookUp(entries, comment) ? [oneLine(comment)] : sentencesOf(comment);
  const open: string[] = [];
  let found: Addition = {};
  for (const sentence of sentences) {
    const defined = lookUp(entries, sentence);
    const wordings = defined instanceof Refusal ? undefined : (defined ?? [sentence]);
    const additions = wordings?.map((wording) => commentRule(wording)?.(step));
    const all = additions?.reduce((sum, one) => sum && one && merged(sum, one), found);
    if (all) found = all;
    else if (defined || additions?.[0] || isPartOfTest(sentence, step, context.concrete ?? false)) open.push(sentence);
  }
  return { ...found, open };
}

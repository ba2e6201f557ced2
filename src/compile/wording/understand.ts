import type { Meaning } from '../meaning';
import type { Clause } from './clause';
import { anyClauses, controlledDescription, description, meaningOf } from './description';
import { lookUp, type StepDictionary } from './dictionary';
import { memoised } from './memo';
import { parseWhole, Refusal } from './parsing/parser';
import { excerpt, oneLine, plainText } from './parsing/text';

/** `note` is a further paragraph of the description, to be read as a comment. `open` says why, and where it stopped. */
export type Understanding = ({ meaning: Meaning } | { open: string }) & { note?: string };

export interface StepContext {
  /** The step's own columns. A sentence that contradicts them is not understood. */
  io?: 'I' | 'O';
  interface?: string;
  dictionary?: StepDictionary;
}

/** A paragraph that carries the sentence on, or is a step itself, is no note. */
const isNote = (text: string): boolean =>
  /^\p{Lu}/u.test(text) &&
  !/^(and|or|not|unless|except|but)\b/i.test(text) &&
  !/\b(displayed|removed|recorded|transmitted|received|commanded|applied|released|sent|expires|presses|selects)\b/i.test(
    text,
  );

const builtIn = memoised((text): Understanding => {
  // Baseline 2 puts the level that a step is for before it.
  const [, level, sentence] = /^(L[0-3]|LSTM|LNTC) ?: ?(.+)$/s.exec(plainText(text)) ?? [];
  const read = unconditional(sentence ?? text);
  return level ? { ...read, note: [`Only in ${level}`, read.note].filter(Boolean).join('\n') } : read;
});

function unconditional(text: string): Understanding {
  const [first = '', ...others] = plainText(text).split('\n');
  if (!first) return { open: 'the description is empty' };
  const whole = parseWhole(description, oneLine(text));
  if (!(whole instanceof Refusal)) return { meaning: whole };
  const note = others.join('\n');
  const head = isNote(note) ? parseWhole(controlledDescription, first) : whole;
  return head instanceof Refusal ? { open: whole.reason } : { meaning: head, note };
}

/** Several sentences as one step. */
export function meaningOfSentences(sentences: readonly string[]): Meaning | Refusal {
  const notUnderstood = (sentence: string, { reason }: Refusal): Refusal =>
    new Refusal(`${excerpt(sentence)} is not understood: ${reason}`);
  if (sentences.length === 1) {
    const meaning = parseWhole(description, oneLine(sentences[0]!));
    return meaning instanceof Refusal ? notUnderstood(sentences[0]!, meaning) : meaning;
  }
  const clauses: Clause[] = [];
  for (const sentence of sentences) {
    const read = parseWhole(anyClauses, oneLine(sentence));
    if (read instanceof Refusal) return notUnderstood(sentence, read);
    clauses.push(...read);
  }
  return meaningOf(clauses);
}

const defined = memoised((lines): Understanding => {
  const meaning = meaningOfSentences(lines.split('\n'));
  return meaning instanceof Refusal ? { open: meaning.reason } : { meaning };
});

/** Editions file motion, timers and power under INT, ODO or SIM as they please, so only these can contradict. */
const DISTINCT_INTERFACES = new Set(['BTM', 'LTM', 'RTM', 'DMI', 'JRU', 'TIU']);

function contradiction(meaning: Meaning, { io, interface: column = '' }: StepContext): string | undefined {
  if (meaning.io === 'use' || (meaning.io === 'I' && meaning.outputs)) return undefined;
  if (io && io !== meaning.io) {
    return `the sentence is an ${meaning.io === 'I' ? 'input' : 'output'}, but the I/O column says ${io}`;
  }
  const onOneInterface =
    meaning.io === 'I' || (meaning.outputs.length === 1 && meaning.outputs[0]?.observable.kind !== 'state');
  const bothDistinct = DISTINCT_INTERFACES.has(column.toUpperCase()) && DISTINCT_INTERFACES.has(meaning.interface);
  return onOneInterface && bothDistinct && column.toUpperCase() !== meaning.interface
    ? `the sentence is about the ${meaning.interface}, but the interface column says ${column}`
    : undefined;
}

/** What a step's description asks for, if all of it is accounted for. The result is shared, and frozen. */
export function understand(text: string, context: StepContext = {}): Understanding {
  const sentences = lookUp(context.dictionary?.steps, text);
  if (sentences) return sentences instanceof Refusal ? { open: sentences.reason } : defined(sentences.join('\n'));
  const found = builtIn(text);
  const open = 'meaning' in found ? contradiction(found.meaning, context) : undefined;
  return open ? { open } : found;
}

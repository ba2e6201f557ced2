import { commentRule } from './comments/rules';
import { checkShape, dictionaryError, sentencesOf, type CommentEntry, type StepDictionary } from './dictionary';
import { Refusal } from './parsing/parser';
import { excerpt } from './parsing/text';
import { meaningOfSentences } from './understand';

function fixedSentences(entry: CommentEntry): string[] {
  const sentences = 'means' in entry && typeof entry.means !== 'function' ? sentencesOf(entry, []) : [];
  return sentences instanceof Refusal ? [] : sentences;
}

/** Throws for an entry of the wrong shape, or one that means nothing known. */
export function checkDictionary(dictionary: StepDictionary): void {
  checkShape(dictionary);
  const faults: string[] = [];
  dictionary.steps?.map(fixedSentences).forEach((sentences, i) => {
    const meaning = sentences.length > 0 ? meaningOfSentences(sentences) : undefined;
    if (meaning instanceof Refusal) faults.push(`steps[${i}].means: ${meaning.reason}`);
  });
  dictionary.comments?.map(fixedSentences).forEach((sentences, i) => {
    for (const sentence of sentences.filter((one) => !commentRule(one))) {
      faults.push(`comments[${i}].means: ${excerpt(sentence)} is not a known wording for a comment`);
    }
  });
  if (faults.length > 0) throw dictionaryError(faults);
}

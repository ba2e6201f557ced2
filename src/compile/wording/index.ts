export { readComment, type CommentContext } from './comments/read';
export { checkDictionary } from './check-dictionary';
export { dictionaryEntry, type CommentEntry, type StepDictionary, type StepEntry } from './dictionary';
export { understand, type StepContext, type Understanding } from './understand';

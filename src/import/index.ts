export { findDocuments } from './find';
export type { ReadOptions } from './forms/choose';
export { readDocuments } from './read';
export type * from './sequence';
export type { Spellings } from './spellings';

export { findDocuments } from './find';
export { readDocuments, type ReadOptions } from './read';
export type * from './sequence';
export type { Spellings } from './spellings';

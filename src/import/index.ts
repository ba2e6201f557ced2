export { chartBeside, findDocuments } from './find';
export { loadDocuments, type Content, type Loaded, type LoadedDocument } from './load';
export { readDocuments, readLoaded, type ReadOptions } from './read';
export { messageOf } from './refusal';
export type * from './sequence';
export { CAPTION_NAMES, HEADER_NAMES, type Spellings } from './spellings';

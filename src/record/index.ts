export type * from './bench';
export { anchorsOf, termsOf, type Term } from './dependencies';
export { RecordError } from './error';
export type * from './expectation';
export { serialize } from './lines';
export type * from './log';
export { readRecord } from './read';
export * from './record';
export { RecordWriter } from './writer';

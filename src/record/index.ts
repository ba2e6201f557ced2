export type * from './bench';
export { decodeText, readBytes, sha256 } from './bytes';
export * from './calibration';
export { anchorsOf, termsOf, type Term } from './dependencies';
export { RecordError } from './error';
export type * from './expectation';
export { serialize } from './lines';
export type * from './log';
export {
  batchSchema,
  inputSchema,
  originSchema,
  sha256Schema,
  type Attachment,
  type Batch,
  type Input,
  type Provenance,
} from './provenance';
export { readRecord, readRunInfo } from './read';
export * from './railway';
export * from './record';
export { displaySchema, PRIMITIVES_FROM_UNIT } from './schema';
export { RecordWriter } from './writer';

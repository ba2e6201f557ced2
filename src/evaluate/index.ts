export { evaluate, evaluateAfter, type Decisions } from './evaluate';
export { commandsIn } from './evidence/commands';
export { decodeEntry } from './evidence/decode';
export { valueOf } from './evidence/variables';
export type * from './result';
export { describeEntry } from './text/entry';
export { describeExpectation, describeFailure } from './text/expectation';
export { DEFAULT_TOLERANCES, responseTime, type Tolerances } from './tolerances';
export { Watch, type WatchStatus } from './watch';

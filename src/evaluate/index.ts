export { evaluate } from './evaluate';
export type * from './result';
export { describeEntry } from './text/entry';
export { describeExpectation, describeFailure } from './text/expectation';
export { DEFAULT_TOLERANCES, responseTime, type Tolerances } from './tolerances';
export { Watch, type WatchStatus } from './watch';

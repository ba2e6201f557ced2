export type * from './result';
export { DEFAULT_TOLERANCES, responseTime, type Tolerances } from './tolerances';

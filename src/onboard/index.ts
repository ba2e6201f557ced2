export { FAULTS, findFault } from './faults';
export type { OnboardConfig } from './kernel/config';
export { Onboard } from './onboard';

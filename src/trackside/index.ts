export { TRACKSIDE_FAULTS } from './faults';
export { Trackside, type TracksideConfig } from './trackside';

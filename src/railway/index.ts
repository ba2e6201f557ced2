export type { Detection } from './detection';
export { groupBehind, type EtcsTrain, type TrainOptions } from './etcs-train';
export type { TracksideLink } from './link';
export { Railway } from './railway';
export type { RouteOptions, Traffic } from './traffic';
export type { UnfittedTrain } from './unfitted-train';
export type { Placing, RunOptions } from './vehicle';

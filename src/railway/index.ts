export { groupBehind } from './balises';
export type { Detection } from './detection';
export type { TrainOptions } from './equipment';
export type { EtcsTrain } from './etcs-train';
export type { TracksideLink } from './link';
export { Railway } from './railway';
export type { RouteOptions, Traffic } from './traffic';
export type { UnfittedTrain } from './unfitted-train';
export type { Placing, RunOptions } from './vehicle';

export type * from '../language/site';
export { checkSite, SiteError } from './check';
export { holeTimerName, itemName, itemsOf, optionName, timerName } from './items';
export { endsOf, Layout, opposite, overlap, signOf, stretchOn, uncovered } from './layout';
export { Regions } from './regions';
export type { SiteFile } from './schema';
export { commandSchema, reportSchema } from './traffic-schema';

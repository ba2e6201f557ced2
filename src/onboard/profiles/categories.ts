import type { TrainData } from '../kernel/kernel';
import type { Packet } from '../kernel/language';

export type SspSection = Packet<27>['sections'][number];
export type AxleLoadArea = NonNullable<Packet<51>['areas']>[number];

/** The speed, in km/h, of one section of an SSP for a train's categories (3.11.3.2.3 to 3.11.3.2.6). */
export function staticSpeed(
  { V_STATIC, categories }: Pick<SspSection, 'V_STATIC' | 'categories'>,
  train: Pick<TrainData, 'NC_CDTRAIN' | 'NC_TRAIN'>,
): number {
  const cant = categories
    .filter(({ NC_CDDIFF }) => NC_CDDIFF !== undefined && NC_CDDIFF <= train.NC_CDTRAIN)
    .sort((a, b) => b.NC_CDDIFF! - a.NC_CDDIFF!)[0];
  const others = categories.filter(({ NC_DIFF }) => NC_DIFF !== undefined && (train.NC_TRAIN >> NC_DIFF) & 1);
  const replaced = others.some(({ Q_DIFF }) => Q_DIFF === 1);
  return 5 * Math.min(replaced ? Infinity : (cant?.V_DIFF ?? V_STATIC), ...others.map(({ V_DIFF }) => V_DIFF));
}

/** 3.11.4.3, 3.11.4.4. Infinity if the train is lighter than every category given. */
export function axleLoadSpeed({ categories }: Pick<AxleLoadArea, 'categories'>, trainCategory: number): number {
  const binding = categories.filter(({ M_AXLELOADCAT }) => M_AXLELOADCAT <= trainCategory);
  return 5 * Math.min(...binding.map(({ V_AXLELOAD }) => V_AXLELOAD));
}

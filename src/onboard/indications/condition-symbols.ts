import type { DmiSymbol } from '../../language';
import { ServiceTarget, targetTimes, type Limits } from '../braking';
import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import type { Outlook } from '../supervision/outlook';
import { Phase, type Condition, type TrackConditions } from './track-conditions';

const TOGGLE = 'Tunnel stopping area';

/** The indication of track conditions (5.18). */
export function conditionSymbols(kernel: Kernel, conditions: TrackConditions, outlook: Outlook): OnboardFunction {
  const { dmi, position } = kernel;
  let shown: DmiSymbol[] = [];

  /** The limits of a stop by the full service brake at a location. */
  const stoppingAt = (location: number): Limits | undefined => {
    const { braking } = outlook;
    if (!braking) return undefined;
    const { model, decelerations } = braking;
    return new ServiceTarget(location, decelerations, false).limits(outlook.motion(model), targetTimes(model));
  };

  /** 5.18.4.2. */
  const nonStopping = ({ start, end }: Condition): DmiSymbol | undefined => {
    if (position.maxFront(start) <= (stoppingAt(start.at)?.sbi ?? Infinity)) return undefined;
    if (position.minFront(end) >= stoppingAt(end.at + kernel.trainLength)!.sbi) return undefined;
    return position.maxFront(start) < start.at ? 'TC11' : 'TC10';
  };

  const symbolOf = (condition: Condition): DmiSymbol | undefined => {
    const { name, kind, phase } = condition;
    if (!kernel.isActive(kind.driving ? 'drivingConditions' : 'trackConditions')) return undefined;
    if (name === 'nonStopping') return nonStopping(condition);
    if (phase === Phase.ahead) return undefined;
    return kind.symbols?.[phase === Phase.announced ? 'announced' : phase === Phase.inside ? 'inside' : 'after'];
  };

  /** 5.18.8: the closest area in which the train can still stop, or the means to ask for it. */
  const tunnelSymbol = (): DmiSymbol | undefined => {
    const isReachable = ({ name, end }: Condition): boolean =>
      name === 'tunnelStopping' && position.front < (stoppingAt(end.at)?.permitted ?? -Infinity);
    const area = kernel.isActive('drivingConditions') ? conditions.stored.items.find(isReachable) : undefined;
    dmi.offer(TOGGLE, area !== undefined);
    if (!area) return undefined;
    if (!dmi.toggled[TOGGLE]) return 'DR05';
    return area.phase < Phase.inside ? 'TC37' : 'TC36';
  };

  return {
    cycle: () => {
      const { items } = conditions.stored;
      if (items.length === 0 && shown.length === 0) return;
      const symbols = [...items.map(symbolOf), tunnelSymbol()].filter((symbol) => symbol !== undefined);
      for (const symbol of shown) if (!symbols.includes(symbol)) dmi.symbol(symbol, false);
      for (const symbol of symbols) dmi.symbol(symbol, true);
      shown = symbols;
    },
  };
}

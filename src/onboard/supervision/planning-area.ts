import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import { plannedGradients, plannedSpeeds, type Horizon } from '../profiles/planning';
import type { Monitor } from './monitor';
import type { Outlook } from './outlook';
import type { Stores } from './stores';

const NONE: readonly never[] = [];

/** The advance display of route related information (3.15.10). In OS it comes and goes with the speed information. */
export function planningArea(kernel: Kernel, stores: Stores, outlook: Outlook, monitor: Monitor): OnboardFunction {
  const { dmi, position } = kernel;
  const horizonNow = (): Horizon | undefined => {
    const { stop, loa } = outlook.ends;
    if (!kernel.isActive('planning') || (kernel.mode === 'OS' && !dmi.toggled['Speed information'])) return undefined;
    return stop ? { at: stop.eoa.at, speed: 0 } : loa && { at: loa.location.at, speed: loa.speed };
  };
  return {
    cycle: () => {
      const horizon = horizonNow();
      const gradients = stores.track.gradients.items;
      dmi.set('plannedSpeeds', horizon ? plannedSpeeds(outlook.mrsp, monitor.ceiling, position, horizon) : NONE);
      dmi.set('plannedGradients', horizon ? plannedGradients(gradients, position.front, horizon) : NONE);
      dmi.set('plannedOrders', horizon ? stores.conditions.ordersUpTo(horizon.at) : NONE);
    },
  };
}

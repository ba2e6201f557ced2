import { adhesionCategory } from '../braking';
import type { OnboardFunction } from '../kernel/function';
import type { Kernel } from '../kernel/kernel';
import type { Monitor } from './monitor';
import type { Outlook } from './outlook';
import type { Stores } from './stores';

/** T_dispTTI (A.3.1), and the value of A_NVMAXREDADH that asks for the display. */
const SHOWN_BELOW = 14;
const REQUESTED = 62;

/** On slippery rail, the seconds until the first Indication location (3.13.10.3.10), rounded up. */
export function timeToIndication(kernel: Kernel, stores: Stores, outlook: Outlook, monitor: Monitor): OnboardFunction {
  const { dmi, position } = kernel;

  const isRequested = (): boolean => {
    if (monitor.type !== 'CSM' || !outlook.model || !stores.track.isSlippery) return false;
    const { mode, national } = kernel;
    const shown = mode === 'FS' || ((mode === 'OS' || mode === 'SR') && dmi.toggled['Speed information']);
    const number = ([1, 2, 3] as const)[adhesionCategory(outlook.model.train)];
    return Boolean(shown) && national.packet?.[`A_NVMAXREDADH${number}`] === REQUESTED;
  };

  // 3.13.10.3.8
  const distance = (): number => {
    const { release, speed } = outlook;
    if (release && speed < release.speed)
      return Math.min(release.start.estimated - position.front, release.start.max - position.maxFront(release.svl));
    const relevant = monitor.approaches.filter(({ supervised }) => supervised.target.speed <= speed);
    return Math.min(...relevant.map(({ limits, front }) => limits.indication - front));
  };

  return {
    cycle: () => {
      const seconds = isRequested() ? distance() / outlook.speed : Infinity;
      dmi.set('timeToIndication', seconds < SHOWN_BELOW ? Math.ceil(Math.max(0, seconds)) : null);
    },
  };
}

import { dvSbi, KMH, steady, type TargetTimes } from '../braking';
import type { Kernel } from '../kernel/kernel';
import { lowest } from './approach';
import type { Monitor } from './monitor';
import type { Outlook } from './outlook';
import { isEndOfAuthority, type Supervised } from './targets';

/** What monitoring has to tell the driver, in km/h and metres, before the mode decides what is shown. */
export interface Values {
  permittedSpeed: number | null;
  interventionSpeed: number | null;
  targetSpeed: number | null;
  targetDistance: number | null;
  releaseSpeed: number | null;
}

/** A dial shows whole km/h, and never more than is allowed. */
const shownSpeed = (speed: number): number => Math.floor(speed / KMH + 1e-6);

/** The DMI gives a distance to 10 m. */
export const shownDistance = (distance: number): number => Math.round(Math.max(0, distance) / 10) * 10;

/** 3.13.10.3.1-2, 3.13.10.4.3-8, 3.13.10.5.1-3. `target` is the one to tell of. */
export function valuesOf(monitor: Monitor, outlook: Outlook, target: Supervised | undefined): Values {
  const { type, motion, commands } = monitor;
  const { release, times } = outlook;
  const exceeding = commands.status !== 'normal' && commands.status !== 'indication' && type !== 'RSM';
  let permitted = monitor.ceiling * KMH;
  let intervention = permitted + dvSbi(permitted);

  if (type !== 'CSM' && times) {
    for (const { supervised, front } of monitor.approaches) {
      permitted = Math.min(permitted, supervised.target.permittedSpeed(front, motion, times));
      if (!exceeding) continue;
      const least = release && isEndOfAuthority(supervised) ? release.speed : 0;
      intervention = Math.min(intervention, Math.max(supervised.target.interventionSpeed(front, motion, times), least));
    }
  }
  return {
    permittedSpeed: Number.isFinite(permitted) ? shownSpeed(permitted) : null,
    interventionSpeed: exceeding ? shownSpeed(intervention) : null,
    targetSpeed: target ? shownSpeed(target.target.speed) : null,
    targetDistance: target && times ? shownDistance(distanceTo(target, monitor, outlook, times)) : null,
    releaseSpeed: type !== 'CSM' && target && release && isEndOfAuthority(target) ? shownSpeed(release.speed) : null,
  };
}

/** 3.13.10.4.7, 3.13.10.4.8. */
function distanceTo(displayed: Supervised, monitor: Monitor, outlook: Outlook, times: TargetTimes): number {
  let distance = Infinity;
  for (const { supervised, front } of monitor.approaches) {
    const { target } = supervised;
    if (isEndOfAuthority(displayed)) {
      if (isEndOfAuthority(supervised)) distance = Math.min(distance, target.location - front);
    } else if (supervised === displayed) {
      distance = target.limits(steady(target.speed, outlook.model!), times).permitted - front;
    }
  }
  return distance;
}

/** On slippery rail the national values may ask for more in ceiling speed monitoring (3.13.10.3.9). */
export function targetOnSlipperyRail(kernel: Kernel, monitor: Monitor, category: 0 | 1 | 2): Supervised | undefined {
  const code = kernel.national.packet?.[`A_NVMAXREDADH${([1, 2, 3] as const)[category]}`];
  if (code !== 61) return undefined;
  const relevant = monitor.approaches.filter(({ supervised }) => supervised.target.speed <= monitor.motion.speed);
  return lowest(relevant, ({ limits, front }) => limits.indication - front)?.supervised;
}

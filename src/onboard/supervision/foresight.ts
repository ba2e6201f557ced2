import type { Ends } from '../authority/ends';
import { dvWarning, KMH, steady, targetTimes, type BrakeModel } from '../braking';
import type { Kernel } from '../kernel/kernel';
import type { Restriction } from '../profiles/mrsp';
import { approach, isIndicated } from './approach';
import { derived } from './derived';
import type { Outlook } from './outlook';
import type { Stores } from './stores';
import { endTargets, frontFor, type Supervised } from './targets';

/** 3.8.6.1 b: the train is past the Indication limit of an MA that is proposed. */
export function hasPassedIndication(ends: Ends, outlook: Outlook, { position }: Kernel): boolean {
  outlook.update();
  const { braking, times } = outlook;
  if (!braking || !times) return true;
  const motion = outlook.motion(braking.model);
  return endTargets(ends, braking).some((target) =>
    isIndicated(approach(target, position, motion, times), motion.speed),
  );
}

/** Whether the train is within so many seconds of the perturbation location (3.13.11). */
export function perturbation(kernel: Kernel, { track }: Stores, outlook: Outlook): (seconds: number) => boolean {
  const locations = derived(
    () => [outlook.targets],
    () => {
      const described = outlook.mrsp.elements.filter(({ end }) => end > (track.ssp.items[0]?.start.at ?? -Infinity));
      const ends = outlook.targets.filter(({ kind }) => kind !== 'MRSP');
      return ends.map((end) => ({ end, at: locationFor(end, described, outlook.model!) }));
    },
  );
  return (seconds) => {
    if (!kernel.isActive('authority')) return false;
    // An MA that has come in this cycle must count, or it would be asked for again.
    outlook.update();
    const ceiling = outlook.mrsp.speedAt(kernel.position) * KMH;
    const distance = (ceiling + dvWarning(ceiling)) * seconds;
    return locations().some(({ end, at }) => frontFor(end, kernel.position) > at - distance);
  };
}

/** 3.13.11.3 to 3.13.11.7: where a train that runs at the MRSP would first meet the Indication limit. */
function locationFor({ target }: Supervised, mrsp: readonly Restriction[], model: BrakeModel): number {
  const times = targetTimes(model);
  for (const { start, end, speed } of mrsp) {
    const { indication } = target.limits(steady(speed * KMH, model), times);
    if (indication <= end) return Math.max(indication, start);
  }
  return target.location;
}

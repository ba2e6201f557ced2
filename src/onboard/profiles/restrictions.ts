import { KMH, permittedDistanceSpeed, type BrakeModel } from '../braking';
import type { Kernel } from '../kernel/kernel';
import type { Stores } from '../supervision/stores';
import type { Restriction } from './mrsp';
import type { Span } from './profile';

const everywhere = (speed: number): Restriction => ({ start: -Infinity, end: Infinity, speed });

function over({ start, end }: Span, speed: number, delay = 0): Restriction {
  return { start: start.at, end: end.at + delay, speed, source: start };
}

/** Every static speed restriction (3.11.2.2) that counts in the current mode (4.5.2). */
export function restrictions(kernel: Kernel, stores: Stores, model: BrakeModel | undefined): Restriction[] {
  const { rules, trainData, national } = kernel;
  const { track, temporary, signalling, crossings } = stores;
  const delay = ({ Q_FRONT }: { Q_FRONT: number }): number => rules.trainLengthDelay(Q_FRONT, kernel.trainLength);
  const all: Restriction[] = [];

  if (kernel.isActive('modeSpeed')) all.push(...modeSpeeds(kernel, stores));
  if (kernel.isActive('trainSpeed') && trainData) all.push(everywhere(5 * trainData.V_MAXTRAIN));
  if (kernel.isActive('overrideSpeed') && kernel.overrideActive) all.push(everywhere(national.V_NVSUPOVTRP));
  if (kernel.isActive('authority') && trainData) {
    all.push(
      ...track.ssp.items.map((section) => over(section, rules.staticSpeed(section, trainData), delay(section))),
      ...track.axleLoad.items.map((area) =>
        over(area, rules.axleLoadSpeed(area, trainData.M_AXLELOADCAT), delay(area)),
      ),
      ...signalling.stored.items.map((signal) => over(signal, signal.speed)),
      ...crossings.restricting.map((crossing) => over(crossing, crossing.speed)),
    );
  }
  if (kernel.isActive('authority') && model) {
    for (const area of track.brakingDistances.items) {
      all.push(over(area, Math.round(permittedDistanceSpeed(area, model, kernel.config.antennaOffset) / KMH)));
    }
  }
  if (kernel.isActive('tsr')) {
    all.push(...temporary.stored.items.map((tsr) => ({ ...over(tsr, 5 * tsr.V_TSR, delay(tsr)), isTsr: true })));
  }
  if (kernel.isActive('stmSpeed')) all.push(...(kernel.stmSpeeds ?? []).map((each) => over(each, each.speed)));
  return all;
}

/** 3.11.7. */
function modeSpeeds(kernel: Kernel, { modeProfile, reversing }: Stores): Restriction[] {
  const { mode, national, position } = kernel;
  if (mode === 'SH') return [everywhere(modeProfile.shuntingSpeed ?? national.V_NVSHUNT)];
  if (mode === 'SR') return [everywhere(kernel.staffResponsible.speed)];
  if (mode === 'UN') return [everywhere(national.V_NVUNFIT)];
  if (mode === 'RV') return [everywhere(reversing.speed)];

  // The speed of one area holds for as long as the mode lasts, unless a further area gives another.
  const areas = modeProfile.areas.filter((area) => area.mode === mode && area.end.at > position.minFront(area.end));
  if (areas.length === 0) return [everywhere(mode === 'OS' ? national.V_NVONSIGHT : national.V_NVLIMSUPERV)];
  return areas.map(({ start, speed }, index) => ({
    start: index === 0 ? -Infinity : start.at,
    end: areas[index + 1]?.start.at ?? Infinity,
    speed,
    source: start,
  }));
}

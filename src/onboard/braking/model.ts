import {
  emergencyBuildUp,
  emergencyDeceleration,
  serviceBuildUp,
  serviceDeceleration,
  type BuildUp,
} from './conversion';
import type { BrakingTrain, BrakingValues, GammaModel, LambdaBrakes } from './inputs';
import { combine, mapSteps, valueAt, type Steps } from './steps';

/** How a train brakes on level, dry track (SRS 3.13.6), given the special brakes that the trackside inhibits. */
export interface BrakeModel {
  train: BrakingTrain;
  values: BrakingValues;
  /** A_brake_safe. */
  safe(inhibited: number): Steps;
  /** A_brake_service. */
  service(inhibited: number): Steps;
  /** T_be. */
  emergencyTime: BuildUp;
  /** T_bs. */
  serviceTime: BuildUp;
}

export function brakeModel(train: BrakingTrain, values: BrakingValues): BrakeModel {
  const { brakes } = train;
  return 'models' in brakes ? gammaModel(train, values, brakes.models) : lambdaModel(train, values, brakes);
}

/** Which of A_NVMAXREDADH1 to 3 applies, from 0 (SRS 3.13.6.2.1.6). */
export function adhesionCategory(train: BrakingTrain): 0 | 1 | 2 {
  if (train.position !== 'passenger P') return 2;
  return train.adhesionIndependentBrake ? 0 : 1;
}

/** The entry that uses the most of the brakes in use and no other. */
function entryFor<T extends { brakes: number }>(entries: readonly T[], inUse: number): T | undefined {
  return entries.filter(({ brakes }) => (brakes & ~inUse) === 0).sort((a, b) => b.brakes - a.brakes)[0];
}

function gammaModel(train: BrakingTrain, values: BrakingValues, models: readonly GammaModel[]): BrakeModel {
  const modelFor = (inUse: number): GammaModel => entryFor(models, inUse) ?? models[0]!;
  const { emergencyTime } = modelFor(train.inUse.emergency);
  const { serviceTime } = modelFor(train.inUse.service);
  return {
    train,
    values,
    safe: (inhibited) =>
      modelFor(train.inUse.emergency & ~inhibited).emergency.map(({ from, value, dry, wet }) => ({
        from,
        value: (dry[values.confidenceLevel] ?? Math.min(...dry)) * (wet + values.availableAdhesion * (1 - wet)) * value,
      })),
    service: (inhibited) => modelFor(train.inUse.service & ~inhibited).service,
    emergencyTime: { toStop: emergencyTime, toSlow: emergencyTime },
    serviceTime: { toStop: serviceTime, toSlow: serviceTime },
  };
}

function lambdaModel(train: BrakingTrain, values: BrakingValues, brakes: LambdaBrakes): BrakeModel {
  const emergency = emergencyDeceleration(brakes.percentage);
  const kr = valueAt(values.kr, train.length);
  const safe = combine(emergency, speedFactor(train, values, emergency), (deceleration, kv) => kv * kr * deceleration);
  const service = serviceDeceleration(brakes.percentage);
  const { toStop, toSlow } = emergencyBuildUp(train.position, train.length);
  const reference = serviceBuildUp(train.position, train.length);
  const given = entryFor(brakes.serviceTimes, train.inUse.service) ?? reference;
  return {
    train,
    values,
    safe: () => safe,
    service: () => service,
    emergencyTime: { toStop: values.kt * toStop, toSlow: values.kt * toSlow },
    serviceTime: { toStop: Math.min(given.toStop, reference.toStop), toSlow: Math.min(given.toSlow, reference.toSlow) },
  };
}

/** Kv_int (SRS 3.13.6.2.1.8). */
function speedFactor(train: BrakingTrain, values: BrakingValues, emergency: Steps): Steps {
  if (train.position !== 'passenger P') return values.kvFreight;
  const { lowPivot, highPivot, low, high } = values.kvPassenger;
  const reached = emergency.filter(({ from }) => from === 0 || from < train.maxSpeed);
  const highest = Math.max(...reached.map(({ value }) => value));
  if (highest <= lowPivot) return low;
  if (highest >= highPivot) return high;
  return combine(low, high, (a, b) => a + ((highest - lowPivot) / (highPivot - lowPivot)) * (b - a));
}

/**
 * The normal service brake of this unit (SRS 3.13.2.2.3.1.9-10), which no interface supplies: a deceleration for each
 * range of A_brake_service(0), and the gradient factor Kn, the same uphill and downhill.
 */
const NORMAL_SERVICE = { pivots: [0.6, 0.9], P: [0.3, 0.45, 0.6], G: [0.25, 0.35, 0.45], kn: 3 } as const;

/** A_brake_normal_service less the correction for the gradient (SRS 3.13.6.4.3). */
export function normalService(model: BrakeModel, inhibited: number, gradient: number): Steps {
  const full = model.service(inhibited).slice(0, 1);
  const set = NORMAL_SERVICE[model.train.position === 'freight G' ? 'G' : 'P'];
  const rangeOf = (deceleration: number): number => NORMAL_SERVICE.pivots.filter((p) => deceleration > p).length;
  return mapSteps(full, (deceleration) => set[rangeOf(deceleration)]! - (NORMAL_SERVICE.kn * gradient) / 1000);
}

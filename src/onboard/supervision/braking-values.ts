import { constant, KMH, type BrakingValues, type Steps } from '../braking';
import type { NationalValues } from '../kernel/national-values';

/** L_NVKRINT, in metres (7.5.1.48.1). */
const lengthOf = (code: number): number => [0, 25, 50, 75, 100, 150][code] ?? (code - 4) * 100;

const DEFAULT_KV = constant(0.7);

/** The national values in the units of the braking model. Factors that were not sent have the defaults of A.3.2. */
export function brakingValues(national: NationalValues): BrakingValues {
  const { speedSets, lengthSteps, M_NVKTINT } = national.packet ?? {};
  const freight = speedSets?.find((set) => set.Q_NVKVINTSET === 0);
  const passenger = speedSets?.find((set) => set.Q_NVKVINTSET === 1);
  const kv = (steps: readonly { V_NVKVINT: number; M_NVKVINT: number }[] | undefined): Steps =>
    steps?.map((step) => ({ from: 5 * step.V_NVKVINT * KMH, value: step.M_NVKVINT / 50 })) ?? DEFAULT_KV;
  return {
    serviceBrakeInTsm: national.Q_NVSBTSMPERM,
    serviceFeedback: national.Q_NVSBFBPERM,
    guidance: national.Q_NVGUIPERM,
    compensatesSpeed: !national.Q_NVINHSMICPERM,
    confidenceLevel: national.M_NVEBCL,
    availableAdhesion: national.M_NVAVADH,
    reducedAdhesion: [national.A_NVMAXREDADH1, national.A_NVMAXREDADH2, national.A_NVMAXREDADH3],
    kvFreight: kv(freight?.steps),
    kvPassenger: {
      lowPivot: (passenger?.A_NVP12 ?? 0) / 20,
      highPivot: (passenger?.A_NVP23 ?? 0) / 20,
      low: kv(passenger?.steps),
      high: kv(passenger?.steps.map((step) => ({ ...step, ...step.upper }))),
    },
    kr: lengthSteps?.map((step) => ({ from: lengthOf(step.L_NVKRINT), value: step.M_NVKRINT / 20 })) ?? constant(0.9),
    kt: (M_NVKTINT ?? 22) / 20,
  };
}

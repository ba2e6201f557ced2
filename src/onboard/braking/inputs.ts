import type { BrakePosition, BuildUp } from './conversion';
import type { Steps } from './steps';

/** The special brakes, as bits of a set. */
export const SPECIAL_BRAKES = { regenerative: 1, eddyCurrent: 2, magneticShoe: 4, electroPneumatic: 8 } as const;

/** A train described by its brake percentage (SRS 3.13.2.2.5). */
export interface LambdaBrakes {
  percentage: number;
  /** Service build-up times that replace those of the conversion model where they are shorter (SRS A.3.9.6). */
  serviceTimes: readonly (BuildUp & { brakes: number })[];
}

/** The braking models of a gamma train for one combination of special brakes (SRS 3.13.2.2.3). */
export interface GammaModel {
  brakes: number;
  /** A_brake_emergency by speed, with Kdry_rst for each confidence level and Kwet_rst. */
  emergency: readonly { from: number; value: number; dry: readonly number[]; wet: number }[];
  emergencyTime: number;
  service: Steps;
  serviceTime: number;
}

/** The train related inputs (SRS 3.13.2.2), in metres, seconds and m/s. */
export interface BrakingTrain {
  length: number;
  maxSpeed: number;
  position: BrakePosition;
  /** In per cent. */
  rotatingMass: number | undefined;
  tractionCutOffTime: number;
  brakes: LambdaBrakes | { models: readonly GammaModel[] };
  /** The special brakes that count for each brake now: those that are active or whose status has no effect. */
  inUse: { emergency: number; service: number };
  adhesionIndependentBrake: boolean;
  fitted: { serviceBrake: boolean; serviceFeedback: boolean; tractionCutOff: boolean };
}

/** The national values of SRS 3.13.2.3.7. */
export interface BrakingValues {
  serviceBrakeInTsm: boolean;
  serviceFeedback: boolean;
  guidance: boolean;
  compensatesSpeed: boolean;
  confidenceLevel: number;
  availableAdhesion: number;
  /** A_NVMAXREDADH1 to 3. Infinity is no limit. */
  reducedAdhesion: readonly [number, number, number];
  kvFreight: Steps;
  kvPassenger: { lowPivot: number; highPivot: number; low: Steps; high: Steps };
  kr: Steps;
  kt: number;
}

export interface Stretch {
  start: number;
  end: number;
}

/** The trackside inputs that shape a curve, on an axis that grows in the running direction. */
export interface BrakingTrack {
  /** In per mille, uphill positive. */
  gradients: readonly (Stretch & { value: number })[];
  slippery: readonly Stretch[];
  /** From where on a set of special brakes gives nothing to each brake (SRS 3.13.5.1). */
  inhibitions: readonly { start: number; emergency: number; service: number }[];
}

import type { BrakingTrack, BrakingTrain, BrakingValues, GammaModel } from '../inputs';
import { constant, KMH } from '../steps';

/** The defaults of SRS A.3.2. */
export const DEFAULT_VALUES: BrakingValues = {
  serviceBrakeInTsm: true,
  serviceFeedback: false,
  guidance: false,
  compensatesSpeed: true,
  confidenceLevel: 9,
  availableAdhesion: 0,
  reducedAdhesion: [1, 0.7, 0.7],
  kvFreight: constant(0.7),
  kvPassenger: { lowPivot: 0, highPivot: 0, low: constant(0.7), high: constant(0.7) },
  kr: constant(0.9),
  kt: 1.1,
};

export const LAMBDA_TRAIN: BrakingTrain = {
  length: 200,
  maxSpeed: 160 * KMH,
  position: 'passenger P',
  rotatingMass: undefined,
  tractionCutOffTime: 1,
  brakes: { percentage: 100, serviceTimes: [] },
  inUse: { emergency: 15, service: 15 },
  adhesionIndependentBrake: false,
  fitted: { serviceBrake: true, serviceFeedback: false, tractionCutOff: false },
};

/** A_brake_safe is 0.8 m/s² at every speed. */
export const PLAIN_MODEL: GammaModel = {
  brakes: 0,
  emergency: [{ from: 0, value: 1, dry: [1, 1, 1, 1, 1, 1, 1, 1, 1, 0.8], wet: 1 }],
  emergencyTime: 3,
  service: constant(0.5),
  serviceTime: 4,
};

export const GAMMA_TRAIN: BrakingTrain = { ...LAMBDA_TRAIN, brakes: { models: [PLAIN_MODEL] } };

export const LEVEL_TRACK: BrakingTrack = { gradients: [], slippery: [], inhibitions: [] };

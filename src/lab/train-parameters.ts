import type { EnteredTrainData } from '../language/dmi';
import { checkChoice, checkKeys, checkNumber, defined, demand } from './checks';

export const SPECIAL_BRAKES = ['regenerativeBrake', 'eddyCurrentBrake', 'magneticShoeBrake'] as const;
export type SpecialBrake = (typeof SPECIAL_BRAKES)[number];

/** The train description (Subset-094 6.1.1.2 c): how it moves, and the train data that a unit is given. */
export interface TrainParameters extends EnteredTrainData {
  /** What full traction gives on level track, and how hard the driver brakes, in m/s2. */
  acceleration: number;
  deceleration: number;
  /** What the brakes that the unit commands give once built up, in m/s2, without the special brakes. */
  serviceDeceleration: number;
  emergencyDeceleration: number;
  /** The seconds in which a brake's force rises evenly to full, or falls to nothing. */
  serviceBuildUp: number;
  emergencyBuildUp: number;
  brakeRelease: number;
  /** The special brakes that are fitted, each with the m/s2 that it adds while it is on and not inhibited. */
  specialBrakes: Partial<Record<SpecialBrake, number>>;
  /** Whether external train data give a brake percentage (lambda) or deceleration curves (gamma). */
  brakeModel: 'lambda' | 'gamma';
  /** A gamma train's correction factors for dry and wet rails (SRS 3.13.2.2.9.1). A list has one for each M_NVEBCL. */
  dryFactor: number | readonly number[];
  wetFactor: number;
  brakePosition: 'passenger P' | 'freight P' | 'freight G';
  /** The seconds from the command until traction is gone. */
  tractionCutOffTime: number;
  /** Per cent of the train's mass. */
  rotatingMass: number;
  axles: number;
  /** The traction systems that the train can draw power from, and the amperes that full traction takes. */
  tractionSystems: { M_VOLTAGE: 1 | 2 | 3 | 4 | 5; NID_CTRACTION: number }[];
  maxCurrent: number;
  /** The national systems that are fitted, as NID_NTC. */
  nationalSystems: number[];
  /** What the unit is told of its train interface. */
  dataEntry: 'fixed' | 'flexible' | 'switchable';
  tractionCutOffInterface: boolean;
  serviceBrakeInterface: boolean;
  serviceBrakeFeedback: boolean;
}

export const DEFAULT_TRAIN: TrainParameters = {
  length: 200,
  maxSpeed: 200,
  brakePercentage: 135,
  NC_CDTRAIN: 2,
  NC_TRAIN: 4,
  M_AXLELOADCAT: 0,
  M_AIRTIGHT: 1,
  M_LOADINGGAUGE: 1,
  acceleration: 1,
  deceleration: 1,
  serviceDeceleration: 1.1,
  emergencyDeceleration: 1.2,
  serviceBuildUp: 4,
  emergencyBuildUp: 3,
  brakeRelease: 2,
  specialBrakes: { regenerativeBrake: 0, eddyCurrentBrake: 0, magneticShoeBrake: 0 },
  brakeModel: 'lambda',
  dryFactor: 0.9,
  wetFactor: 1,
  brakePosition: 'passenger P',
  tractionCutOffTime: 0.5,
  rotatingMass: 10,
  axles: 32,
  tractionSystems: ([1, 2, 3, 4, 5] as const).map((M_VOLTAGE) => ({ M_VOLTAGE, NID_CTRACTION: 0 })),
  maxCurrent: 1000,
  nationalSystems: [],
  dataEntry: 'flexible',
  tractionCutOffInterface: true,
  serviceBrakeInterface: true,
  serviceBrakeFeedback: false,
};

export const BRAKE_POSITIONS = ['passenger P', 'freight P', 'freight G'] as const;
export const DATA_ENTRY_TYPES = ['fixed', 'flexible', 'switchable'] as const;

const RANGES: Partial<Record<keyof TrainParameters, [number, number]>> = {
  length: [0, 4095],
  maxSpeed: [0, 600],
  brakePercentage: [10, 250],
  acceleration: [0.01, 100],
  deceleration: [0.01, 100],
  serviceDeceleration: [0.01, 2.55],
  emergencyDeceleration: [0.01, 2.55],
  serviceBuildUp: [0, 200],
  emergencyBuildUp: [0, 200],
  brakeRelease: [0, 200],
  tractionCutOffTime: [0, 40],
  wetFactor: [0, 1.55],
  rotatingMass: [0, 15],
  maxCurrent: [1, 10000],
};

export function changedTrain(train: TrainParameters, changes: Partial<TrainParameters> = {}): TrainParameters {
  checkKeys('train', changes, Object.keys(DEFAULT_TRAIN));
  const changed = { ...train, ...defined(changes) };
  for (const [name, [min, max]] of Object.entries(RANGES)) {
    checkNumber(`train.${name}`, changed[name as keyof TrainParameters], min, max);
  }
  const dry = [changed.dryFactor].flat();
  demand(!Array.isArray(changed.dryFactor) || dry.length === 10, 'train.dryFactor must be one number, or ten.');
  for (const factor of dry) checkNumber('train.dryFactor', factor, 0, 1.55);
  demand(changed.maxSpeed % 5 === 0, `train.maxSpeed must be a multiple of 5, not ${changed.maxSpeed}.`);
  checkChoice('train.brakeModel', changed.brakeModel, ['lambda', 'gamma']);
  checkChoice('train.brakePosition', changed.brakePosition, BRAKE_POSITIONS);
  checkChoice('train.dataEntry', changed.dataEntry, DATA_ENTRY_TYPES);
  checkKeys('train.specialBrakes', changed.specialBrakes, SPECIAL_BRAKES);
  for (const [name, share] of Object.entries(changed.specialBrakes))
    checkNumber(`train.specialBrakes.${name}`, share, 0, 2);
  return changed;
}

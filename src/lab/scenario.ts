import type { BenchFacts } from '../record/bench';
import { checkChoice, checkKeys, checkNumber, checkOptionalNumber, defined } from './checks';
import { changedTrain, DEFAULT_TRAIN, SPECIAL_BRAKES, type TrainParameters } from './train-parameters';

export const DEPENDENT_INPUTS = ['traction', ...SPECIAL_BRAKES] as const;
export type DependentInput = (typeof DEPENDENT_INPUTS)[number];

/** In the order of M_COLDMOVEMENT (Subset-094 8.3.3.9). */
export const COLD_MOVEMENT_STATES = ['unavailable', 'moved', 'not-moved', 'failed'] as const;

/** The track, the train and the options of one run (Subset-094 6.1.1.2 b to d). */
export interface Scenario {
  train?: Partial<TrainParameters>;
  /** With `external`, the unit gets the train data before it is powered up. Default `driver`. */
  trainDataFrom?: 'driver' | 'external';
  /** Per mille, positive where the track climbs towards higher locations. It is level before the first entry. */
  gradients?: { from: number; gradient: number }[];
  /** The share by which the odometer overstates distance and speed: 0.01 is 1 % too much. Default: the bench's. */
  odometryError?: number;
  /** A further share, drawn for each cycle from minus this to plus this, by the run's seed. Default 0. */
  odometryNoise?: number;
  /** The train follows its speeds whatever the unit commands and whatever the gradient. Default false. */
  holdProfile?: boolean;
  /** With `manual`, only the test sets the direction controller. Default `automatic`: it follows the way the train is to run. */
  directionController?: 'automatic' | 'manual';
  /** What the cold movement detector reports at power-up. Default `unavailable`. */
  coldMovement?: (typeof COLD_MOVEMENT_STATES)[number];
  /** The seconds after which a status follows the unit's command (default 0.5). A faulty one never does. */
  dependentInputs?: Partial<Record<DependentInput, { delay?: number; faulty?: boolean }>>;
}

/** A scenario with every default filled in. */
export type Settings = Required<Omit<Scenario, 'train'>> & { train: TrainParameters };

export function defaultSettings(bench: Pick<BenchFacts, 'odometryError'>): Settings {
  return {
    train: DEFAULT_TRAIN,
    trainDataFrom: 'driver',
    gradients: [],
    odometryError: bench.odometryError,
    odometryNoise: 0,
    holdProfile: false,
    directionController: 'automatic',
    coldMovement: 'unavailable',
    dependentInputs: {},
  };
}

/** Throws what a run would refuse the scenario for. */
export function checkScenario(scenario: Scenario): void {
  changedSettings(defaultSettings({ odometryError: 0 }), scenario);
}

export function changedSettings(settings: Settings, scenario: Scenario): Settings {
  checkKeys('a scenario', scenario, Object.keys(settings));
  const changed = {
    ...settings,
    ...defined(scenario),
    train: changedTrain(settings.train, scenario.train),
    dependentInputs: { ...settings.dependentInputs, ...defined(scenario.dependentInputs) },
  };
  checkChoice('trainDataFrom', changed.trainDataFrom, ['driver', 'external']);
  checkChoice('holdProfile', changed.holdProfile, [true, false]);
  checkChoice('directionController', changed.directionController, ['automatic', 'manual']);
  checkChoice('coldMovement', changed.coldMovement, COLD_MOVEMENT_STATES);
  checkNumber('odometryError', changed.odometryError, -0.5, 0.5);
  checkNumber('odometryNoise', changed.odometryNoise, 0, 0.5);
  checkKeys('dependentInputs', changed.dependentInputs, DEPENDENT_INPUTS);
  for (const [name, { delay }] of Object.entries(changed.dependentInputs)) {
    checkOptionalNumber(`dependentInputs.${name}.delay`, delay, 0);
  }
  changed.gradients.forEach(({ from, gradient }, index) => {
    checkNumber(`gradients[${index}].from`, from);
    checkNumber(`gradients[${index}].gradient`, gradient, -254, 254);
  });
  return { ...changed, gradients: changed.gradients.toSorted((a, b) => a.from - b.from) };
}

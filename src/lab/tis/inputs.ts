import type { TestMessage } from '../../language';
import { checkChoice, checkKeys, checkOptionalNumber, demand } from '../checks';
import type { DependentInput } from '../scenario';
import type { SpecialBrake, TrainParameters } from '../train-parameters';

/** The independent TIU inputs (Subset-094 6.4.4.1.7), and the switches of the special brakes. */
export interface TiuInputs {
  cab: 'A' | 'B' | 'both' | 'none';
  /** The direction controller, as seen from the open cab. */
  direction: 'forward' | 'backward' | 'neutral';
  sleeping: boolean;
  passiveShunting: boolean;
  nonLeading: boolean;
  trainIntegrity: boolean;
  /** A special brake is reported as active while it is switched on and the unit does not inhibit it. */
  regenerativeBrake: boolean;
  eddyCurrentBrake: boolean;
  magneticShoeBrake: boolean;
  electropneumaticBrake: boolean;
  additionalBrake: boolean;
  /** The km/h that the DMI is to show as set speed. */
  setSpeed: number | null;
  /** Bar. With null, it is the simulated main pipe's. */
  brakePressure: number | null;
}
export type TiuChange = Partial<TiuInputs>;

export const INITIAL_INPUTS: TiuInputs = {
  cab: 'none',
  direction: 'neutral',
  sleeping: false,
  passiveShunting: false,
  nonLeading: false,
  trainIntegrity: true,
  regenerativeBrake: true,
  eddyCurrentBrake: true,
  magneticShoeBrake: true,
  electropneumaticBrake: false,
  additionalBrake: false,
  setSpeed: null,
  brakePressure: null,
};

const CABS = { none: 1, A: 2, B: 3, both: 4 };
const DIRECTIONS = { neutral: 1, forward: 2, backward: 3 };

export function checkChange(change: TiuChange): void {
  checkKeys('the train interface', change, Object.keys(INITIAL_INPUTS));
  demand(Object.keys(change).length > 0, 'name at least one input.');
  checkChoice('cab', change.cab, Object.keys(CABS));
  checkChoice('direction', change.direction, Object.keys(DIRECTIONS));
  checkOptionalNumber('setSpeed', change.setSpeed ?? undefined, 0, 600);
  checkOptionalNumber('brakePressure', change.brakePressure ?? undefined, 0, 6);
  for (const [name, value] of Object.entries(change)) {
    if (typeof INITIAL_INPUTS[name as keyof TiuInputs] === 'boolean') checkChoice(name, value, [true, false]);
  }
}

const active = (on: boolean): number => (on ? 1 : 2);

/** The whole state as TIU-1-I-1, TIU-1-I-2, TIU-2-I-1 and TIU-2-I-2 (8.3.2). `pressure` is in 0.1 bar. */
export function inputMessages(
  inputs: TiuInputs,
  statuses: Record<DependentInput, boolean>,
  pressure: number,
  train: TrainParameters,
): TestMessage[] {
  const special = (brake: SpecialBrake): number =>
    brake in train.specialBrakes ? active(inputs[brake] && statuses[brake]) : 0;
  return [
    {
      NID_TEST_MESSAGE: 10,
      M_SLEEPING_ST: active(inputs.sleeping),
      M_PASSIVESHUNTING_ST: active(inputs.passiveShunting),
      M_NONLEADING_ST: active(inputs.nonLeading),
      M_CAB_ST: CABS[inputs.cab],
      M_DIRECTIONCONTROLLER_ST: DIRECTIONS[inputs.direction],
      // 01 is "not integer" (8.3.3.36).
      M_TRAININTEGRITY_ST: active(!inputs.trainIntegrity),
      M_TRACTION_ST: active(statuses.traction),
    },
    {
      NID_TEST_MESSAGE: 12,
      M_SETSPEED_ST: active(inputs.setSpeed !== null),
      V_SETSPEED: Math.round(inputs.setSpeed ?? 0),
    },
    {
      NID_TEST_MESSAGE: 20,
      M_REGENERATIVEBRAKE_ST: special('regenerativeBrake'),
      M_EDDYCURRENTBRAKE_ST: special('eddyCurrentBrake'),
      M_MAGNETICSHOEBRAKE_ST: special('magneticShoeBrake'),
      M_ELECTROPNEUMATICBRAKE_ST: active(inputs.electropneumaticBrake),
      M_ADDITIONALBRAKE_ST: active(inputs.additionalBrake),
    },
    { NID_TEST_MESSAGE: 21, P_BRAKEPRESSURE: pressure },
  ];
}

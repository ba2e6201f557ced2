// Train data and the train interface's configuration, as the recorder and the test adaptor carry them.
import { choice, group, list, times, type Layout, type List } from '../codec/layout';
import { traction } from './fragments';

function configurations<L extends Layout>(entry: L): { configurations: List<L> } {
  return { configurations: { ...list(entry, 'N_BRAKE_CONF', 4), form: 'never empty' } };
}

const emergencyBrake = {
  T_BRAKE_EMERGENCY: 12,
  emergencySections: list(
    {
      V_BRAKE_EMERGENCY_COMP: 10,
      A_BRAKE_EMERGENCY_COMP: 8,
      // One for each confidence level M_NVEBCL.
      dryFactors: times(10, { M_KDRY_RST: 5 }),
      M_KWET_RST: 5,
    },
    'N_BRAKE_SECTIONS',
    3,
  ),
};

const serviceBrake = {
  T_BRAKE_SERVICE: 12,
  serviceSections: list({ V_BRAKE_SERVICE_COMP: 10, A_BRAKE_SERVICE_COMP: 8 }, 'N_BRAKE_SECTIONS', 3),
};

const gamma = configurations({ M_BRAKE_GAMMA_CONF: 4, ...emergencyBrake, ...serviceBrake });

/** The build-up time for a target at standstill, then for a target speed above zero. */
const serviceTimes = { T_BRAKE_SERVICE: 12, toMovingTarget: group({ T_BRAKE_SERVICE: 12 }) };

const train = {
  V_MAXTRAIN: 7,
  NC_CDTRAIN: 4,
  NC_TRAIN: 15,
  L_TRAIN: 12,
  T_TRACTION_CUT_OFF: 12,
  M_BRAKE_POSITION: 2,
  M_NOM_ROT_MASS: 5,
};

const suitability = {
  M_LOADINGGAUGE: 8,
  N_AXLE: 10,
  M_AXLELOADCAT: 7,
  tractionSystems: list(traction),
  nationalSystems: list({ NID_NTC: 8 }),
  M_AIRTIGHT: 2,
};

export const specialBrakes = {
  M_REGENERATIVEBRAKE: 2,
  M_EDDYCURRENTBRAKE: 2,
  M_MAGNETICSHOEBRAKE: 2,
  M_ELECTROPNEUMATICBRAKE: 2,
};
export const serviceBrakeInterface = { Q_SERVICEBRAKEINTERFACE: 1, Q_SERVICEBRAKEFEEDBACK: 1 };

/** Subset-027 v3.1.0, message 2. */
export const TRAIN_DATA_3_1 = {
  ...train,
  ...specialBrakes,
  Q_TRACTIONCUTOFFINTERFACE: 1,
  ...serviceBrakeInterface,
  Q_BRAKE_CAPT_TYPE: choice(1, {
    0: { M_BRAKE_PERCENTAGE: 8, ...configurations({ M_BRAKE_LAMBDA_CONF: 3, T_BRAKE_SERVICE: 12 }) },
    1: gamma,
  }),
  ...suitability,
};

/** Subset-094 8.3.2.16. */
export const TRAIN_DATA = {
  ...train,
  Q_BRAKE_CAPT_TYPE: choice(1, {
    0: { M_BRAKE_PERCENTAGE: 8, ...configurations({ M_BRAKE_LAMBDA_CONF: 3, ...serviceTimes }) },
    1: gamma,
  }),
  ...suitability,
};

/** Subset-027 v4.0.0, message 2. */
export const TRAIN_DATA_4_0 = {
  ...train,
  Q_BRAKE_CAPT_TYPE: choice(1, {
    0: {
      M_BRAKE_PERCENTAGE: 8,
      ...configurations({ M_BRAKE_LAMBDA_CONF: 3, T_BRAKE_SERVICE_REACT: 12, ...serviceTimes }),
    },
    1: configurations({
      M_BRAKE_GAMMA_CONF: 4,
      T_BRAKE_EMERGENCY_REACT: 12,
      ...emergencyBrake,
      T_BRAKE_SERVICE_REACT: 12,
      ...serviceBrake,
    }),
  }),
  ...suitability,
};

import { KMH, SPECIAL_BRAKES, type BrakingTrain, type GammaModel, type LambdaBrakes, type Steps } from '../braking';
import type { TrainData, TrainInputs } from '../kernel/kernel';

type Lambda = Extract<TrainData, { Q_BRAKE_CAPT_TYPE: 0 }>;
type Gamma = Extract<TrainData, { Q_BRAKE_CAPT_TYPE: 1 }>;

const POSITIONS = ['passenger P', 'freight P', 'freight G'] as const;

/** For each special brake: the codes of its interface by which its status bears on each brake (3.13.2.2.6.1). */
const INTERFACES = [
  {
    bit: SPECIAL_BRAKES.regenerative,
    status: 'regenerative',
    code: 'M_REGENERATIVEBRAKE',
    emergency: [1, 3],
    service: [2, 3],
  },
  {
    bit: SPECIAL_BRAKES.eddyCurrent,
    status: 'eddyCurrent',
    code: 'M_EDDYCURRENTBRAKE',
    emergency: [1, 3],
    service: [2, 3],
  },
  {
    bit: SPECIAL_BRAKES.magneticShoe,
    status: 'magneticShoe',
    code: 'M_MAGNETICSHOEBRAKE',
    emergency: [1],
    service: [],
  },
  {
    bit: SPECIAL_BRAKES.electroPneumatic,
    status: 'ep',
    code: 'M_ELECTROPNEUMATICBRAKE',
    emergency: [2],
    service: [1, 2],
  },
] as const;

/** Train data and the train interface, from their codes (Subset-027, message 2) into the units of the braking model. */
export function brakingTrain(data: TrainData, { configuration, specialBrakes }: TrainInputs): BrakingTrain {
  const inUse = (brake: 'emergency' | 'service'): number =>
    INTERFACES.filter(
      (row) => specialBrakes[row.status] || !row[brake].some((code) => code === configuration[row.code]),
    ).reduce((set, { bit }) => set | bit, 0);
  return {
    length: data.L_TRAIN,
    maxSpeed: 5 * data.V_MAXTRAIN * KMH,
    position: POSITIONS[data.M_BRAKE_POSITION] ?? 'freight G',
    rotatingMass: data.M_NOM_ROT_MASS < 16 ? data.M_NOM_ROT_MASS : undefined,
    tractionCutOffTime: data.T_TRACTION_CUT_OFF / 100,
    brakes: data.Q_BRAKE_CAPT_TYPE === 0 ? lambdaBrakes(data) : { models: data.configurations.map(gammaModel) },
    inUse: { emergency: inUse('emergency'), service: inUse('service') },
    adhesionIndependentBrake: configuration.Q_SPECADDBRAKEINDADH === 1 && specialBrakes.additional,
    fitted: {
      serviceBrake: configuration.Q_SERVICEBRAKEINTERFACE === 1,
      serviceFeedback: configuration.Q_SERVICEBRAKEFEEDBACK === 1,
      tractionCutOff: configuration.Q_TRACTIONCUTOFFINTERFACE === 1,
    },
  };
}

function lambdaBrakes(data: Lambda): LambdaBrakes {
  return {
    percentage: data.M_BRAKE_PERCENTAGE,
    serviceTimes: data.configurations.map(({ M_BRAKE_LAMBDA_CONF: coded, T_BRAKE_SERVICE, toMovingTarget }) => ({
      // A lambda configuration has no bit for the magnetic shoe brake.
      brakes: (coded & 3) | (coded & 4 ? SPECIAL_BRAKES.electroPneumatic : 0),
      toStop: T_BRAKE_SERVICE / 20,
      toSlow: toMovingTarget.T_BRAKE_SERVICE / 20,
    })),
  };
}

function gammaModel(model: Gamma['configurations'][number]): GammaModel {
  const emergency = model.emergencySections.map((section) => ({
    from: section.V_BRAKE_EMERGENCY_COMP * KMH,
    value: section.A_BRAKE_EMERGENCY_COMP / 100,
    dry: section.dryFactors.map(({ M_KDRY_RST }) => M_KDRY_RST / 20),
    wet: section.M_KWET_RST / 20,
  }));
  const service = model.serviceSections.map((section) => ({
    from: section.V_BRAKE_SERVICE_COMP * KMH,
    value: section.A_BRAKE_SERVICE_COMP / 100,
  }));
  return {
    brakes: model.M_BRAKE_GAMMA_CONF,
    emergency: fromZero(emergency),
    emergencyTime: model.T_BRAKE_EMERGENCY / 20,
    service: fromZero(service),
    serviceTime: model.T_BRAKE_SERVICE / 20,
  };
}

/** Subset-027 does not say at which end of its section a speed lies. If the first is not zero, they are the tops. */
function fromZero<Step extends Steps[number]>(steps: readonly Step[]): readonly Step[] {
  return steps[0]?.from === 0 ? steps : steps.map((step, index) => ({ ...step, from: steps[index - 1]?.from ?? 0 }));
}

import type { TestMessage } from '../language';
import type { Context } from './context';
import { BRAKE_POSITIONS, DATA_ENTRY_TYPES, type SpecialBrake, type TrainParameters } from './train-parameters';
import { CYCLE_S } from './units';

/** The bit of each special brake in M_BRAKE_GAMMA_CONF. M_BRAKE_LAMBDA_CONF has the first two. */
const BRAKE_BITS: [SpecialBrake, number][] = [
  ['regenerativeBrake', 1],
  ['eddyCurrentBrake', 2],
  ['magneticShoeBrake', 4],
];

/** Train Data Simulator (Subset-094 6.4.7). */
export class Tds {
  constructor(private readonly lab: Context) {}

  /** The initial communication (6.1.2.4). */
  start(): void {
    const { adaptor, settings } = this.lab;
    const { train } = settings;
    const fitted = (brake: SpecialBrake, code: number): number => (brake in train.specialBrakes ? code : 0);
    adaptor.transmit('TDS', dataEntryMessage(train.dataEntry));
    adaptor.transmit('TDS', {
      NID_TEST_MESSAGE: 82,
      // 3: the status bears on emergency and service braking. 1: on emergency braking.
      M_REGENERATIVEBRAKE: fitted('regenerativeBrake', 3),
      M_EDDYCURRENTBRAKE: fitted('eddyCurrentBrake', 3),
      M_MAGNETICSHOEBRAKE: fitted('magneticShoeBrake', 1),
      M_ELECTROPNEUMATICBRAKE: 0,
      Q_SPECADDBRAKEINDADH: 0,
      Q_TRACTIONCUTOFFINTERFACE: Number(train.tractionCutOffInterface),
      Q_SERVICEBRAKEINTERFACE: Number(train.serviceBrakeInterface),
      Q_SERVICEBRAKEFEEDBACK: Number(train.serviceBrakeFeedback),
    });
    if (settings.trainDataFrom === 'external') this.deliver();
  }

  deliver(): void {
    this.lab.adaptor.transmit('TDS', trainDataMessage(this.lab.settings.train));
  }
}

/** TDA-1. */
export function dataEntryMessage(type: TrainParameters['dataEntry']): TestMessage {
  return { NID_TEST_MESSAGE: 80, M_TRAINDATAENTRYTYPE: DATA_ENTRY_TYPES.indexOf(type) + 1 };
}

/** TDA-2 (8.3.2.26). */
export function trainDataMessage(train: TrainParameters): TestMessage {
  const common = {
    NID_TEST_MESSAGE: 81,
    V_MAXTRAIN: train.maxSpeed / 5,
    NC_CDTRAIN: train.NC_CDTRAIN,
    NC_TRAIN: train.NC_TRAIN,
    L_TRAIN: Math.ceil(train.length),
    T_TRACTION_CUT_OFF: Math.round(train.tractionCutOffTime * 100),
    M_BRAKE_POSITION: BRAKE_POSITIONS.indexOf(train.brakePosition),
    M_NOM_ROT_MASS: Math.round(train.rotatingMass),
    M_LOADINGGAUGE: train.M_LOADINGGAUGE,
    N_AXLE: train.axles,
    M_AXLELOADCAT: train.M_AXLELOADCAT,
    tractionSystems: train.tractionSystems,
    nationalSystems: train.nationalSystems.map((NID_NTC) => ({ NID_NTC })),
    M_AIRTIGHT: train.M_AIRTIGHT,
  } as const;
  const T_BRAKE_SERVICE = equivalentBuildUp(train.serviceBuildUp);
  if (train.brakeModel === 'lambda') {
    const configurations = combinations(train, 3).map((M_BRAKE_LAMBDA_CONF) => ({
      M_BRAKE_LAMBDA_CONF,
      T_BRAKE_SERVICE,
      toMovingTarget: { T_BRAKE_SERVICE },
    }));
    return { ...common, Q_BRAKE_CAPT_TYPE: 0, M_BRAKE_PERCENTAGE: train.brakePercentage, configurations };
  }
  const dry = [train.dryFactor].flat();
  const configurations = combinations(train, 7).map((bits) => ({
    M_BRAKE_GAMMA_CONF: bits,
    T_BRAKE_EMERGENCY: equivalentBuildUp(train.emergencyBuildUp),
    emergencySections: [
      {
        V_BRAKE_EMERGENCY_COMP: 0,
        A_BRAKE_EMERGENCY_COMP: deceleration(train, train.emergencyDeceleration, bits),
        dryFactors: Array.from({ length: 10 }, (_, level) => ({
          M_KDRY_RST: Math.round((dry[level] ?? dry[0]!) * 20),
        })),
        M_KWET_RST: Math.round(train.wetFactor * 20),
      },
    ],
    T_BRAKE_SERVICE,
    serviceSections: [
      { V_BRAKE_SERVICE_COMP: 0, A_BRAKE_SERVICE_COMP: deceleration(train, train.serviceDeceleration, bits & 3) },
    ],
  }));
  return { ...common, Q_BRAKE_CAPT_TYPE: 1, configurations };
}

/** One cycle to react, and half the rise (SRS 3.13.2.2.3.2.4), in units of 50 ms. */
function equivalentBuildUp(riseTime: number): number {
  return Math.round((CYCLE_S + riseTime / 2) * 20);
}

/** Every combination of the fitted special brakes among these bits. */
function combinations(train: TrainParameters, among: number): number[] {
  const fitted = BRAKE_BITS.reduce((bits, [brake, bit]) => (brake in train.specialBrakes ? bits | bit : bits), 0);
  return [...Array(among + 1).keys()].filter((bits) => (bits & fitted) === bits);
}

/** In 0.01 m/s2. */
function deceleration(train: TrainParameters, base: number, bits: number): number {
  const shares = BRAKE_BITS.map(([brake, bit]) => (bits & bit ? (train.specialBrakes[brake] ?? 0) : 0));
  return Math.round(shares.reduce((sum, share) => sum + share, base) * 100);
}

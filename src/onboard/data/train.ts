import type { EnteredTrainData } from '../../language';
import { serviceBuildUp } from '../braking/conversion';
import type { OnboardFunction } from '../kernel/function';
import type { TrainData } from '../kernel/kernel';
import type { Unit } from '../kernel/unit';
import { Datum } from './datum';

/** With no source that justifies shorter ones, the service brake has the reference times (A.3.9.6). In steps of 50 ms. */
function referenceTimes(length: number): Extract<TrainData, { Q_BRAKE_CAPT_TYPE: 0 }>['configurations'] {
  const { toStop, toSlow } = serviceBuildUp('passenger P', length);
  const coded = (seconds: number): number => Math.min(Math.ceil(seconds * 20 - 1e-6), 4095);
  return [
    { M_BRAKE_LAMBDA_CONF: 0, T_BRAKE_SERVICE: coded(toStop), toMovingTarget: { T_BRAKE_SERVICE: coded(toSlow) } },
  ];
}

/** A passenger train of 200 m in brake position P, for 160 km/h, with a brake percentage of 135. */
const DEFAULT_TRAIN: TrainData = {
  V_MAXTRAIN: 32,
  NC_CDTRAIN: 2,
  NC_TRAIN: 4,
  L_TRAIN: 200,
  T_TRACTION_CUT_OFF: 100,
  M_BRAKE_POSITION: 0,
  M_NOM_ROT_MASS: 16,
  Q_BRAKE_CAPT_TYPE: 0,
  M_BRAKE_PERCENTAGE: 135,
  configurations: referenceTimes(200),
  M_LOADINGGAUGE: 1,
  N_AXLE: 32,
  M_AXLELOADCAT: 0,
  tractionSystems: [{ M_VOLTAGE: 1, NID_CTRACTION: 0 }],
  nationalSystems: [],
  M_AIRTIGHT: 0,
};

/** A.3.11, and chapter 7 for the coded ones. */
const RANGES: Record<keyof EnteredTrainData, [lowest: number, highest: number, step?: number]> = {
  length: [0, 4095],
  maxSpeed: [0, 600, 5],
  brakePercentage: [10, 250],
  NC_CDTRAIN: [0, 10],
  NC_TRAIN: [0, 7],
  M_AXLELOADCAT: [0, 12],
  M_AIRTIGHT: [0, 1],
  M_LOADINGGAUGE: [0, 4],
};

export function isWithin(value: number, lowest: number, highest: number, step = 1): boolean {
  return value >= lowest && value <= highest && value % step === 0;
}

/** The data that decide where a train may run (3.18.3.7). */
function suitability(data: TrainData): string {
  return JSON.stringify([
    data.NC_CDTRAIN,
    data.NC_TRAIN,
    data.M_AXLELOADCAT,
    data.M_LOADINGGAUGE,
    data.tractionSystems,
  ]);
}

/** Train Data (3.18.3), from the driver or from outside (5.17). */
export class Train implements OnboardFunction {
  readonly data = new Datum<TrainData>();
  private external = DEFAULT_TRAIN;

  constructor(private readonly unit: Unit) {}

  readonly deletes = { trainData: () => this.data.set(undefined) };

  /** What the Train data window offers. */
  get offered(): TrainData {
    return this.data.value ?? this.external;
  }

  /** The offered data with the driver's changes, unless one of them is out of range. */
  edited(entry: Partial<EnteredTrainData>): TrainData | undefined {
    const given = Object.entries(entry).filter(([, value]) => value !== undefined) as [keyof typeof RANGES, number][];
    if (!given.every(([name, value]) => name in RANGES && isWithin(value, ...RANGES[name]))) return undefined;
    const { length, maxSpeed, brakePercentage, ...coded } = Object.fromEntries(given) as typeof entry;
    const data = { ...this.offered, ...coded };
    if (length !== undefined && !this.unit.integrity.fixesLength) data.L_TRAIN = length;
    if (maxSpeed !== undefined) data.V_MAXTRAIN = maxSpeed / 5;
    if (brakePercentage !== undefined && data.Q_BRAKE_CAPT_TYPE === 0) data.M_BRAKE_PERCENTAGE = brakePercentage;
    if (this.external === DEFAULT_TRAIN && data.Q_BRAKE_CAPT_TYPE === 0)
      data.configurations = referenceTimes(data.L_TRAIN);
    return data;
  }

  /** 5.17.2.2 A7. */
  store(data: TrainData): void {
    const { unit } = this;
    const before = this.data.valid;
    this.data.set(data);
    unit.record({ NID_MESSAGE: 2, ...unit.inputs.configuration, ...data });
    for (const session of unit.sessions.established) session.owesTrainData = true;
    if (!before || suitability(before) === suitability(data) || !unit.position.standstill) return;
    unit.deleteBeyond(unit.position.maxFront(), 'j');
    unit.intake.levelBuffer.clear();
    unit.intake.rbcBuffer.clear();
  }

  /** 5.17.2.2, for data that need no validation by the driver. */
  takeExternal(data: TrainData): void {
    const { unit } = this;
    const before = this.data.valid;
    const changed = JSON.stringify(data) !== JSON.stringify(this.external);
    this.external = data;
    if (!changed) return;
    if (!before || !unit.isActive('externalTrainData')) return this.data.set(undefined);
    const hasTrack = unit.isActive('authority') || unit.intake.buffersRadioAuthority;
    if (suitability(before) !== suitability(data) && hasTrack && !unit.position.standstill) {
      const afterwards = (): void => void (this.data.valid && this.store(this.external));
      unit.interventions.start('train data', { text: 'Train data changed', acknowledged: true, afterwards });
    } else {
      unit.dmi.notify('Train data changed');
      this.store(data);
    }
  }

  modeEntered(): void {
    if (this.unit.mode === 'SH') this.data.invalidate();
  }
}

import type { TrackPacketOf } from '../types';
import { REACTIONS, type Reaction } from './location';
import { make, type Directed } from './make';
import { NOW } from './orders';
import { inSteps, named, seconds, speed } from './units';

/** In place of a limit, A_NVMAXREDADH may say what more the DMI shows on slippery rail. In the order of codes 61 to 63. */
const DISPLAYS = ['target information', 'time to indication', 'nothing'] as const;
type Slippery = number | (typeof DISPLAYS)[number];

const slippery = (name: string, value: Slippery): number =>
  typeof value === 'number' ? inSteps(name, value, 0.05, ' m/s2') : 61 + named(name, DISPLAYS, value);

/** SRS A.3.2, in metres, km/h, seconds and m/s2. */
const DEFAULTS = {
  shuntingSpeed: 30,
  staffResponsibleSpeed: 40,
  onSightSpeed: 30,
  limitedSupervisionSpeed: 100,
  unfittedSpeed: 100,
  releaseSpeed: 40,
  rollAwayDistance: 2,
  serviceBrakeInTargetMonitoring: true,
  emergencyBrakeReleaseWhileMoving: false,
  guidanceCurve: false,
  serviceBrakeFeedback: false,
  inhibitSpeedCompensation: false,
  overrideTriggerSpeed: 0,
  overrideSpeed: 30,
  overrideDistance: 200,
  overrideTime: 60,
  postTripDistance: 200,
  contactReaction: 'none' as Reaction,
  contactTime: Infinity,
  driverIdWhileRunning: true,
  staffResponsibleDistance: Infinity,
  driverSetsAdhesion: false,
  reducedAdhesionDecelerations: [1, 0.7, 0.7] as readonly [Slippery, Slippery, Slippery],
  locationAccuracy: 12,
  adhesionWeighting: 0,
  /** M_NVEBCL: 0 for 50 %, otherwise the number of nines. */
  confidenceLevel: 9,
};

export interface NationalValues extends Directed, Partial<typeof DEFAULTS> {
  /** The NID_C for which the values hold. By default 352, where Subset-094 9.1.1.1 has its first two RBCs. */
  countries?: readonly number[];
  /** Without it they hold at once. */
  from?: number;
}

/** Packet 3, without integrated correction factors. What is not given has its default value. */
export function nationalValues(options: NationalValues = {}): TrackPacketOf<3> {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const values = { ...DEFAULTS, ...(Object.fromEntries(given) as NationalValues) };
  const [first, second, third] = values.reducedAdhesionDecelerations;
  return make<3>(3, options, (distance) => ({
    D_VALIDNV: values.from === undefined ? NOW : distance('D_VALIDNV', values.from),
    countries: (values.countries ?? [352]).map((NID_C) => ({ NID_C })),
    V_NVSHUNT: speed('V_NVSHUNT', values.shuntingSpeed),
    V_NVSTFF: speed('V_NVSTFF', values.staffResponsibleSpeed),
    V_NVONSIGHT: speed('V_NVONSIGHT', values.onSightSpeed),
    V_NVLIMSUPERV: speed('V_NVLIMSUPERV', values.limitedSupervisionSpeed),
    V_NVUNFIT: speed('V_NVUNFIT', values.unfittedSpeed),
    V_NVREL: speed('V_NVREL', values.releaseSpeed),
    D_NVROLL: distance('D_NVROLL', values.rollAwayDistance),
    Q_NVSBTSMPERM: Number(values.serviceBrakeInTargetMonitoring),
    Q_NVEMRRLS: Number(values.emergencyBrakeReleaseWhileMoving),
    Q_NVGUIPERM: Number(values.guidanceCurve),
    Q_NVSBFBPERM: Number(values.serviceBrakeFeedback),
    Q_NVINHSMICPERM: Number(values.inhibitSpeedCompensation),
    V_NVALLOWOVTRP: speed('V_NVALLOWOVTRP', values.overrideTriggerSpeed),
    V_NVSUPOVTRP: speed('V_NVSUPOVTRP', values.overrideSpeed),
    D_NVOVTRP: distance('D_NVOVTRP', values.overrideDistance),
    T_NVOVTRP: seconds('T_NVOVTRP', values.overrideTime),
    D_NVPOTRP: distance('D_NVPOTRP', values.postTripDistance),
    M_NVCONTACT: named('M_NVCONTACT', REACTIONS, values.contactReaction),
    T_NVCONTACT: seconds('T_NVCONTACT', values.contactTime),
    M_NVDERUN: Number(values.driverIdWhileRunning),
    D_NVSTFF: distance('D_NVSTFF', values.staffResponsibleDistance),
    Q_NVDRIVER_ADHES: Number(values.driverSetsAdhesion),
    A_NVMAXREDADH1: slippery('A_NVMAXREDADH1', first),
    A_NVMAXREDADH2: slippery('A_NVMAXREDADH2', second),
    A_NVMAXREDADH3: slippery('A_NVMAXREDADH3', third),
    Q_NVLOCACC: inSteps('Q_NVLOCACC', values.locationAccuracy, 1, ' m'),
    M_NVAVADH: inSteps('M_NVAVADH', values.adhesionWeighting, 0.05, ''),
    M_NVEBCL: inSteps('M_NVEBCL', values.confidenceLevel, 1, ''),
    Q_NVKINT: 0,
  }));
}

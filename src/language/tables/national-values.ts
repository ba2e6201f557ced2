// National values (SRS 7.4.2.1.1; 6.5.1.5.4 and 6.5.1.5.22 for version 1).
import { choice, flag, group, list, oneOrMore } from '../codec/layout';
import { packet } from './fragments';

const speedStep = { V_NVKVINT: 7, M_NVKVINT: 7 };

const correctionFactors = flag({
  speedSets: oneOrMore({
    Q_NVKVINTSET: choice(
      2,
      // A passenger set has a second factor, for decelerations above A_NVP23.
      { 1: { A_NVP12: 6, A_NVP23: 6, steps: oneOrMore({ ...speedStep, upper: group({ M_NVKVINT: 7 }) }) } },
      { steps: oneOrMore(speedStep) },
    ),
  }),
  lengthSteps: oneOrMore({ L_NVKRINT: 5, M_NVKRINT: 5 }),
  M_NVKTINT: 5,
});

const curveOptions = { Q_NVGUIPERM: 1, Q_NVSBFBPERM: 1, Q_NVINHSMICPERM: 1 };
const reducedAdhesion = { A_NVMAXREDADH1: 6, A_NVMAXREDADH2: 6, A_NVMAXREDADH3: 6 };
const brakeModel = { M_NVAVADH: 5, M_NVEBCL: 4, Q_NVKINT: correctionFactors };

const procedures = {
  V_NVALLOWOVTRP: 7,
  V_NVSUPOVTRP: 7,
  D_NVOVTRP: 15,
  T_NVOVTRP: 8,
  D_NVPOTRP: 15,
  M_NVCONTACT: 2,
  T_NVCONTACT: 8,
  M_NVDERUN: 1,
  D_NVSTFF: 15,
  Q_NVDRIVER_ADHES: 1,
};

export const NATIONAL_VALUES_X1 = {
  3: packet('National Values', {
    Q_SCALE: 2,
    D_VALIDNV: 15,
    countries: list({ NID_C: 10 }),
    V_NVSHUNT: 7,
    V_NVSTFF: 7,
    V_NVONSIGHT: 7,
    V_NVUNFIT: 7,
    V_NVREL: 7,
    D_NVROLL: 15,
    Q_NVSRBKTRG: 1,
    Q_NVEMRRLS: 1,
    ...procedures,
  }),
};

export const NATIONAL_VALUES_1_1 = {
  203: packet('National Values for braking curves', { ...curveOptions, ...reducedAdhesion, ...brakeModel }),
};

/** What packet 3 shares with packet STM-178. */
export const NATIONAL_VALUE_SET = {
  V_NVSHUNT: 7,
  V_NVSTFF: 7,
  V_NVONSIGHT: 7,
  V_NVLIMSUPERV: 7,
  V_NVUNFIT: 7,
  V_NVREL: 7,
  D_NVROLL: 15,
  Q_NVSBTSMPERM: 1,
  Q_NVEMRRLS: 1,
  ...curveOptions,
  ...procedures,
  ...reducedAdhesion,
  Q_NVLOCACC: 6,
  ...brakeModel,
};

export const NATIONAL_VALUES_FROM_2_0 = {
  3: packet('National Values', {
    Q_SCALE: 2,
    D_VALIDNV: 15,
    countries: oneOrMore({ NID_C: 10 }),
    ...NATIONAL_VALUE_SET,
  }),
};

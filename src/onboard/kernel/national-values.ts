import type { Packet } from './language';

/** The national values of A.3.2 by their SRS names, in km/h, metres, seconds and m/s². Infinity is no limit. */
export const DEFAULT_VALUES = {
  V_NVSHUNT: 30,
  V_NVSTFF: 40,
  V_NVONSIGHT: 30,
  V_NVLIMSUPERV: 100,
  V_NVUNFIT: 100,
  V_NVREL: 40,
  D_NVROLL: 2,
  Q_NVSBTSMPERM: true,
  /** True: the emergency brake may be released before standstill. */
  Q_NVEMRRLS: false,
  Q_NVGUIPERM: false,
  Q_NVSBFBPERM: false,
  Q_NVINHSMICPERM: false,
  V_NVALLOWOVTRP: 0,
  V_NVSUPOVTRP: 30,
  D_NVOVTRP: 200,
  T_NVOVTRP: 60,
  D_NVPOTRP: 200,
  M_NVCONTACT: 'none' as 'trip' | 'service brake' | 'none',
  T_NVCONTACT: Infinity,
  M_NVDERUN: true,
  D_NVSTFF: Infinity,
  Q_NVDRIVER_ADHES: false,
  /** Infinity for the special values 61 to 63, which `packet` tells apart. */
  A_NVMAXREDADH1: 1,
  A_NVMAXREDADH2: 0.7,
  A_NVMAXREDADH3: 0.7,
  Q_NVLOCACC: 12,
  /** 0 to 1. */
  M_NVAVADH: 0,
  /** As coded, 0 to 9. */
  M_NVEBCL: 9,
  /** Where they came from, for the correction factors Kv, Kr and Kt. Without them these are 0.7, 0.9 and 1.1. */
  packet: undefined as Packet<3> | undefined,
};

export type NationalValues = Readonly<typeof DEFAULT_VALUES>;

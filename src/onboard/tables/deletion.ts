import type { Level } from '../../language';
import { modes } from './modes';

const WITH_THE_MA = modes('NP SB PS SH SR SL NL UN TR SN RV');

/** 4.10: the modes on whose entry stored data are deleted or reset. Data that no mode deletes are left out. */
export const DELETION = {
  pendingNationalValues: modes('NP'),
  linking: WITH_THE_MA,
  movementAuthority: WITH_THE_MA,
  gradient: WITH_THE_MA,
  ssp: WITH_THE_MA,
  axleLoadProfile: WITH_THE_MA,
  /** An order stored in SH or PS outlives these (notes 1 and 2). */
  levelOrder: modes('NP SB SH SR SL NL UN SN RV'),
  stopShunting: modes('NP SB SL'),
  shuntingBalises: modes('NP SB SR SL NL UN TR SN RV'),
  maRequestParameters: modes('NP'),
  reportParameters: modes('NP'),
  srAuthority: modes('NP SB PS SH FS LS OS SL NL UN TR SN RV'),
  tsr: modes('NP SB PS SH SL NL SN RV'),
  tsrInhibition: modes('NP SB PS SH SR SL NL UN SN RV'),
  tsrGradient: modes('NP SB PS SH SL NL SN RV'),
  signallingSpeed: WITH_THE_MA,
  routeSuitability: WITH_THE_MA,
  tracksideAdhesion: modes('NP SB PS SH SL NL SN'),
  driverAdhesion: modes('NP SB PS SH SL NL'),
  text: modes('NP SB PS SH SL NL SN'),
  geographicalPosition: modes('NP PS SH SL SN RV'),
  modeProfile: WITH_THE_MA,
  rbcTransition: WITH_THE_MA,
  radioInfillArea: modes('NP SB PS SH SR OS SL NL UN TR SN RV'),
  trackConditions: modes('NP SB PS SH SR SL UN SN RV'),
  /** Sound horn, non stopping areas and tunnel stopping areas. */
  drivingConditions: modes('NP SB PS SH SR SL NL UN TR PT SN RV'),
  bigMetalMasses: modes('NP SB PS SH SR SL RV'),
  emergencyStops: modes('NP SB PS SH SR SL NL UN SN RV'),
  trainData: modes('NP'),
  driverId: modes('NP SL'),
  runningNumber: modes('NP SL'),
  reversingArea: modes('NP SB PS SH SR SL NL UN TR SN'),
  reversingSupervision: modes('NP SB PS SH SR SL NL UN TR SN'),
  trackAheadFreeRequest: modes('NP SB PS SH FS LS SL NL UN TR SN RV'),
  brakingDistance: WITH_THE_MA,
  levelCrossing: WITH_THE_MA,
  lssmaOrder: modes('NP SB PS SH FS SR OS SL NL UN TR SN RV'),
};

export type StoredData = keyof typeof DELETION;

/** 4.9: what is deleted on entering a level. */
export const DELETION_BY_LEVEL: Record<Level, readonly StoredData[]> = {
  L0: ['tsrInhibition'],
  LNTC: ['tsrInhibition'],
  L1: ['tsrInhibition', 'maRequestParameters', 'reportParameters', 'trackAheadFreeRequest'],
  L2: [],
  L3: [],
};

/** A.3.4 k: what stays when the driver closes the desk during a start of mission. */
export const KEPT_ON_DESK_CLOSURE: readonly StoredData[] = [
  'stopShunting',
  'maRequestParameters',
  'reportParameters',
  'geographicalPosition',
  'trainData',
  'driverId',
  'runningNumber',
];

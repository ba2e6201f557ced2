import { modes } from './modes';

/** 4.5.2: the modes in which a function is active. Those that are active in every working mode are left out. */
export const ACTIVE_FUNCTIONS = {
  linkingConsistency: modes('FS LS OS'),
  /** The service brake after an inconsistent balise group message (4.4.6.1.12 and its like). */
  consistencyBrake: modes('SB SH FS LS SR OS UN TR SN'),
  radioSupervision: modes('FS LS OS'),
  geographicalPosition: modes('SB FS LS SR OS NL UN TR PT'),

  reportStandstill: modes('FS LS SR OS RV'),
  reportMode: modes('SB SH FS LS SR OS SL NL UN TR PT SF SN RV'),
  reportIntegrityConfirmed: modes('SB FS LS SR OS PT'),
  reportIntegrityLost: modes('SB FS LS SR OS TR PT RV'),
  reportRbcBorder: modes('FS LS SR OS TR'),
  reportLevelBorder: modes('FS LS SR OS UN TR SN'),
  reportOrderedLevel: modes('FS LS SR OS NL TR'),
  reportSelectedLevel: modes('SB FS LS SR OS NL'),
  reportSession: modes('SB SH FS LS SR OS SL NL UN TR PT SN RV'),
  reportError: modes('SB FS LS SR OS SL NL UN TR PT SN RV'),
  reportAsRequested: modes('SB FS LS SR OS NL UN TR PT SN RV'),
  reportEveryLrbg: modes('FS LS SR OS NL UN TR PT SN RV'),

  requestMaCyclically: modes('FS LS OS'),
  requestMaAtStart: modes('SB SR PT'),
  requestMaWhenTrackFree: modes('SB FS LS SR OS UN TR PT SN'),
  /** The EOA and all that goes with an MA: SSP, ASP, signalling, LX and braking distance speeds, route suitability. */
  authority: modes('FS LS OS'),

  tsr: modes('FS LS SR OS UN'),
  stmSpeed: modes('FS LS SR OS UN'),
  modeSpeed: modes('SH LS SR OS UN RV'),
  trainSpeed: modes('FS LS SR OS UN RV'),
  overrideSpeed: modes('SH SR UN'),

  backwardsDistance: modes('PT RV'),
  rollAway: modes('SH FS LS SR OS UN PT RV'),
  reverseMovement: modes('FS LS SR OS PT RV'),
  standstill: modes('SB'),
  emergencyBrake: modes('NP TR SF'),

  override: modes('SH SR UN SN'),
  trackConditions: modes('FS LS OS NL TR PT'),
  /** Sound horn, non stopping areas and tunnel stopping areas. */
  drivingConditions: modes('FS LS OS'),
  texts: modes('SB FS LS SR OS UN TR PT RV'),
  lssma: modes('LS'),
  handover: modes('FS LS SR OS SL NL TR'),
  trackAheadFree: modes('SB LS SR OS PT'),
  externalTrainData: modes('SB FS LS SR OS UN TR PT SN'),
  tsrInhibition: modes('FS LS OS TR PT'),
  planning: modes('FS OS'),
};

export type ModeFunction = keyof typeof ACTIVE_FUNCTIONS;

// Track packets of system version 2.1 from metres, km/h and seconds. A location (`at`, `from`) is measured from the
// packet's reference location: its balise group, or the LRBG of its radio message.
export {
  authorityRequestParameters,
  infill,
  modeProfile,
  movementAuthority,
  radioAuthority,
  repositioning,
} from './authority';
export { adhesion, bigMetalMass, trackCondition } from './conditions';
export { geographicalPosition, linking, positionReportParameters } from './location';
export {
  dangerForShunting,
  reversingArea,
  reversingSupervision,
  shuntingArea,
  staffResponsibleArea,
  stopIfInStaffResponsible,
} from './movements';
export { nationalValues } from './national-values';
export {
  conditionalLevelTransition,
  levelTransition,
  radioNetwork,
  rbcTransition,
  sessionManagement,
  systemVersionOrder,
} from './orders';
export {
  axleLoadSpeedProfile,
  defaultGradient,
  gradient,
  levelCrossing,
  permittedBrakingDistance,
  speedProfile,
  temporarySpeedRestriction,
  temporarySpeedRestrictionRevocation,
} from './profiles';
export { currentLimit, routeSuitability, stationPlatform, tractionChange } from './route';
export { fixedText, plainText } from './texts';

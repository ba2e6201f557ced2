import type { Mode } from '../../language';
import type { InformationKind } from '../kernel/information';
import { cells, type Cell } from './cells';

const COLUMNS = 'SB PS SH FS LS SR OS SL NL UN TR PT SN RV'.split(' ') as Mode[];

export function byMode(row: string): Partial<Record<Mode, Cell>> {
  return cells(COLUMNS, row);
}

const TRACK = byMode('A2,4 R R A A A A R R A R A1 A R');
const TSR = byMode('A2,4 R R A A A A R R A A A1 A R');
const ALWAYS = byMode('A A A A A A A A A A A A A A');
const START = byMode('A2 R R R R R R R R R R R R R');
const LEVEL = byMode('A2 A7 A7 A A A A A A A A A1,5 A R');
const SHUNTING = byMode('A2 R R A A A A R R R R A1 R R');
const REVERSING = byMode('A2,4 R R A A A A R R A R A1 A A');

/** 4.8.4. Nothing is accepted in NP, SF and IS. */
// prettier-ignore
export const ACCEPTANCE_BY_MODE: Record<InformationKind, ReturnType<typeof byMode>> = {
  //                             SB   PS SH FS LS SR OS SL NL UN TR PT SN RV
  nationalValues:        byMode('A2   A  A  A  A  A  A  A  A  A  A  A1 A  A'),
  linking:               byMode('A2,4 R  R  A  A  A  A  R  A  A  R  A1 A  R'),
  repositioning:         byMode('R    R  R  A  A  R  A  R  R  R  R  R  R  R'),
  sessionManagement:     byMode('A    A3 A3 A  A  A  A  A  A  A  A  A1 A  A'),
  networkRegistration:   byMode('A2   A  A  A  A  A  A  A  A  A  A  A1 A  A'),
  maRequestParameters:   byMode('A2   R  R  A  A  A  A  R  R  A  R  A1 A  R'),
  reportParameters:      byMode('A2   R  R  A  A  A  A  R  A  A  R  A1 A  A'),
  srAuthorisation:       byMode('A2,4 R  R  R  R  A  R  R  R  R  R  A1 R  R'),
  stopIfInSr:            byMode('R    R  R  R  R  A  R  R  R  R  R  R  R  R'),
  tsrInhibition:         byMode('A2   R  R  A  A  A  A  R  R  A  A  A1 A  R'),
  text:                  byMode('A2   R  R  A  A  A  A  R  R  A  A  A1 A  A'),
  geographicalPosition:  byMode('A2   R  R  A  A  A  A  R  A  A  A  A1 A  R'),
  rbcTransition:         byMode('A2,4 A8 A8 A  A  A  A  A  A  R  A  A1 R  R'),
  dangerForShunting:     byMode('R    R  A  R  R  R  R  R  R  R  R  R  R  R'),
  stopShunting:          byMode('R    A  R  R  R  R  R  R  R  R  R  R  R  R'),
  radioInfillArea:       byMode('R    R  R  A  A  A  A  R  R  R  R  R  R  R'),
  neighbouringRiu:       byMode('R    R  R  A  A  A  A  R  R  R  R  R  R  R'),
  loopSrDistance:        byMode('R    R  R  R  R  A6 R  R  R  R  R  R  R  R'),
  loopMarker:            byMode('R    R  A  A  A  A  A  A  A  A  A  R  A  A'),
  coordinateSystem:      byMode('A2   R  R  R  R  A  R  R  A  A  R  A1 A  R'),
  trackCondition:        byMode('A2,4 R  R  A  A  A  A  R  A  A  A  A1 A  R'),
  bigMetalMasses:        byMode('A2,4 A  A  A  A  A  A  A  A  A  A  A1 A  R'),
  tripExitRecognised:    byMode('R    R  R  R  R  R  R  R  R  R  R  A  R  R'),
  trainDataAcknowledged: byMode('A2   R  R  A  A  A  A  R  R  A  A  A  A  A'),
  shortening:            byMode('R    R  R  A  A  R  A  R  R  R  R  R  R  R'),
  unconditionalStop:     byMode('A2   R  R  A  A  A  A  R  R  A  R  R  A  R'),
  conditionalStop:       byMode('R    R  R  A  A  R  A  R  R  A  R  R  A  R'),
  stopRevocation:        byMode('R    R  R  A  A  R  A  R  R  R  R  A1 R  R'),
  trackAheadFreeRequest: byMode('A2   R  R  R  A  A  A  R  R  R  R  A1 R  R'),
  runningNumber:         byMode('A2   R  R  A  A  A  A  R  A  R  A  A  R  A'),
  defaultInformation:    byMode('A2   A  A  A  A  A  A  A  A  A  A  A  A  A'),
  freeUpToTransition:    byMode('A2   R  R  A  A  A  A  R  R  A  A  A  A  R'),
  lssmaOn:               byMode('R    R  R  A9 A  A9 A9 R  R  A9 R  R  A9 R'),
  lssmaOff:              byMode('R    R  R  R  A  R  R  R  R  R  R  R  R  R'),
  signallingSpeed: TRACK,
  movementAuthority: TRACK,
  gradient: TRACK,
  ssp: TRACK,
  axleLoadProfile: TRACK,
  routeSuitability: TRACK,
  adhesion: TRACK,
  brakingDistance: TRACK,
  levelCrossing: TRACK,
  tsr: TSR,
  tsrRevocation: TSR,
  tsrGradient: TSR,
  levelOrder: LEVEL,
  conditionalLevelOrder: LEVEL,
  shuntingRefused: SHUNTING,
  shuntingAuthorised: SHUNTING,
  trainRejected: START,
  trainAccepted: START,
  positionConfirmed: START,
  reversingArea: REVERSING,
  reversingSupervision: REVERSING,
  versionOrder: ALWAYS,
  coverOrder: ALWAYS,
  lsMarker: ALWAYS,
  outsideData: ALWAYS,
};

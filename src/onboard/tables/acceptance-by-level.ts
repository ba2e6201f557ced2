import { LEVELS, type Level } from '../../language';
import type { InformationKind } from '../kernel/information';
import { cells, type Cell } from './cells';

type Row = Partial<Record<Level, Cell>>;

/** Levels 0, NTC, 1, 2 and 3. What a medium has no row for is rejected from it. */
export function byLevel(balise: string, rbc: string): { balise: Row; rbc: Row } {
  return { balise: balise ? cells(LEVELS, balise) : {}, rbc: rbc ? cells(LEVELS, rbc) : {} };
}

const ALWAYS = 'A A A A A';
const LEVEL_1 = 'R1 R1 A R1 R1';
const ANY_BUT_NTC = 'A R1,2 A A A';
const RADIO = 'R R R A A';
const RADIO_ANNOUNCED = 'R2 R2 R2 A A';
const RADIO_WITH_DATA = 'R R R A3 A3';
const RADIO_TRACK = 'R2 R2 R2 A3 A3';

const TRACK_DESCRIPTION = byLevel(LEVEL_1, RADIO_TRACK);

/** 4.8.3.1. */
export const ACCEPTANCE_BY_LEVEL: Record<InformationKind, ReturnType<typeof byLevel>> = {
  nationalValues: byLevel(ALWAYS, RADIO_ANNOUNCED),
  linking: TRACK_DESCRIPTION,
  signallingSpeed: byLevel(LEVEL_1, ''),
  movementAuthority: byLevel('R1 R1 A4 R1 R1', 'R2 R2 R2 A3,4,5 A3,4,5'),
  repositioning: byLevel('R R A R R', ''),
  gradient: TRACK_DESCRIPTION,
  ssp: TRACK_DESCRIPTION,
  axleLoadProfile: TRACK_DESCRIPTION,
  levelOrder: byLevel(ALWAYS, ALWAYS),
  conditionalLevelOrder: byLevel('A11 A11 A11 A11 A11', ''),
  sessionManagement: byLevel('A A A A14 A14', ALWAYS),
  networkRegistration: byLevel(ALWAYS, ALWAYS),
  maRequestParameters: byLevel('', ALWAYS),
  reportParameters: byLevel('', ALWAYS),
  srAuthorisation: byLevel('', RADIO_WITH_DATA),
  stopIfInSr: byLevel('R R A A A', ''),
  tsr: byLevel('A R1,2 A A8 A8', RADIO_TRACK),
  tsrRevocation: byLevel(ANY_BUT_NTC, RADIO_TRACK),
  tsrInhibition: byLevel('', RADIO_ANNOUNCED),
  tsrGradient: byLevel(ANY_BUT_NTC, ''),
  routeSuitability: TRACK_DESCRIPTION,
  adhesion: byLevel('R1 R1 A R R', RADIO_ANNOUNCED),
  text: byLevel(ANY_BUT_NTC, 'R2 R2 R2 A12 A12'),
  geographicalPosition: byLevel(ANY_BUT_NTC, RADIO_ANNOUNCED),
  rbcTransition: byLevel(RADIO, RADIO_WITH_DATA),
  dangerForShunting: byLevel('A13 A13 A A A', ''),
  stopShunting: byLevel(ALWAYS, ''),
  radioInfillArea: byLevel('R R A R1 R1', ''),
  neighbouringRiu: byLevel('R R A R R', ''),
  loopSrDistance: byLevel('R R A R R', ''),
  loopMarker: byLevel(ALWAYS, ''),
  coordinateSystem: byLevel('', 'A10 A10 A10 A10 A10'),
  trackCondition: TRACK_DESCRIPTION,
  bigMetalMasses: byLevel(ALWAYS, ''),
  tripExitRecognised: byLevel('', RADIO),
  trainDataAcknowledged: byLevel('', ALWAYS),
  shortening: byLevel('', 'R R R A3,4,5 A3,4,5'),
  unconditionalStop: byLevel('', RADIO_ANNOUNCED),
  conditionalStop: byLevel('', RADIO_ANNOUNCED),
  stopRevocation: byLevel('', RADIO),
  shuntingRefused: byLevel('', RADIO_WITH_DATA),
  shuntingAuthorised: byLevel('', RADIO_WITH_DATA),
  versionOrder: byLevel(ALWAYS, ''),
  trackAheadFreeRequest: byLevel('', RADIO_WITH_DATA),
  runningNumber: byLevel('', RADIO),
  trainRejected: byLevel('', RADIO),
  trainAccepted: byLevel('', RADIO),
  positionConfirmed: byLevel('', RADIO),
  reversingArea: TRACK_DESCRIPTION,
  reversingSupervision: TRACK_DESCRIPTION,
  defaultInformation: byLevel(ALWAYS, ''),
  freeUpToTransition: byLevel('A9 A9 A9 R R', ''),
  brakingDistance: TRACK_DESCRIPTION,
  levelCrossing: byLevel('R1,2 R1,2 A A A', RADIO_TRACK),
  coverOrder: byLevel(ALWAYS, ''),
  lsMarker: byLevel(ALWAYS, ''),
  lssmaOn: byLevel(LEVEL_1, 'R2 R2 R2 A3,5 A3,5'),
  lssmaOff: byLevel('R R A R R', RADIO),
  outsideData: byLevel(ALWAYS, ALWAYS),
};

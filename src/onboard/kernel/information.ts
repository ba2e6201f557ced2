import type { Location, Reference } from '../position/location';
import type { Message, Packet } from './language';

/** The kinds of information of 4.8, each with what carries it. X=1 packets arrive translated to these (chapter 6). */
export interface Contents {
  /** With its mode profile (80) and list of balises for shunting (49) in `packets`. */
  movementAuthority: Packet<12 | 15>;
  /** Message 9, likewise. */
  shortening: Packet<15>;
  /** V_MAIN, zero included. */
  signallingSpeed: Packet<12>;
  repositioning: Packet<16>;
  gradient: Packet<21>;
  ssp: Packet<27>;
  axleLoadProfile: Packet<51>;
  brakingDistance: Packet<52>;
  tsr: Packet<65>;
  tsrRevocation: Packet<66>;
  tsrGradient: Packet<141>;
  routeSuitability: Packet<70>;
  adhesion: Packet<71>;
  text: Packet<72 | 76>;
  geographicalPosition: Packet<79>;
  trackCondition: Packet<39 | 40 | 68 | 69>;
  levelCrossing: Packet<88>;
  reversingArea: Packet<138>;
  reversingSupervision: Packet<139>;
  lssmaOn: Packet<180>;
  lssmaOff: Packet<180>;
  lsMarker: Packet<181>;
  conditionalStop: Message<15>;
  unconditionalStop: Message<16>;
  stopRevocation: Message<18>;

  versionOrder: Packet<2>;
  nationalValues: Packet<3>;
  linking: Packet<5>;
  coverOrder: Packet<6>;
  levelOrder: Packet<41>;
  sessionManagement: Packet<42>;
  outsideData: Packet<44>;
  networkRegistration: Packet<45>;
  conditionalLevelOrder: Packet<46>;
  maRequestParameters: Packet<57>;
  reportParameters: Packet<58>;
  tsrInhibition: Packet<64>;
  bigMetalMasses: Packet<67>;
  freeUpToTransition: Packet<90>;
  rbcTransition: Packet<131>;
  dangerForShunting: Packet<132>;
  radioInfillArea: Packet<133>;
  neighbouringRiu: Packet<143>;
  loopMarker: Packet<134>;
  loopSrDistance: Packet<13>;
  stopShunting: Packet<135>;
  stopIfInSr: Packet<137>;
  runningNumber: Packet<140>;
  defaultInformation: Packet<254>;
  srAuthorisation: Message<2>;
  tripExitRecognised: Message<6>;
  trainDataAcknowledged: Message<8>;
  shuntingRefused: Message<27>;
  shuntingAuthorised: Message<28>;
  trackAheadFreeRequest: Message<34>;
  trainRejected: Message<40>;
  trainAccepted: Message<41>;
  positionConfirmed: Message<43>;
  coordinateSystem: Message<45>;
}
export type InformationKind = keyof Contents;

/** One piece of information that is valid for the train's direction. Functions get it once it has passed 4.8. */
export interface Information<Kind extends InformationKind = InformationKind> {
  readonly kind: Kind;
  readonly content: Contents[Kind];
  /** All packets of the message that are valid for this direction and, like this one, are infill or are not. */
  readonly packets: readonly Packet[];
  /** The sender and the T_TRAIN of a radio message; undefined from a balise group. */
  readonly radio: { readonly rbc: number; readonly stamp: number } | undefined;
  /** For infill information, `at(0)` is the group at the next main signal (3.6.2.3). */
  readonly infill: boolean;
  /** The identity of that group. */
  readonly mainSignal?: number;
  /** In SL, PS and SH: the group was crossed against the train's orientation, and `at` counts that way (3.6.3.1.3). */
  readonly reversed?: boolean;
  /** The balise group that sent it, or the LRBG of a radio message, unless that is unknown. */
  readonly group: Reference | undefined;
  /** What timers count from, in ms: the first balise of the group, or the message's time stamp (3.8.4.2.1). */
  readonly time: number;
  /** The location so many metres after the location reference. D_REF is applied already. */
  at(metres: number): Location;
}

const SCALES = [0.1, 1, 10];

/** A distance of a packet or message in metres. */
export function metres(scaled: { Q_SCALE: number }, distance: number): number {
  return distance * (SCALES[scaled.Q_SCALE] ?? 1);
}

import type { InformationKind } from '../kernel/information';
import type { Message, Packet } from '../kernel/language';

/** A packet that is not here belongs to another one, or to the check of its message. */
const PACKET_KINDS: Partial<Record<number, InformationKind>> = {
  2: 'versionOrder',
  3: 'nationalValues',
  5: 'linking',
  6: 'coverOrder',
  13: 'loopSrDistance',
  16: 'repositioning',
  21: 'gradient',
  27: 'ssp',
  39: 'trackCondition',
  40: 'trackCondition',
  41: 'levelOrder',
  42: 'sessionManagement',
  44: 'outsideData',
  45: 'networkRegistration',
  46: 'conditionalLevelOrder',
  51: 'axleLoadProfile',
  52: 'brakingDistance',
  57: 'maRequestParameters',
  58: 'reportParameters',
  64: 'tsrInhibition',
  65: 'tsr',
  66: 'tsrRevocation',
  67: 'bigMetalMasses',
  68: 'trackCondition',
  69: 'trackCondition',
  70: 'routeSuitability',
  71: 'adhesion',
  72: 'text',
  76: 'text',
  79: 'geographicalPosition',
  88: 'levelCrossing',
  90: 'freeUpToTransition',
  131: 'rbcTransition',
  132: 'dangerForShunting',
  133: 'radioInfillArea',
  134: 'loopMarker',
  135: 'stopShunting',
  137: 'stopIfInSr',
  138: 'reversingArea',
  139: 'reversingSupervision',
  140: 'runningNumber',
  141: 'tsrGradient',
  143: 'neighbouringRiu',
  181: 'lsMarker',
  254: 'defaultInformation',
};

export const MESSAGE_KINDS: Partial<Record<number, InformationKind>> = {
  2: 'srAuthorisation',
  6: 'tripExitRecognised',
  8: 'trainDataAcknowledged',
  15: 'conditionalStop',
  16: 'unconditionalStop',
  18: 'stopRevocation',
  27: 'shuntingRefused',
  28: 'shuntingAuthorised',
  34: 'trackAheadFreeRequest',
  40: 'trainRejected',
  41: 'trainAccepted',
  43: 'positionConfirmed',
  45: 'coordinateSystem',
};

/** What cannot be used when the group that its distances count from is not known. */
// prettier-ignore
export const NEEDS_REFERENCE: ReadonlySet<InformationKind> = new Set<InformationKind>([
  'movementAuthority', 'shortening', 'linking', 'gradient', 'ssp', 'axleLoadProfile', 'brakingDistance', 'tsr',
  'routeSuitability', 'adhesion', 'trackCondition', 'levelCrossing', 'reversingArea', 'conditionalStop',
  'trackAheadFreeRequest', 'coordinateSystem', 'geographicalPosition',
]);

/** What the rest of a message is judged in the light of comes first (4.8.1.3, 4.8.3 [14]), and then the MA. */
// prettier-ignore
const FIRST: readonly InformationKind[] = [
  'versionOrder', 'nationalValues', 'levelOrder', 'conditionalLevelOrder', 'rbcTransition', 'movementAuthority',
];

export function rankOf(kind: InformationKind): number {
  const rank = FIRST.indexOf(kind);
  return rank < 0 ? FIRST.length : rank;
}

export function kindsOf(packet: Packet, infill: boolean, message: Message | undefined): InformationKind[] {
  switch (packet.NID_PACKET) {
    case 12:
      // A V_MAIN of zero is a trip order, and no authority; as infill it is ignored (3.11.6.4, 3.11.6.5).
      if (packet.V_MAIN === 0) return [infill ? 'movementAuthority' : 'signallingSpeed'];
      return ['movementAuthority', 'signallingSpeed'];
    case 15:
      if (!message) return [];
      return [message.NID_MESSAGE === 9 ? 'shortening' : 'movementAuthority'];
    case 180:
      return [packet.Q_LSSMA === 1 ? 'lssmaOn' : 'lssmaOff'];
    default: {
      const kind = PACKET_KINDS[packet.NID_PACKET];
      return kind ? [kind] : [];
    }
  }
}

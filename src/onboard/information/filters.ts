// The three filters of 4.8.1.2.
import type { Information, InformationKind } from '../kernel/information';
import { identity } from '../kernel/language';
import type { Unit } from '../kernel/unit';
import { isImmediate } from '../modes/levels';
import type { Cell } from '../tables/cells';

const NOT_REVOCABLE = 255;

export type Verdict = 'accepted' | 'rejected' | 'stored for the level' | 'stored for the RBC';

type Rejects = (unit: Unit, information: Information) => boolean;

/** The exceptions are written for one kind each, which the tables see to. */
const as = <Kind extends InformationKind>(information: Information): Information<Kind> =>
  information as Information<Kind>;

const ordered = (unit: Unit, ...levels: string[]): boolean => levels.includes(unit.levels.order?.to.level ?? '');

/** 4.8.3.1: when what is marked as accepted is rejected all the same. */
const LEVEL_EXCEPTIONS: Record<number, Rejects> = {
  3: (unit, { radio }) => radio !== undefined && unit.sessions.with(radio.rbc)?.awaitsTrainDataAck === true,
  4: (unit, information) => !unit.supervision.covers(as(information)),
  5: (unit) => unit.supervision.emergencyStop !== undefined,
  8: (unit, information) =>
    unit.intake.tsrsInhibitedBy !== undefined && as<'tsr'>(information).content.NID_TSR !== NOT_REVOCABLE,
  9: (unit) => !ordered(unit, 'L2', 'L3'),
  10: (unit, { group }) => new Set(unit.position.passages(group!.id).map(({ previous }) => previous?.id)).size > 1,
  11: (unit, { packets }) => unit.levels.order !== undefined || packets.some(({ NID_PACKET }) => NID_PACKET === 41),
  12: (unit, information) => {
    const id = as<'text'>(information).content.NID_TEXTMESSAGE;
    return id !== undefined && unit.supervision.awaitsAcknowledgement(id);
  },
  13: (unit, { packets }) =>
    !packets.some(
      (packet) =>
        packet.NID_PACKET === 41 && isImmediate(packet) && packet.levels.some(({ M_LEVELTR }) => M_LEVELTR >= 2),
    ),
  14: (unit, information) => {
    const { Q_RBC, NID_C, NID_RBC } = as<'sessionManagement'>(information).content;
    return Q_RBC === 1 && unit.handover.accepting === identity(NID_C, NID_RBC);
  },
};

/** 4.8.4. Note 3 is a matter for the sessions. */
const MODE_EXCEPTIONS: Record<number, Rejects> = {
  1: (unit, { radio }) => !unit.radioLevel || !unit.tripProcedure.wasRecognisedBefore(radio?.stamp),
  2: (unit) => unit.inputs.cab === undefined,
  4: (unit) => unit.trainData === undefined,
  5: (_, information) => isImmediate(as<'levelOrder'>(information).content),
  6: (unit) => unit.overrideActive,
  7: (_, information) => !isImmediate(as<'levelOrder'>(information).content),
  8: (_, information) => as<'rbcTransition'>(information).content.D_RBCTR !== 0,
  9: (unit, { packets }) =>
    unit.modeProfile.required?.mode !== 'LS' || !packets.some(({ NID_PACKET }) => NID_PACKET === 80),
};

/** 4.8.2.1 c. */
const FROM_ANY_RBC: readonly InformationKind[] = ['trainDataAcknowledged', 'sessionManagement'];
const NEVER_STORED: readonly InformationKind[] = ['shortening', 'stopRevocation', 'lssmaOn', 'lssmaOff'];

export function judge(unit: Unit, information: Information): Verdict {
  const { kind, radio, mainSignal } = information;
  const passes = (cell: Cell | undefined, exceptions: Record<number, Rejects>): boolean =>
    cell?.accepted === true && !cell.exceptions.some((number) => exceptions[number]?.(unit, information));

  const cell = unit.rules.acceptanceByLevel[kind][radio ? 'rbc' : 'balise'][unit.level];
  if (cell?.accepted === false) {
    const isAwaited = (number: number): boolean => (number === 1 ? ordered(unit, 'L1') : ordered(unit, 'L2', 'L3'));
    return cell.exceptions.some(isAwaited) ? 'stored for the level' : 'rejected';
  }
  if (radio && radio.rbc !== unit.sessions.supervisingId && !FROM_ANY_RBC.includes(kind)) {
    return radio.rbc === unit.handover.accepting && !NEVER_STORED.includes(kind) ? 'stored for the RBC' : 'rejected';
  }
  // 4.8.4.1.1, and the group at the main signal must be known from linking (3.6.2.3.1).
  if (mainSignal !== undefined) {
    if (unit.level !== 'L1') return ordered(unit, 'L1') && unit.radioLevel ? 'stored for the level' : 'rejected';
    if ((unit.mode !== 'FS' && unit.mode !== 'LS') || !unit.linking.locate(mainSignal)) return 'rejected';
  }
  const byMode = unit.rules.acceptanceByMode[kind][unit.mode];
  return passes(byMode, MODE_EXCEPTIONS) && passes(cell, LEVEL_EXCEPTIONS) ? 'accepted' : 'rejected';
}

// The STM state order table (10.3.2.2, 10.3.2.4). Comments name its conditions.
import type { StmOrder, StmState } from '../../language';
import type { Unit } from '../kernel/unit';
import type { Stm } from './stm';

/** 9.2.1.1: the states that an STM may ask for. */
const REQUESTS: Partial<Record<StmState, readonly (StmState | 'spare')[]>> = {
  PO: ['CO'],
  CO: ['DE', 'CS'],
  DE: ['CS'],
};

export const stateOrdered = (order: StmOrder): StmState => (order === 'conditional CS' ? 'CS' : order);

/** The order that is due, if any. */
export function dueOrder(unit: Unit, stm: Stm, all: readonly Stm[]): StmOrder | undefined {
  if (stm.state === 'NP' || stm.state === 'FA') return undefined;
  if (isOverdue(unit, stm)) return 'FA';
  // 10.3.3.1.
  if (stm.pending || !stm.connected) return undefined;
  if (stm.request) return answerTo(unit, stm, stm.request);
  // An order that is on its way counts, or two STMs could be ordered in one cycle.
  const isFree = (state: StmState): boolean =>
    all.every((other) => other === stm || (other.state !== state && other.pending?.order !== state));
  const { mode, inputs, levels } = unit;

  if (stm.state === 'DA') {
    // E4a, I4a, L4a; then A4b, B4b, B4a, K4a.
    if (mode === 'SB' || mode === 'SH' || mode === 'TR') return 'CS';
    if (stm.hasLevel) return undefined;
    return unit.level === 'LNTC' ? 'conditional CS' : unit.rules.stmOrderOnLeaving;
  }
  if (stm.state !== 'CS' && stm.state !== 'HS') return undefined;
  // A9.
  if (stm.hasLevel && (mode === 'SN' || mode === 'SL' || mode === 'NL')) return isFree('DA') ? 'DA' : undefined;
  if (stm.state === 'HS') {
    // E4a, I4a, H4a; then G4a, C4a, J4a.
    if (stm.owesColdStandby || (mode === 'SB' && !inputs.cab)) return 'CS';
    return !stm.hasLevel && !stm.announced && (!unit.overrideActive || levels.order) ? 'CS' : undefined;
  }
  // A6, B6.
  if (mode === 'SB' && !inputs.cab) return undefined;
  const starts = mode === 'SB' && stm.hasLevel && levels.status === 'valid';
  return (starts || (stm.announced && unit.rules.preparesStm)) && isFree('HS') ? 'HS' : undefined;
}

/** C16 to F16, O16. */
function isOverdue(unit: Unit, { pending, tripReportedAt, dataEntrySince }: Stm): boolean {
  const { stmAnswerTime } = unit.rules;
  if (dataEntrySince !== undefined && unit.since(dataEntrySince) > stmAnswerTime('data entry')) return true;
  if (!pending) return false;
  const since = pending.order === 'conditional CS' ? Math.max(pending.time, tripReportedAt) : pending.time;
  return unit.since(since) > stmAnswerTime(pending.order);
}

/** A16, L16; then A2, A3, A4a. */
function answerTo(unit: Unit, stm: Stm, request: StmState | 'spare'): StmOrder | undefined {
  if (!REQUESTS[stm.state]?.includes(request) || (request === 'CO' && stm.needsData === undefined)) return 'FA';
  return request === 'DE' && !unit.trainData ? undefined : (request as StmOrder);
}

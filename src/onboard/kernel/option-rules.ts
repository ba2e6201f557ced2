import type { StmOrder } from '../../language';

/** The rules of Euroloop, radio infill and the STM control function. */
export const OPTION_RULES = {
  /** 3.9.2.6. */
  acceptsLoop: (loop: number, announced: number): boolean => loop === announced,
  /** 3.9.3.10 b. */
  reportsInfillExit: true,
  /** Subset-035 7.1.2.2, by N_VERMAJOR. */
  speaksStmVersion: (major: number): boolean => major === 4,
  /** Subset-035 10.3.2.4 A6. */
  preparesStm: true,
  /** Subset-035 10.3.2.4 B4a, K4a. */
  stmOrderOnLeaving: 'CS' as StmOrder | undefined,
  /** Subset-035 10.3.2.4 C16 to F16, 10.7.4.9, in seconds. */
  stmAnswerTime: (to: StmOrder | 'data entry'): number => (to === 'DA' ? 5 : 10),
  /** Subset-035 10.3.3.4. */
  brakesWithoutStm: true,
  /** Subset-035 5.3.1.1. */
  obeysStm: (active: boolean): boolean => active,
};
